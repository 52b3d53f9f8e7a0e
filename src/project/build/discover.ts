import { basename, dirname, join, resolve } from "node:path";
import { withoutUnicodeMarks } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";
import { formatOfName, guessFormat, stemOf } from "../../readers/guess.js";
import type { OutputFormat } from "../../writers/formats.js";
import { expandGlobs, matchesAny, type ProjectConfig, type WorkFolder } from "../config/index.js";
import { isUnpackable } from "../unpack.js";

export interface ManualSource {
  source: string;
  stem: string;
  /** "man" is a man page's source, "page" a file in docs-src, and "book" the index there that binds others. */
  kind: "manual" | "demo" | "man" | "page" | "book";
  formats: OutputFormat[];
}

const SOURCE_FOLDERS = ["src", "source"];
const DOC_FOLDERS = ["doc", "docs"];
const MAN_FOLDERS = ["", "man", "man/man?", ...DOC_FOLDERS, "doc/man", "docs/man"];
const LITERATE = ["*.dtx", "*.fdd"];

const DRIVER = /^[^%\n\r]{0,300}\\(documentclass|documentstyle|mdwdoc)\b/m;
const MAN_NAME = /\.[1-9][a-z]{0,5}$/i;
const MAN_SIGNS: Record<string, RegExp> = { roff: /^[.'][ \t]*(TH|Dt)[ \t]/m, pod: /^=head1\s+NAME/m };

/** The batch files of a project with no build.lua, in the order to run them. */
export function findBatchFiles(config: ProjectConfig, host: Host): string[] {
  if (config.files.unpack) return pathsIn([config.directories.source], config.files.unpack, host);
  const folders = sourceFolders(config, host);
  const installers = pathsIn(folders, ["*.ins"], host);
  const covered = new Set(installers.map(stemOf));
  const selfExtracting = pathsIn(folders, LITERATE, host).filter((path) => {
    const source = covered.has(stemOf(path)) ? undefined : host.read(path);
    return source && isUnpackable(source);
  });
  return [...installers, ...selfExtracting];
}

export function literateSources(config: ProjectConfig, host: Host): string[] {
  return pathsIn(sourceFolders(config, host), LITERATE, host);
}

/**
 * `host` sees the package as its author wrote it, and `unpacked` sees the generated files too. With a build.lua, `typeset`
 * is l3build's folder for typesetting.
 */
export function findManuals(config: ProjectConfig, host: Host, unpacked: Host, typeset?: WorkFolder): ManualSource[] {
  const { files, directories, name } = config;
  const folders = [directories.doc, directories.source];
  const listed = (globs: string[]): string[] => {
    if (!typeset) return pathsIn(folders, globs, unpacked);
    const paths = globs.flatMap((glob) =>
      glob.includes("/") ? pathsIn(folders, [glob], unpacked) : typeset.select([glob]).map(({ origin }) => origin),
    );
    // l3build makes one PDF of each name.
    return paths.filter((path, index) => paths.findIndex((other) => stemOf(other) === stemOf(path)) === index);
  };
  const manuals = files.typeset ? listed(files.typeset) : discoverManuals(config, host, unpacked);
  const entry =
    (kind: ManualSource["kind"]) =>
    (source: string): ManualSource => {
      const stem = stemOf(source);
      const hasManPage =
        MAN_NAME.test(stem) ||
        kind === "man" ||
        (kind === "manual" && (stem === name || matchesAny(basename(source), [...LITERATE, "*.drv", "*.c", "*.h"])));
      return { source, stem, kind, formats: config.formats ?? (hasManPage ? ["html", "pdf", "man"] : ["html", "pdf"]) };
    };
  const pages = pathsIn([docsFolder(config)], ["*"], host).filter((path) => isPage(path, host));
  const manFolders = MAN_FOLDERS.map((folder) => join(folder, "*"));
  const manSources = pathsIn([config.directory], manFolders, host).filter((path) => isManSource(path, host));
  const all = [
    ...manuals.map(entry("manual")),
    ...listed(files.typesetDemos).map(entry("demo")),
    ...withoutGeneratedRoff([...pages.filter((path) => isManSource(path, host)), ...manSources]).map(entry("man")),
    ...pages.map(entry("page")),
  ];
  const unique = all.filter(({ source }, index) => all.findIndex((other) => other.source === source) === index);
  const bookStem = unique.some(({ stem }) => stem === name) ? `${name}-docs` : name;
  return unique.map((manual) =>
    manual.kind === "page" && manual.stem === "index" ? { ...manual, kind: "book", stem: bookStem } : manual,
  );
}

function discoverManuals(config: ProjectConfig, host: Host, unpacked: Host): string[] {
  const folders = sourceFolders(config, host);
  const driven = literateSources(config, host).flatMap((path) => {
    if (
      DRIVER.test(textOf(path, host)) ||
      guessFormat(host.read(path) ?? { path, bytes: new Uint8Array() }) !== "latex"
    )
      return [path];
    const driver = join(dirname(path), `${stemOf(path)}.drv`);
    return unpacked.kindOf(driver) === "file" ? [driver] : [];
  });
  const docFolders = [
    config.directories.doc,
    ...[config.directory, config.directories.source].flatMap((base) => DOC_FOLDERS.map((folder) => join(base, folder))),
  ];
  const separate = pathsIn([...folders, ...docFolders], ["*.tex"], host).filter((path) => {
    const stem = stemOf(path);
    const isManual = driven.length === 0 || stem === config.name || /doc|manual|guide/i.test(stem);
    return isManual && !driven.some((other) => stemOf(other) === stem) && DRIVER.test(textOf(path, host));
  });
  return [...driven, ...separate];
}

function sourceFolders({ directory, directories }: ProjectConfig, host: Host): string[] {
  const candidates = [directories.source, ...SOURCE_FOLDERS.map((folder) => join(directory, folder))];
  return [
    candidates.find((folder) => pathsIn([folder], ["*.ins", ...LITERATE], host).length > 0) ?? directories.source,
  ];
}

function docsFolder({ directory }: ProjectConfig): string {
  return basename(directory) === "docs-src" ? directory : join(directory, "docs-src");
}

function isPage(path: string, host: Host): boolean {
  const format = formatOfName(path);
  if (format === "latex") return /\.(tex|ltx)$/i.test(path) && DRIVER.test(textOf(path, host));
  return format ? format !== "json" : isManSource(path, host);
}

function isManSource(path: string, host: Host): boolean {
  const format = formatOfName(path);
  if (!MAN_NAME.test(stemOf(path)) && !/\.(pod|man|mdoc|ronn)$/i.test(path)) return false;
  if (format === "markdown" || format === "org")
    return !/\d\.\d\w*$/.test(stemOf(path)) || /^\S+\(\d\w*\)|^#+ *NAME/m.test(textOf(path, host));
  return /\.[1-9][a-z]*\.gz$/i.test(path) || (MAN_SIGNS[format ?? "roff"]?.test(textOf(path, host)) ?? false);
}

/** Projects often keep `ls.1` beside the `ls.1.pod` that it was made from. */
function withoutGeneratedRoff(paths: string[]): string[] {
  const isRoff = (path: string): boolean => (formatOfName(path) ?? "roff") === "roff";
  const authored = new Set(paths.filter((path) => !isRoff(path)).map(stemOf));
  return paths.filter((path) => !isRoff(path) || !authored.has(stemOf(path)));
}

function pathsIn(folders: string[], globs: readonly string[], host: Host): string[] {
  return [
    ...new Set(folders.flatMap((folder) => expandGlobs(folder, globs, host).map((name) => resolve(folder, name)))),
  ];
}

function textOf(path: string, host: Host): string {
  return withoutUnicodeMarks(host.read(path)?.bytes ?? new Uint8Array()).toString("latin1");
}
