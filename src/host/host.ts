import { dirname, join, relative, resolve } from "node:path";
import { cacheIn, type Cache } from "./cache.js";
import { Diagnostics, FatalError, InputError, startOf, type Place } from "./diagnostics.js";
import { disk, stampOf } from "./disk.js";
import type { EntryKind, FileSystem } from "./file-system.js";
import { defaultLimits, limitExceeded, type Limits } from "./limits.js";
import { isVisibleWithin } from "./paths.js";
import { StreamedSource } from "./streamed.js";
import { installedTrees, type Environment, type Tree } from "./trees/installation.js";
import { LOCK_FILE, packageFolder, parseLock } from "./trees/lock-file.js";
import { Trees } from "./trees/trees.js";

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
  /** The TeX trees to read packages and fonts from. With an empty list there is none, whatever else is set. */
  texmf?: string[];
  /** Without `texmf`: the nearest dtxkit.lock from this folder up to `root` names the packages. */
  lockFrom?: string;
  /** Without a lock file either: the user's environment, whose PATH may lead to an installed TeX. */
  installation?: Environment;
  /** Holds the cache, and the packages that were fetched. */
  cacheFolder?: string;
  /** The same sources will be read again by this thread, so a reader may keep in memory what saves work then. */
  rereads?: boolean;
  /** Called often while TeX runs. It ends work that nobody wants any more, by throwing a `FatalError`. */
  checkpoint?: () => void;
}

/** What a job saw at each path. The job is out of date once any of it differs. */
export interface Observations {
  files: Map<string, Uint8Array>;
  kinds: Map<string, EntryKind | undefined>;
  listings: Map<string, string[]>;
  /** Where in the trees each name led. */
  lookups: Map<string, string | undefined>;
  stamps: Map<string, string | undefined>;
}

/** One job's gateway to its input. */
export class Host {
  readonly root: string;
  readonly texPaths: string[];
  readonly limits: Limits;
  readonly now: Date;
  readonly diagnostics = new Diagnostics();
  readonly observed: Observations = {
    files: new Map(),
    kinds: new Map(),
    listings: new Map(),
    lookups: new Map(),
    stamps: new Map(),
  };
  /** The names of files that the job needs, and that are nowhere. `dtxkit fetch` gets them. */
  readonly wanted = new Set<string>();
  readonly cache: Cache;
  private readonly treeFiles = new Map<string, Source>();
  readonly checkpoint: HostOptions["checkpoint"];
  readonly rereads: boolean;
  private readonly options: HostOptions;
  private openTrees: Trees | undefined;
  private readonly fileSystem: FileSystem;
  private readonly scratch = new Map<string, Uint8Array>();
  private readonly streamed: Map<string, Source> | undefined;

  constructor(options: HostOptions) {
    this.options = options;
    this.cache = cacheIn(options.cacheFolder);
    this.rereads = options.rereads ?? false;
    this.checkpoint = options.checkpoint;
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
    if (!this.mayRead(path) && this.isTreeFile(path)) return this.readTreeFile(path, place);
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

  /** Whether a file at this path would first have to be generated. */
  wouldBeGenerated(path: string): boolean {
    return this.fileSystem.isStored?.(path) === false;
  }

  /** The file that TeX would find in the trees. `name` has its ending, and may have leading folders. */
  findInTrees(name: string): Source | undefined {
    const path = this.inTrees(name);
    return path === undefined ? undefined : this.readTreeFile(path, startOf(path));
  }

  inTrees(name: string): string | undefined {
    const { lookups } = this.observed;
    if (!lookups.has(name)) lookups.set(name, this.trees.pathOf(name));
    return lookups.get(name);
  }

  /** The paths of the trees' font maps. Nothing in a font's name says which of them has its line. */
  fontMaps(): string[] {
    return this.trees.pathsIn("fonts/map").filter((path) => path.endsWith(".map"));
  }

  /** The paths of the trees' OpenType and TrueType fonts. */
  outlineFonts(): string[] {
    return ["fonts/truetype", "fonts/opentype"].flatMap((area) => this.trees.pathsIn(area));
  }

  isTreeFile(path: string): boolean {
    // The project's own files are told apart without a search for TeX.
    return !(this.mayRead(path) && !this.openTrees && !this.options.texmf) && this.trees.holds(path);
  }

  /** A cheap identity of a tree's file, for the keys of the cache. */
  stampOf(path: string): string | undefined {
    const { stamps } = this.observed;
    if (!stamps.has(path)) stamps.set(path, this.isTreeFile(path) ? stampOf(path) : undefined);
    return stamps.get(path);
  }

  /** The nearest dtxkit.lock from `directory` up to the root. */
  findLock(directory: string): Source | undefined {
    const lock = this.read(join(directory, LOCK_FILE));
    return (
      lock ??
      (directory !== dirname(directory) && this.mayRead(dirname(directory))
        ? this.findLock(dirname(directory))
        : undefined)
    );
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

  private get trees(): Trees {
    return (this.openTrees ??= new Trees(this.chooseTrees(), this.cache));
  }

  private chooseTrees(): Tree[] {
    const { texmf, lockFrom, installation, cacheFolder } = this.options;
    if (texmf) return texmf.map((root) => ({ root, listed: true }));
    const lock = lockFrom && this.mayRead(lockFrom) && this.findLock(lockFrom);
    if (!lock) return installation ? installedTrees(installation, this.cache) : [];
    const packages = parseLock(lock);
    const roots = cacheFolder ? packages.map((each) => packageFolder(cacheFolder, each)) : [];
    // Asked of the job's file system, so that a watch sees the packages arrive.
    const fetched = roots.filter((root) => this.fileSystem.stat(root));
    if (fetched.length === packages.length) return fetched.map((root) => ({ root, listed: true }));
    const message = `${packages.length - fetched.length} of the ${packages.length} locked packages are not on this machine`;
    this.diagnostics.report("warning", "not-fetched", message, startOf(lock.path), { hint: "run dtxkit fetch." });
    // Some without the others would fail in ways that hide the cause.
    return [];
  }

  /** A tree's file is known by its stamp, and is no input of the project's: it is neither hashed nor watched. */
  private readTreeFile(path: string, place: Place): Source | undefined {
    const known = this.treeFiles.get(path);
    if (known) return known;
    const stats = this.stampOf(path) && disk.stat(path);
    if (!stats || stats.kind !== "file") return undefined;
    if (stats.size > this.limits.fileBytes) throw limitExceeded(this.limits, "fileBytes", place);
    const source = { path, bytes: this.reading(path, place, () => disk.read(path)) };
    this.treeFiles.set(path, source);
    return source;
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
