import { basename, dirname, posix, resolve } from "node:path";
import type { GeneratedFile } from "../../docstrip/index.js";
import { Host, type HostOptions } from "../../host/host.js";
import { overlay } from "../../host/overlay.js";
import type { OutputFile } from "../../writers/writer.js";
import {
  loadConfig,
  matchesAny,
  WorkFolder,
  type Entry,
  type LoadOptions,
  type ProjectConfig,
} from "../config/index.js";
import { attempt, readNamed, type Settings } from "../settings.js";
import { unpackSource } from "../unpack.js";
import { findBatchFiles } from "./discover.js";
import { reportFrontMatterSlips } from "./front-matter-slips.js";
import type { Runner } from "./jobs.js";
import { WorkFolders } from "./work-folders.js";

export interface Batch {
  source: string;
  /** Where it runs, within l3build's folder for unpacking. */
  folder: string;
  files: OutputFile[];
  generated(): Promise<GeneratedFile[]>;
}

export interface UnpackedPackage {
  batches: Batch[];
  /** Whether a batch file failed, so that files are missing. */
  incomplete: boolean;
  /** Sees the package as its author wrote it. */
  sources: HostOptions;
  /** Sees the generated files too, and those of the packages that its manuals need. */
  access: Access;
  /** With a build.lua, what l3build has in its folder for typesetting. */
  typeset?: WorkFolder;
}

export interface Access extends HostOptions {
  /** What `fileSystem` lays over the project's own files. */
  overlaid: Files;
}

type Files = Map<string, Uint8Array>;
type Results = Pick<UnpackedPackage, "batches" | "incomplete"> & { files: Files; folder: WorkFolder };

/** Runs the batch files of packages, and of those that they depend on. */
export class Unpacker {
  private readonly settings: Settings;
  private readonly runner: Runner;
  private readonly loadOptions: LoadOptions;
  private readonly folderOf: (config: ProjectConfig) => string;
  private readonly configs = new Map<string, ProjectConfig | undefined>();
  private readonly done = new Map<string, Results>();

  constructor(
    known: ProjectConfig[],
    settings: Settings,
    runner: Runner,
    loadOptions: LoadOptions,
    folderOf: Unpacker["folderOf"],
  ) {
    for (const config of known) this.configs.set(config.directory, config);
    this.settings = settings;
    this.runner = runner;
    this.loadOptions = loadOptions;
    this.folderOf = folderOf;
  }

  /** With `forManuals`, what only the manuals need is unpacked too. */
  async unpack(config: ProjectConfig, forManuals: boolean): Promise<UnpackedPackage> {
    const own = await this.resultsOf(config);
    const folders = this.foldersOf(config);
    const all = { ...own, batches: [...own.batches], files: new Map(own.files) };
    if (forManuals && config.script && !own.incomplete) {
      all.folder = folders.unpacking(true).add(own.batches.flatMap(entriesOf));
      await this.runBatches(config, all);
    }
    const typeset = config.script && folders.typesetting(all.folder);
    const searched = [...(typeset?.searchPath() ?? []), ...all.folder.searchPath()];
    if (forManuals)
      coverStaleCopies(all.files, [...new Set([config.directories.doc, ...searched])], config, new Host(this.settings));
    return {
      batches: own.batches,
      incomplete: all.incomplete,
      sources: await this.accessFor(config, [], new Map()),
      access: await this.accessFor(config, forManuals ? config.dependencies.typeset : [], all.files, searched),
      typeset,
    };
  }

  private foldersOf(config: ProjectConfig): WorkFolders {
    return new WorkFolders(config, new Host(this.settings), this.settings.out);
  }

  private async resultsOf(config: ProjectConfig): Promise<Results> {
    const known = this.done.get(config.directory);
    if (known) return known;
    const folder = config.script ? this.foldersOf(config).unpacking(false) : new WorkFolder();
    const results: Results = { batches: [], incomplete: false, files: new Map(), folder };
    // Packages may depend on each other in a ring.
    this.done.set(config.directory, results);
    await this.runBatches(config, results);
    return results;
  }

