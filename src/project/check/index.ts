import { basename, dirname, parse, resolve } from "node:path";
import type { Root } from "../../document/tree.js";
import { placeOf, walk } from "../../document/walk.js";
import { Diagnostics, startOf, type Diagnostic } from "../../host/diagnostics.js";
import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import { isWithin } from "../../host/paths.js";
import type { PackageBuild } from "../build/index.js";
import { WorkFolders } from "../build/work-folders.js";
import { matchesAny, packagesOf } from "../config/index.js";
import type { Layout } from "../ctan/layout.js";
import { treesOf, type Release } from "../ctan/releases.js";
import { attempt } from "../settings.js";
import { isFrozen } from "../tag/stamps.js";
import { versionedFiles } from "../tag/versions.js";
import { checkArchive } from "./archive.js";
import { checkDescribedExist, checkPublicDocumented, codeOf, type CodeFile } from "./commands.js";
import {
  checkHasCode,
  checkInputsInstalled,
  checkInputsShipped,
  checkListedExist,
  checkRuntime,
  runtimeOf,
} from "./completeness.js";
import { readDtx, type Dtx, type DtxLine } from "./dtx-lines.js";
import { checkEndinput } from "./endinput.js";
import { reportTo, type Report } from "./findings.js";
import { checkGuardUse } from "./guards.js";
import { checkLoading } from "./load.js";
import { checkStructure, type IsTypeset } from "./structure.js";
import { checkVersions } from "./versions.js";

const LITERATE = ["*.dtx", "*.fdd"];
const FROM = /\\from\s*\{([^{}]*)\}\s*\{([^{}]*)\}/g;
const TEX_CODE = "sty cls clo def cfg ldf fd ltx tex bbx cbx lbx lua".split(" ").map((ending) => `*.${ending}`);

const textOf = (bytes: Uint8Array): string => withoutUnicodeMarks(bytes).toString().replace(/\r\n?/g, "\n");

/** Looks for faults in a release's sources and in its archive. `built` says whether its build went through. */
export async function checkRelease(release: Release, layout: Layout, built: boolean): Promise<Diagnostic[]> {
  const { config, host, packages } = release;
  const report = reportTo(host.diagnostics);
  const documents = documentTexts(release, layout, ["*.tex", "*.ltx"]);
  // What a failed batch file would have selected or made is unknown.
  const unpacked = packages.every(({ incomplete }) => !incomplete);
  for (const each of packages)
    await attempt(host, () => checkPackage(each, release, layout, { unpacked, built, documents }, report));
  const generated = new Set(
    packages.flatMap(({ batches }) => batches.flatMap(({ files }) => files.map(({ name }) => basename(name)))),
  );
  const project =
    config.origins.at(-1) ?? packages[0]?.manuals[0]?.source ?? packages[0]?.batches[0]?.source ?? config.directory;
  const reportKnown: Report = (rule, ...rest) => (built || rule !== "ctan-pdf" ? report(rule, ...rest) : undefined);
  if (unpacked) checkArchive(config, layout, generated, startOf(project), reportKnown);
  return host.diagnostics.all;
}

/** Without what the configuration, the caller or a comment in the source has switched off, and in the sources' order. */
export function remainingFindings(
  findings: readonly Diagnostic[],
  releases: readonly Release[],
  ignored: readonly string[],
): Diagnostic[] {
  const kept = new Diagnostics();
  const configs = releases.flatMap(({ config }) => [config, ...packagesOf(config)]);
  const lines = new Map<string, string[]>();
  for (const finding of findings) {
    const { id, place } = finding;
    const owners = configs.filter(
      ({ directory }) =>
        (releases.length === 1 && configs[0]?.directory === directory) || isWithin(directory, place.file),
    );
    const host = releases[0]?.host;
    if (!lines.has(place.file))
      lines.set(place.file, textOf(host?.observed.files.get(place.file) ?? new Uint8Array()).split("\n"));
    const nearby = lines.get(place.file)?.slice(Math.max(0, place.line - 2), place.line) ?? [];
    const inline = nearby.flatMap((line) => /dtxkit-ignore:? ([\w, -]+)/.exec(line)?.[1]?.split(/[, ]+/) ?? []);
    if (![...ignored, ...inline, ...owners.flatMap(({ ignoredChecks }) => ignoredChecks)].includes(id))
      kept.add(finding);
  }
  return kept.all;
}

/** The text of the files with these names that the manuals read, or that are shipped and may be read. */
export function documentTexts({ host, typeset }: Release, { ctan }: Layout, globs: string[]): string[] {
  const paths = new Set([...typeset, ...[...ctan.values()].map(({ origin }) => origin)]);
  const wanted = [...paths].filter((path) =>
    matchesAny(basename(path), typeset.has(path) ? [...globs, "*.md"] : globs),
  );
  return wanted
    .flatMap((path) => (host.kindOf(path) === "file" ? (host.read(path) ?? []) : []))
    .map(({ bytes }) => textOf(bytes));
}

