import { basename, posix } from "node:path";
import { Diagnostics } from "../../host/diagnostics.js";
import { Host, type HostOptions } from "../../host/host.js";
import { isWithin, portableName } from "../../host/paths.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { OutputFile } from "../../writers/writer.js";
import { manPagesOf } from "../bind.js";
import { loadConfig, matchesAny, packagesOf, reportSkippedHooks } from "../config/index.js";
import type { Edition, Engine, LoadOptions, ProjectConfig } from "../config/index.js";
import { editionsOf } from "../options.js";
import { attempt, type Settings } from "../settings.js";
import { findManuals, type ManualSource } from "./discover.js";
import { FrontPages } from "./front-pages.js";
import { Runner, type RunnerOptions } from "./jobs.js";
import { readShelf, writeManual, writeOptionsFor, type Manual, type PlannedShelf, type Shelf } from "./manuals.js";
import { Unpacker, type Batch, type UnpackedPackage } from "./packages.js";
import { workAhead, type ThreadOptions } from "./threads/index.js";
import { unreadVerdicts, verdictOf, type Verdict } from "./verdict.js";

export type { Batch, Manual };

/** Files that belong together: one batch file's, or one manual's in one format. */
export interface Delivery {
  source: string;
  /** Where they go, below the output folder. */
  folder: string;
  format: OutputFormat | "package";
  files: OutputFile[];
  /** Made without some of the package's files: better than nothing, but worse than an earlier result. */
  makeshift?: boolean;
}

export interface BuildOptions extends RunnerOptions, Pick<LoadOptions, "target" | "scriptOptions"> {
  /** Narrows the formats. With none, manuals are only read. */
  formats?: OutputFormat[];
  /** False for the package files alone, and "man" for those and the man pages' sources. */
  manuals?: boolean | "man";
  /** Added to each package's options for the writers. */
  write?: ProjectConfig["write"];
  /** Called before anything is made. It may throw. */
  configured?(config: ProjectConfig): void;
  /** The language server runs the jobs in an order of its own, and keeps their values. */
  runnerFor?(diagnostics: Diagnostics, options: RunnerOptions): Runner;
  /** Makes only what goes into an archive. */
  forRelease?: boolean;
  /** Whether the time comes from SOURCE_DATE_EPOCH, which then wins over the project's. */
  fixedTime?: boolean;
  engine?: Engine;
  /** Lets manuals be made on several threads. Their trees are then not kept, so this is for a build that only delivers. */
  threads?: ThreadOptions;
  /** Takes each result as soon as it is made. Front pages are made only then, and manuals are not returned. */
  deliver?(delivery: Delivery): void | Promise<void>;
}

export interface PackageBuild {
  config: ProjectConfig;
  /** Sees the generated files beside their batch files. */
  access: HostOptions;
  batches: Batch[];
  /** Whether a batch file failed, so that files are missing. */
  incomplete: boolean;
  manuals: Manual[];
  /** One for each manual that was to be written. */
  verdicts: Verdict[];
}

export interface ProjectBuild {
  config: ProjectConfig;
  packages: PackageBuild[];
  diagnostics: Diagnostics;
}

interface PlannedPackage extends Pick<PackageBuild, "access" | "batches" | "incomplete"> {
  member: ProjectConfig;
  folder: string;
  planned: PlannedShelf[];
}

