import { basename, posix } from "node:path";
import { isBatchFile } from "../../docstrip/index.js";
import type { Root } from "../../document/tree.js";
import { UsageError, type Diagnostics } from "../../host/diagnostics.js";
import { Host } from "../../host/host.js";
import type { OutputFile } from "../../writers/writer.js";
import { buildProject, type BuildOptions, type Manual, type PackageBuild } from "../build/index.js";
import type { JobMemory } from "../build/jobs.js";
import type { Verdict } from "../build/verdict.js";
import { packagesOf, type ProjectConfig } from "../config/index.js";
import type { Settings } from "../settings.js";
import { Arranger, type Item, type Layout, type Products } from "./layout.js";

/** What goes into one archive: a package, or a bundle with its modules. */
export interface Release {
  config: ProjectConfig;
  packages: PackageBuild[];
  /** Sees the project as its author wrote it. */
  host: Host;
  /** The files that its batch files and manuals read. */
  inputs: ReadonlySet<string>;
  /** Those that its manuals read. */
  typeset: ReadonlySet<string>;
  /** The files that each job read, by the job's id. */
  read: ReadonlyMap<string, string[]>;
  out: string;
}

/** Stands for a PDF that `check` does not take the time to make. */
const UNMADE_PDF = Buffer.from("%PDF");

/** Builds in memory. */
export async function buildReleases(
  directory: string,
  settings: Settings,
  options: BuildOptions,
): Promise<{ releases: Release[]; diagnostics: Diagnostics }> {
  const read = new Map<string, string[]>();
  const [inputs, typeset] = [new Set<string>(), new Set<string>()];
  const memory: JobMemory = {
    recall: () => undefined,
    bytesOf: () => undefined,
    remember(id, { seen }) {
      const paths = seen.flatMap(([how, path]) => (how === "file" ? path : []));
      read.set(id, paths);
      for (const path of paths) {
        inputs.add(path);
        if (!id.startsWith("unpack ")) typeset.add(path);
      }
    },
  };
  const { config, packages, diagnostics } = await buildProject(directory, settings, {
    ...options,
    memory,
    forRelease: true,
  });
  const releases = releasedAlone(config).map((unit) => ({
    config: unit,
    packages: packages.filter((built) => packagesOf(unit).includes(built.config)),
    host: new Host({ ...settings, limits: { ...unit.limits, ...settings.limits } }),
    inputs,
    typeset,
    read,
    out: settings.out,
  }));
  return { releases, diagnostics };
}

/** A build.lua names what it ships, and knows nothing of what dtxkit finds by itself. */
function isShipped({ script }: ProjectConfig, { kind }: Pick<Manual, "kind">): boolean {
  return !script || kind === "manual" || kind === "demo";
}

export function verdictsOf(releases: readonly Release[]): Verdict[] {
  const packages = releases.flatMap((release) => release.packages);
  return packages.flatMap(({ config, verdicts }) => verdicts.filter((verdict) => isShipped(config, verdict)));
}

/** The trees of those that dtxkit can read: one that TeX typesets need not be among them. */
export async function treesOf(manuals: readonly Manual[]): Promise<Root[]> {
  const trees: Root[] = [];
  for (const manual of manuals) {
    // Why one cannot be read has been said, where it matters.
    const tree = await manual.tree().catch(() => undefined);
    if (tree) trees.push(tree);
  }
  return trees;
}

export function releasedAlone(config: ProjectConfig): ProjectConfig[] {
  return config.modules.length > 0 && !config.bundle ? config.modules.flatMap(releasedAlone) : [config];
}

/** "runtime" leaves out sources and manuals. "planned" has stand-ins for the PDFs. */
export function layoutOf(release: Release, extent: "runtime" | "planned" | "full"): Layout {
  const arranger = new Arranger(release.host, release.out);
  for (const built of release.packages) {
    const products = productsOf(built, release, extent);
    arranger.addRuntime(products);
    if (extent === "runtime") continue;
    arranger.addSources(products);
    if (built.config === release.config) arranger.addTexts(built.config, products);
  }
  if (extent !== "runtime" && release.config.modules.length > 0) arranger.addTexts(release.config);
  return arranger.layout;
}

function productsOf(built: PackageBuild, { inputs, host }: Release, extent: string): Products {
  const { config, batches, manuals } = built;
  const items = (origin: string, made: Item["made"], files: OutputFile[] = []): Item[] =>
    files.map(({ name, bytes }) => ({ path: name, flat: basename(name), origin, made, bytes }));
  const isManPage = ({ kind, meta }: Manual): boolean => kind === "man" || meta.man !== undefined;
  const shipped = manuals.filter((manual) => isShipped(config, manual));
  const pdfOf = ({ outputs, stem }: Manual): OutputFile[] | undefined =>
    extent === "planned" && (config.formats?.includes("pdf") ?? true)
      ? [{ name: `${stem}.pdf`, bytes: UNMADE_PDF }]
      : outputs.pdf;
  const editions = new Set(shipped.flatMap(({ edition }) => edition ?? []));
  if (extent === "full" && editions.size > 1)
    throw new UsageError(`a release has one edition: choose --edition ${[...editions].join(" or ")}`);
  return {
    config,
    generated: batches.flatMap(({ source, folder, files }) =>
      // Only l3build's globs know of folders among the generated files.
      items(source, "unpacked", files).map((item) =>
        config.script ? { ...item, flat: posix.join(folder, item.path) } : item,
      ),
    ),
    pdfs: shipped.flatMap((manual) => items(manual.source, "typeset", pdfOf(manual))),
    manPages: shipped.filter(isManPage).flatMap(({ source, outputs }) => items(source, "typeset", outputs.man)),
    inputs: [...inputs],
    hasBatchFile: batches.flatMap(({ source }) => host.read(source) ?? []).every(isBatchFile),
  };
}
