import { dirname, join, resolve } from "node:path";
import type { GeneratedFile } from "../../docstrip/index.js";
import { Host, type HostOptions } from "../../host/host.js";
import { overlay } from "../../host/overlay.js";
import type { OutputFile } from "../../writers/writer.js";
import { expandGlobs, loadConfig, type LoadOptions, type ProjectConfig } from "../config/index.js";
import { attempt, readNamed, type Settings } from "../settings.js";
import { unpackSource } from "../unpack.js";
import { findBatchFiles } from "./discover.js";
import type { Runner } from "./jobs.js";

export interface Batch {
  source: string;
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
}

export interface Access extends HostOptions {
  /** What `fileSystem` lays over the project's own files. */
  overlaid: Files;
}

type Files = Map<string, Uint8Array>;
type Results = Pick<UnpackedPackage, "batches" | "incomplete"> & { files: Files };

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

  /** With `forManuals`, the packages that only the manuals need are unpacked too. */
  async unpack(config: ProjectConfig, forManuals: boolean): Promise<UnpackedPackage> {
    const { batches, incomplete, files } = await this.runBatches(config);
    const access = await this.accessFor(config, forManuals ? config.dependencies.typeset : [], files);
    return { batches, incomplete, sources: await this.accessFor(config, [], new Map()), access };
  }

  private async runBatches(config: ProjectConfig): Promise<Results> {
    const known = this.done.get(config.directory);
    if (known) return known;
    const result: Results = { batches: [], incomplete: false, files: new Map() };
    // Packages may depend on each other in a ring.
    this.done.set(config.directory, result);
    const host = new Host(await this.accessFor(config, [], new Map()));
    const sources = (await attempt(host, () => findBatchFiles(config, host))) ?? [];
    for (const diagnostic of host.diagnostics.all) this.runner.diagnostics.add(diagnostic);
    for (const source of sources) {
      const made = await this.runner.run({
        id: `unpack ${source}`,
        source,
        activity: "unpacking",
        folder: this.folderOf(config),
        access: await this.accessFor(config, config.dependencies.unpack, result.files),
        options: null,
        async make(batchHost) {
          const { files } = await unpackSource(readNamed(source, batchHost), batchHost);
          return { files: files.map(({ name, bytes }) => ({ name, bytes })), facts: null, value: files };
        },
      });
      result.incomplete ||= !made;
      if (!made) continue;
      result.batches.push({ source, files: made.files, generated: made.value });
      for (const { name, bytes } of made.files) {
        const path = resolve(dirname(source), name);
        if (!sources.includes(path)) result.files.set(path, bytes);
      }
    }
    return result;
  }

  /** l3build copies a package's folders into one. Here they are searched in turn. */
  private async accessFor(config: ProjectConfig, dependencies: string[], own: Files): Promise<Access> {
    const { settings } = this;
    const host = new Host(settings);
    const { doc, source, support } = config.directories;
    const texmf = config.texmf
      ? expandGlobs(config.texmf, ["**"], host, true).map((name) => join(config.texmf ?? "", name))
      : [];
    const folders = [doc, source, ...[...own.keys()].map(dirname), support, ...config.texPaths, ...texmf];
    const files: Files = new Map(own);
    for (const directory of dependencies) {
      const other = await this.configIn(directory, host);
      if (!other) continue;
      for (const [path, bytes] of (await this.runBatches(other)).files) files.set(path, bytes);
      folders.push(other.directories.source);
    }
    return {
      ...settings,
      fileSystem: overlay(settings.fileSystem, files),
      overlaid: files,
      texPaths: [
        ...new Set([...folders.filter((folder) => host.kindOf(folder) === "directory"), ...(settings.texPaths ?? [])]),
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