async function checkPackage(
  built: PackageBuild,
  release: Release,
  layout: Layout,
  known: { unpacked: boolean; built: boolean; documents: string[] },
  report: Report,
): Promise<void> {
  const { config, batches, manuals } = built;
  const { host } = release;
  const generated = (await Promise.all(batches.map((batch) => batch.generated()))).flat();
  const uses = generated.flatMap(({ sources }) => sources);
  const anywhere = new Set(uses.flatMap(({ options }) => options));
  const listed = new WorkFolders(config, host, release.out)
    .from(config.directories.source, config.files.sources)
    .map(({ origin }) => origin);
  const paths = new Set([...listed, ...uses.map(({ path }) => path), ...manuals.map(({ source }) => source)]);
  const literate = [...paths].filter(
    (path) => matchesAny(basename(path), LITERATE) && isWithin(config.directory, path),
  );
  // Batch files that are shipped for users to run, and that the build leaves alone.
  const idle = listed.filter((path) => /\.ins$/i.test(path) && !batches.some(({ source }) => source === path));
  const froms = idle.flatMap((path) => [...textOf(host.read(path)?.bytes ?? new Uint8Array()).matchAll(FROM)]);
  const optional = (path: string): string[] =>
    froms.flatMap(([, name, options = ""]) => (name === basename(path) ? options.split(",") : []));
  const sources = literate
    .flatMap((path) => host.read(path) ?? [])
    .map((source) => {
      const dtx = readDtx(source.path, textOf(source.bytes));
      const selections = uses.filter(({ path }) => path === source.path).map(({ options }) => new Set(options));
      checkEndinput(dtx, selections, report);
      const here = new Set(
        known.unpacked ? [...selections.flatMap((options) => [...options]), ...optional(source.path)] : [],
      );
      checkGuardUse(source, dtx, { here, anywhere }, host, report);
      return dtx;
    });
  const trees = await treesOf(manuals.filter(({ kind }) => kind === "manual"));
  checkStructure(sources, typesetIn(trees, sources), report);
  checkVersions(config.name, versionedFiles(config, host), report);

  if (built.incomplete) return;
  const code = await codeFiles(built, listed, host);
  const installed = runtimeOf(built, release);
  // A .tex or .ltx file may be a document, or need a format of its own.
  const loadable = code.filter(({ name }) => installed.has(name) && !/\.(tex|ltx|lua)$/.test(name));
  checkRuntime(built, release, report);
  checkHasCode(loadable, built, report);
  if (known.built) checkListedExist(built, release, layout, report);
  checkInputsShipped(built, release, layout, report);
  checkInputsInstalled(await checkLoading(loadable, sources, built.access, report), built, layout, report);
  if (!known.built || code.length === 0 || trees.length === 0) return;
  checkDescribedExist(trees, code, report);
  const offered = code.filter(({ name }) => matchesAny(name, config.files.install) && !isFrozen(parse(name).name));
  checkPublicDocumented(offered, [...sources.map(proseOf), ...known.documents].join("\n"), report);
}

/** A manual that prints none of a source's code has read it only up to its implementation. */
function typesetIn(trees: readonly Root[], sources: readonly Dtx[]): IsTypeset {
  const [read, printed] = [new Set<string>(), new Set<string>()];
  for (const tree of trees) {
    walk(tree, (node) => {
      if (node.position)
        (node.type === "codeChunk" || (node.type === "described" && node.role === "definition") ? printed : read).add(
          placeOf(node, tree).file,
        );
      if (node.type === "paragraph") return "skip";
    });
  }
  const isStop = ({ markup }: DtxLine): boolean => /\\(StopEventually|MaybeStop|begin\{implementation\})/.test(markup);
  const stops = new Map(
    sources.map((dtx) => [dtx.path, dtx.lines.find((line) => isStop(line) || line.opensCode)?.number]),
  );
  return ({ path }, { number }) => printed.has(path) || (read.has(path) && number < (stops.get(path) ?? Infinity));
}

async function codeFiles({ batches }: PackageBuild, listed: readonly string[], host: Host): Promise<CodeFile[]> {
  const generated = new Map<string, CodeFile>();
  for (const batch of batches) {
    for (const file of (await batch.generated()).filter(({ name }) => matchesAny(name, TEX_CODE))) {
      const path = resolve(dirname(batch.source), file.name);
      generated.set(path, codeOf(file, path, textOf(file.bytes)));
    }
  }
  const made = new Set([...generated.values()].map(({ name }) => name));
  const written = listed.filter((path) => matchesAny(basename(path), TEX_CODE) && !made.has(basename(path)));
  return [
    ...generated.values(),
    ...written
      .flatMap((path) => host.read(path) ?? [])
      .map(({ path, bytes }) => ({
        name: basename(path),
        path,
        text: textOf(bytes),
        placeOf: (line: number) => ({ file: path, line, column: 1 }),
      })),
  ];
}

/** All that a source tells its readers, but for the names in the margin of the implementation. */
function proseOf({ lines }: Dtx): string {
  const told = lines.filter(({ kind, text }) => kind !== "code" && /^\s*%(?!<)/.test(text));
  return told.map(({ text }) => text.replace(/\\begin\{(macro|environment)\}(\[[^\]]*\])?\{[^}]*\}/g, "")).join("\n");
}
