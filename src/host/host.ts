import { relative, resolve } from "node:path";
import { Diagnostics, FatalError, InputError, startOf, type Place } from "./diagnostics.js";
import type { EntryKind, FileSystem } from "./file-system.js";
import { defaultLimits, limitExceeded, type Limits } from "./limits.js";
import { isVisibleWithin } from "./paths.js";
import { StreamedSource } from "./streamed.js";

export interface Source {
  path: string;
  bytes: Uint8Array;
}

export interface HostOptions {
  fileSystem: FileSystem;
  /** Sources may read only below this folder and `texPaths`. */
  root: string;
  texPaths?: string[];
  limits?: Partial<Limits>;
  /** The time that documents see. */
  now?: Date;
  /** Whether `find` gives a `StreamedSource`. What is read of one is not observed, so this is for jobs that run once. */
  streams?: boolean;
}

/** What a job saw at each path. The job is out of date once any of it differs. */
export interface Observations {
  files: Map<string, Uint8Array>;
  kinds: Map<string, EntryKind | undefined>;
  listings: Map<string, string[]>;
}

/** One job's gateway to its input. */
export class Host {
  readonly root: string;
  readonly texPaths: string[];
  readonly limits: Limits;
  readonly now: Date;
  readonly diagnostics = new Diagnostics();
  readonly observed: Observations = { files: new Map(), kinds: new Map(), listings: new Map() };
  private readonly fileSystem: FileSystem;
  private readonly scratch = new Map<string, Uint8Array>();
  private readonly streamed: Map<string, Source> | undefined;

  constructor(options: HostOptions) {
    this.fileSystem = options.fileSystem;
    this.root = options.root;
    this.texPaths = options.texPaths ?? [];
    this.limits = { ...defaultLimits, ...options.limits };
    this.now = options.now ?? new Date();
    this.streamed = options.streams ? new Map() : undefined;
  }

  /** The paths of all the files that were read. */
  get inputs(): string[] {
    return [...this.observed.files.keys(), ...(this.streamed?.keys() ?? [])];
  }

  /** What is at `path`. Whatever a source may not read looks absent. */
  kindOf(path: string): EntryKind | undefined {
    if (this.scratch.has(path)) return "file";
    return this.mayRead(path) ? this.stat(path)?.kind : undefined;
  }

  /** The file at `path`, if there is one. `place` is where it was asked for. */
  read(path: string, place: Place = startOf(path)): Source | undefined {
    const known = this.scratch.get(path) ?? this.observed.files.get(path);
    if (known) return { path, bytes: known };
    if (this.checkedSize(path, place) === undefined) return undefined;
    const bytes = this.reading(path, place, () => this.fileSystem.read(path));
    this.observed.files.set(path, bytes);
    return { path, bytes };
  }

  /** Looks for `name` in each of `directories`, then on the TeX path. */
  find(name: string, directories: string[], place: Place): Source | undefined {
    // A name that is sound where it was written is not made a fault by where else it is tried.
    const onTexPath = this.texPaths.map((directory) => resolve(directory, name)).filter((path) => this.mayRead(path));
    for (const path of [...directories.map((directory) => resolve(directory, name)), ...onTexPath]) {
      const source = this.stream(path, place);
      if (source) return source;
    }
    return undefined;
  }

  /** The visible names in a directory, sorted. */
  list(directory: string): string[] {
    if (this.kindOf(directory) !== "directory" || !this.mayRead(this.fileSystem.realPath(directory))) return [];
    const names = this.fileSystem
      .list(directory)
      .filter((name) => !name.startsWith("."))
      .sort();
    this.observed.listings.set(directory, names);
    return names;
  }

  /** Lays a file over the real ones for the rest of this job. It never reaches the disk. */
  writeScratch(path: string, bytes: Uint8Array): void {
    this.scratch.set(path, bytes);
  }

  private stream(path: string, place: Place): Source | undefined {
    const { streamed, fileSystem } = this;
    if (!streamed || !fileSystem.readPart || this.scratch.has(path)) return this.read(path, place);
    const size = streamed.has(path) ? undefined : this.checkedSize(path, place);
    if (size === undefined) return streamed.get(path);
    const source = new StreamedSource(
      path,
      size,
      () => this.reading(path, place, () => fileSystem.read(path)),
      (start) => this.reading(path, place, () => fileSystem.readPart!(path, start)),
    );
    streamed.set(path, source);
    return source;
  }

  /** The size of the file at `path`, if there is one. Throws if it may not be read. */
  private checkedSize(path: string, place: Place): number | undefined {
    this.confine(path, path, place);
    const stats = this.stat(path);
    if (stats?.kind !== "file") return undefined;
    this.confine(this.fileSystem.realPath(path), path, place);
    if (stats.size > this.limits.fileBytes) throw limitExceeded(this.limits, "fileBytes", place);
    return stats.size;
  }

  private reading<Result>(path: string, place: Place, read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      const cause = (error as NodeJS.ErrnoException).code ?? String(error);
      throw new InputError("unreadable-file", `cannot read ${relative(this.root, path)}: ${cause}`, place);
    }
  }

  private stat(path: string): ReturnType<FileSystem["stat"]> {
    const stats = this.fileSystem.stat(path);
    this.observed.kinds.set(path, stats?.kind);
    return stats;
  }

  mayRead(path: string): boolean {
    return [this.root, ...this.texPaths].some((folder) => isVisibleWithin(folder, path));
  }

  private confine(target: string, asked: string, place: Place): void {
    if (this.mayRead(target)) return;
    throw new FatalError(
      "outside-project",
      `${relative(this.root, asked)} is hidden or leads outside the project`,
      place,
      {
        hint: "name its folder with --tex-path, or a wider project with --root.",
      },
    );
  }
}