  /** Runs those that `results` does not have yet. */
  private async runBatches(config: ProjectConfig, results: Results): Promise<void> {
    const host = new Host(await this.accessFor(config, [], new Map()));
    const tried = new Set(results.batches.map(({ source }) => source));
    await attempt(host, async () => {
      reportFrontMatterSlips(config, host);
      // Like l3build, this looks anew for each glob, so that one batch file can make the next.
      for (const glob of config.script ? (config.files.unpack ?? []) : [undefined]) {
        const entries =
          glob === undefined
            ? findBatchFiles(config, host).map((origin) => ({ origin, path: "" }))
            : results.folder.select([glob]);
        const sources = entries.map(({ origin }) => origin);
        for (const { origin, path } of entries.filter((entry) => !tried.has(entry.origin))) {
          tried.add(origin);
          await this.runBatch(origin, posix.dirname(path), config, results, sources);
        }
      }
    });
    results.incomplete ||= host.diagnostics.failed();
    for (const diagnostic of host.diagnostics.all) this.runner.diagnostics.add(diagnostic);
  }

  /** A batch file may write itself or one of its `fellows` anew. They are still read as the author has them. */
  private async runBatch(
    source: string,
    folder: string,
    config: ProjectConfig,
    results: Results,
    fellows: string[],
  ): Promise<void> {
    const made = await this.runner.run({
      id: `unpack ${source}`,
      source,
      activity: "unpacking",
      folder: this.folderOf(config),
      access: await this.accessFor(config, config.dependencies.unpack, results.files, results.folder.searchPath()),
      options: null,
      async make(host) {
        const { files } = await unpackSource(readNamed(source, host), host);
        return { files: files.map(({ name, bytes }) => ({ name, bytes })), facts: null, value: files };
      },
    });
    results.incomplete ||= !made;
    if (!made) return;
    const batch = { source, folder, files: made.files, generated: made.value };
    results.batches.push(batch);
    results.folder.add(entriesOf(batch));
    for (const { name, bytes } of made.files) {
      const path = resolve(dirname(source), name);
      if (!fellows.includes(path)) results.files.set(path, bytes);
    }
  }

  /** l3build copies a package's files into one folder. Here the folders that they are in are searched in turn. */
  private async accessFor(
    config: ProjectConfig,
    dependencies: string[],
    own: Files,
    copied: string[] = [],
  ): Promise<Access> {
    const { settings } = this;
    const host = new Host(settings);
    const { doc, source } = config.directories;
    // A generated file comes before any stale copy of it.
    const folders = [...[...own.keys()].map(dirname), ...copied, doc, source, ...this.foldersOf(config).support()];
    const files: Files = new Map(own);
    for (const directory of dependencies) {
      const other = await this.configIn(directory, host);
      if (!other) continue;
      const results = await this.resultsOf(other);
      for (const [path, bytes] of results.files) files.set(path, bytes);
      folders.push(other.directories.source, ...results.folder.searchPath());
    }
    return {
      ...settings,
      fileSystem: overlay(settings.fileSystem, files),
      overlaid: files,
      texPaths: [
        ...new Set([
          ...[...new Set(folders)].filter((folder) => host.kindOf(folder) === "directory"),
          ...(settings.texPaths ?? []),
        ]),
      ],
      limits: { ...config.limits, ...settings.limits },
    };
  }

  /** A dependency that is not checked out is no fault until a file from it is missed. */
  private async configIn(directory: string, host: Host): Promise<ProjectConfig | undefined> {
    if (!this.configs.has(directory) && host.kindOf(directory) === "directory") {
      this.configs.set(directory, await attempt(host, () => loadConfig(directory, host, this.loadOptions)));
    }
    return this.configs.get(directory);
  }
}

/** A manual looks beside itself first, where the repository may keep an old copy of a package file. */
function coverStaleCopies(generated: Files, folders: string[], { files }: ProjectConfig, host: Host): void {
  for (const [path, bytes] of [...generated].filter(([each]) => matchesAny(basename(each), files.install))) {
    for (const copy of folders.map((folder) => resolve(folder, basename(path))))
      if (!generated.has(copy) && host.kindOf(copy) === "file") generated.set(copy, bytes);
  }
}

/** A batch file's results, which lie beside it. */
function entriesOf({ source, folder, files }: Batch): Entry[] {
  return files.map(({ name }) => ({
    path: name,
    flat: posix.join(folder, name),
    origin: resolve(dirname(source), name),
  }));
}
