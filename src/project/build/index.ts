import { basename, posix } from "node:path";
import { Diagnostics } from "../../host/diagnostics.js";
import { Host, type HostOptions } from "../../host/host.js";
import { isWithin, portableName } from "../../host/paths.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { OutputFile } from "../../writers/writer.js";
import { manPagesOf } from "../bind.js";
import { loadConfig, matchesAny, packagesOf, reportSkippedHooks } from "../config/index.js";
import type { Edition, Engine, ProjectConfig } from "../config/index.js";
import { editionsOf, writeOptionsOf } from "../options.js";
import { attempt, type Settings } from "../settings.js";
import { findManuals, type ManualSource } from "./discover.js";
import { Runner, type RunnerOptions } from "./jobs.js";
import { readManuals, writeManual, type Manual, type Shelf } from "./manuals.js";
import { Unpacker, type Batch } from "./packages.js";

export type { Batch, Manual };

/** Files that belong together: one batch file's, or one manual's in one format. */
export interface Delivery {
  source: string;
  /** Where they go, below the output folder. */
  folder: string;
  format: OutputFormat | "package";
  files: OutputFile[];
}

export interface BuildOptions extends RunnerOptions {
  /** Narrows the formats. With none, manuals are only read. */
  formats?: OutputFormat[];
  /** False for the package files alone, and "man" for those and the man pages' sources. */
  manuals?: boolean | "man";
  /** What build.lua sees as `options.target`. */
  target?: string;
  engine?: Engine;
  /** Takes each result as soon as it is made. Trees and results are then not kept. */
  deliver?(delivery: Delivery): void | Promise<void>;
}

export interface PackageBuild {
  config: ProjectConfig;
  /** Sees the generated files beside their batch files. */
  access: HostOptions;
  batches: Batch[];
  manuals: Manual[];
}

export interface ProjectBuild {
  config: ProjectConfig;
  packages: PackageBuild[];
  diagnostics: Diagnostics;
}

/** Builds the project in `directory`, in memory. A source that fails is reported and left out. */
export async function buildProject(directory: string, settings: Settings, options: BuildOptions = {}): Promise<ProjectBuild> {
  const host = new Host(settings);
  const loadOptions = { environment: settings.read.environment, limits: settings.limits, target: options.target };
  const config = await loadConfig(directory, host, loadOptions);
  const members = packagesOf(config);
  for (const member of members) reportSkippedHooks(member, host);
  const runner = new Runner(host.diagnostics, options);
  const folderOf = (member: ProjectConfig): string =>
    isWithin(directory, member.directory) ? portableName(directory, member.directory) : basename(member.directory);
  const unpacker = new Unpacker(members, settings, runner, loadOptions, folderOf);
  const packages: PackageBuild[] = [];
  for (const member of members) {
    const { batches, sources, access } = await unpacker.unpack(member, (options.manuals ?? true) === true);
    const found = options.manuals === false ? [] : await attempt(host, () => findManuals(member, new Host(sources), new Host(access)));
    const engine = options.engine ?? member.engine ?? "builtin";
    const generated = batches.flatMap(({ files }) => files);
    const base = { config: member, access, read: settings.read, folder: folderOf(member), runner, engine, generated };
    const wanted = (found ?? []).filter(({ kind }) => options.manuals !== "man" || kind === "man").map((entry) => ({ ...entry, formats: entry.formats.filter((each) => options.formats?.includes(each) ?? true) }));
    const shelves: [Shelf, Manual[]][] = [];
    for (const [edition, entries] of byEdition(wanted, member, settings.read.edition)) {
      const shelf = { ...base, edition, folder: posix.join(edition?.name ?? "", base.folder) };
      shelves.push([shelf, await readManuals(entries, shelf)]);
    }
    await writeAll(shelves, ["html"], options);
    for (const { source, files } of batches) await options.deliver?.({ source, folder: base.folder, format: "package", files });
    await writeAll(shelves, ["pdf", "man", "md", "json"], options);
    const manuals = shelves.flatMap(([, shelved]) => shelved);
    packages.push({ config: member, access, batches, manuals: options.deliver ? [] : manuals });
  }
  return { config, packages, diagnostics: withoutIgnored(host.diagnostics, members) };
}

/** A manual that no edition claims is made once, in none. */
function byEdition(sources: ManualSource[], config: ProjectConfig, wanted?: string): [Edition | undefined, ManualSource[]][] {
  const claims = ({ manuals }: Edition, { source }: ManualSource): boolean =>
    !manuals || matchesAny(basename(source), manuals) || matchesAny(portableName(config.directory, source), manuals);
  return [
    [undefined, sources.filter((source) => !config.editions.some((edition) => claims(edition, source)))],
    ...editionsOf(config, wanted).map((edition): [Edition, ManualSource[]] => [edition, sources.filter((each) => claims(edition, each))]),
  ];
}

async function writeAll(shelves: [Shelf, Manual[]][], formats: OutputFormat[], options: BuildOptions): Promise<void> {
  for (const format of formats) {
    for (const [shelf, manuals] of shelves) {
      const shared = { ...writeOptionsOf(shelf.config), manPages: manPagesOf(manuals) };
      for (const manual of manuals.filter((each) => each.formats.includes(format))) {
        await writeManual(manual, format, { ...shared, stem: manual.stem }, shelf);
        const files = manual.outputs[format];
        if (files) await options.deliver?.({ source: manual.source, folder: shelf.folder, format, files });
      }
    }
  }
}

function withoutIgnored(diagnostics: Diagnostics, members: ProjectConfig[]): Diagnostics {
  const kept = new Diagnostics();
  for (const diagnostic of diagnostics.all) {
    const owners = members.filter(({ directory }) => members.length === 1 || isWithin(directory, diagnostic.place.file));
    if (diagnostic.severity === "error" || !owners.some(({ ignoredChecks }) => ignoredChecks.includes(diagnostic.id))) kept.add(diagnostic);
  }
  return kept;
}