/** Builds the project in `directory`, in memory. A source that fails is reported and left out. */
export async function buildProject(
  directory: string,
  settings: Settings,
  options: BuildOptions = {},
): Promise<ProjectBuild> {
  const host = new Host(settings);
  const { target, scriptOptions, forRelease = false } = options;
  const loadOptions = { environment: settings.read.environment, limits: settings.limits, target, scriptOptions };
  const config = await loadConfig(directory, host, loadOptions);
  const members = packagesOf(config);
  for (const project of new Set([config, ...members])) reportSkippedHooks(project, host, options.engine);
  for (const project of new Set([config, ...members])) project.write = { ...project.write, ...options.write };
  options.configured?.(config);
  const runner = options.runnerFor?.(host.diagnostics, options) ?? new Runner(host.diagnostics, options);
  const folderOf = (member: ProjectConfig): string =>
    isWithin(directory, member.directory) ? portableName(directory, member.directory) : basename(member.directory);
  const unpacker = new Unpacker(members, settings, runner, loadOptions, folderOf);
  const engine = options.engine ?? "builtin";
  const plans: PlannedPackage[] = [];
  for (const member of members) {
    const unpacked = await unpacker.unpack(member, (options.manuals ?? true) === true);
    const { batches, incomplete } = unpacked;
    const access = { ...unpacked.access, now: (options.fixedTime ? undefined : member.epoch) ?? settings.now };
    const folder = folderOf(member);
    const common = {
      config: member,
      access,
      read: settings.read,
      runner,
      engine,
      incomplete,
      forRelease,
    };
    const sources = (await attempt(host, () => wantedManuals(member, unpacked, options))) ?? [];
    const planned = byEdition(sources, member, settings.read.edition).map(([edition, entries]) => ({
      sources: entries,
      setting: { ...common, edition, folder: posix.join(edition?.name ?? "", folder) },
    }));
    plans.push({ member, folder, access, batches, incomplete, planned });
  }
  if (options.threads && engine === "builtin") {
    runner.ahead = await workAhead(
      config,
      plans.flatMap(({ planned }) => planned),
      options.threads,
      options.progress,
    );
  }

  const frontPages = new FrontPages(config);
  const packages: PackageBuild[] = [];
  for (const { member, folder, access, batches, incomplete, planned } of plans) {
    const shelves: Shelf[] = [];
    for (const shelf of planned) shelves.push(await readShelf(shelf));
    await writeAll(shelves, "html", frontPages, options);
    for (const { source, files } of batches) await options.deliver?.({ source, folder, format: "package", files });
    for (const format of ["pdf", "man", "md", "json"] as const) await writeAll(shelves, format, frontPages, options);
    const manuals = shelves.flatMap((shelf) => shelf.manuals);
    packages.push({
      config: member,
      access,
      batches,
      incomplete,
      verdicts: [...manuals.flatMap((manual) => verdictOf(manual) ?? []), ...unreadVerdicts(planned, manuals)],
      manuals: options.deliver ? [] : manuals,
    });
  }
  if (options.deliver) for await (const delivery of frontPages.write(settings, runner)) await options.deliver(delivery);
  return { config, packages, diagnostics: withoutIgnored(host.diagnostics, members) };
}

function wantedManuals(
  config: ProjectConfig,
  { sources, access, typeset }: UnpackedPackage,
  { manuals, formats }: BuildOptions,
): ManualSource[] {
  if (manuals === false) return [];
  return findManuals(config, new Host(sources), new Host(access), typeset)
    .filter(({ kind }) => manuals !== "man" || kind === "man")
    .map((entry) => {
      // Markdown and JSON are made only on request, and suit any manual.
      const narrowed = formats?.filter(
        (format) => entry.formats.includes(format) || format === "md" || format === "json",
      );
      return { ...entry, formats: narrowed ?? entry.formats };
    });
}

/** A manual that no edition claims is made once, in none. */
function byEdition(
  sources: ManualSource[],
  config: ProjectConfig,
  wanted?: string,
): [Edition | undefined, ManualSource[]][] {
  const claims = ({ manuals }: Edition, { source }: ManualSource): boolean =>
    !manuals || matchesAny(basename(source), manuals) || matchesAny(portableName(config.directory, source), manuals);
  return [
    [undefined, sources.filter((source) => !config.editions.some((edition) => claims(edition, source)))],
    ...editionsOf(config, wanted).map((edition): [Edition, ManualSource[]] => [
      edition,
      sources.filter((each) => claims(edition, each)),
    ]),
  ];
}

async function writeAll(
  shelves: Shelf[],
  format: OutputFormat,
  frontPages: FrontPages,
  { deliver }: BuildOptions,
): Promise<void> {
  for (const shelf of shelves) {
    const frontPage = deliver && frontPages.linkFrom(shelf);
    const manPages = manPagesOf(shelf.manuals);
    for (const manual of shelf.manuals.filter(({ formats }) => formats.includes(format))) {
      const options = writeOptionsFor(manual, format, shelf.config, { manPages, frontPage });
      await writeManual(manual, format, options, shelf);
      const files = manual.outputs[format];
      const makeshift = shelf.incomplete && (manual.kind === "manual" || manual.kind === "demo");
      if (files) await deliver?.({ source: manual.source, folder: shelf.folder, format, files, makeshift });
      await frontPages.list(manual, options, shelf);
    }
  }
}

function withoutIgnored(diagnostics: Diagnostics, members: ProjectConfig[]): Diagnostics {
  const kept = new Diagnostics();
  for (const diagnostic of diagnostics.all) {
    const owners = members.filter(
      ({ directory }) => members.length === 1 || isWithin(directory, diagnostic.place.file),
    );
    if (diagnostic.severity === "error" || !owners.some(({ ignoredChecks }) => ignoredChecks.includes(diagnostic.id)))
      kept.add(diagnostic);
  }
  return kept;
}
