/** Whether the archives hold all that the package is made of. */
import { basename, join } from "node:path";
import { startOf } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import { isWithin } from "../../host/paths.js";
import type { PackageBuild } from "../build/index.js";
import { jobId } from "../build/manuals.js";
import { WorkFolders } from "../build/work-folders.js";
import { defaultFiles } from "../config/defaults.js";
import { matchesAny, mentionOf } from "../config/index.js";
import type { Layout } from "../ctan/layout.js";
import { layoutOf, type Release } from "../ctan/releases.js";
import type { CodeFile } from "./commands.js";
import type { Report } from "./findings.js";

const CODE_SOURCES = ["ins", "sty", "cls", "dtx"].flatMap((ending) => [`*.${ending}`, `*/*.${ending}`]);
const PROVIDES = /^[^%\n]*\\Provides(Expl)?(Package|Class)\b|^%<[^>\n]*>\s*\\Provides(Expl)?(Package|Class)\b/m;

/** The names of the files that one package installs for TeX and its helpers. */
export function runtimeOf(built: PackageBuild, release: Release): Set<string> {
  return runtimeNames(layoutOf({ ...release, packages: [built] }, "runtime"));
}

function runtimeNames({ tds }: Layout): Set<string> {
  return new Set([...tds.keys()].filter((path) => !/^(doc|source)\//.test(path)).map((path) => basename(path)));
}

export function checkRuntime(built: PackageBuild, release: Release, report: Report): void {
  const { config, batches } = built;
  const { host, out } = release;
  if (built.incomplete || runtimeOf(built, release).size > 0) return;
  const isCode = (path: string): boolean =>
    !path.endsWith(".dtx") || PROVIDES.test(asBuffer(host.read(path)?.bytes ?? new Uint8Array()).toString("latin1"));
  const folders = new WorkFolders(config, host, out);
  const source = [
    ...folders
      .from(config.directories.source, config.files.sources)
      .filter(({ flat }) => matchesAny(flat, CODE_SOURCES)),
    // The list itself may be what is wrong. Styles for tests and examples do not count.
    ...folders
      .from(config.directories.source, CODE_SOURCES)
      .filter(({ path }) => !/^(test|example|support|doc)[^/]*\//i.test(path)),
  ].find(({ origin }) => isCode(origin));
  if (!source) return;
  const made = batches.flatMap(({ files }) => files.map(({ name }) => name));
  const [unpack, install, sources] = config.script
    ? ["unpackfiles", "installfiles", "sourcefiles"]
    : ["files.unpack", "files.install", "files.sources"];
  report(
    "ctan-no-runtime",
    `${config.name} would be released with nothing for TeX to load, although it has ${source.path}`,
    startOf(config.origins.at(-1) ?? source.origin),
    made.length > 0
      ? `${install} names none of the generated files, such as ${made[0]}.`
      : `no batch file has made anything. Check ${unpack} and ${install}: each picks from what ${sources} names.`,
  );
}

/** A misspelt guard in a batch file gives a package that is all comment. */
export function checkHasCode(installed: readonly CodeFile[], { config }: PackageBuild, report: Report): void {
  const isEmpty = ({ text }: CodeFile): boolean => !/^[ \t]*(?!\\endinput)[^%\s]/m.test(text);
  const packages = installed.filter(({ name }) => /\.(sty|cls)$/.test(name));
  for (const file of packages.filter(isEmpty)) {
    const hint = "do the guards that the batch file selects for it match those in the source?";
    const mild = !file.name.startsWith(`${config.name}.`) && !packages.every(isEmpty);
    report("ctan-no-runtime", `${file.name} has no code`, file.placeOf(1), hint, { mild });
  }
}

/** The lists that put files into an archive, or make them. Each has the folders in which l3build looks for its files. */
const LISTS = {
  sources: ["source"],
  unpack: ["source"],
  install: ["source"],
  scripts: ["source"],
  typeset: ["source", "doc"],
  typesetDemos: ["source", "doc"],
  docs: ["doc"],
  demos: ["doc"],
  manPages: ["doc"],
  texts: ["text", "doc"],
} as const;

/** A file that a list names outright and that is not there. If a skipped hook may have made it, the archive would lack it. */
export function checkListedExist(
  { config, batches, manuals }: PackageBuild,
  release: Release,
  layout: Layout,
  report: Report,
): void {
  const folders = new WorkFolders(config, release.host, release.out);
  const present = new Set([
    ...[...layout.ctan.values(), ...layout.tds.values()].flatMap(({ path }) => path.split("/")),
    ...batches.flatMap(({ source, files }) => [source, ...files.map(({ name }) => name)].map((name) => basename(name))),
    ...manuals.map(({ source }) => basename(source)),
  ]);
  for (const [list, places] of Object.entries(LISTS)) {
    const names = config.files[list as keyof typeof LISTS] ?? [];
    for (const name of names === defaultFiles[list as keyof typeof LISTS] ? [] : names) {
      if (/[*?]|(^|\/)\.\w/.test(name) || present.has(basename(name))) continue;
      if (places.some((place) => folders.from(config.directories[place], [name]).length > 0)) continue;
      const mayBeMade = config.script?.mayMakeFiles && !name.endsWith(".dtx");
      // A bundle's modules often share lists, of which each has only some files.
      if (!mayBeMade && config.bundle) continue;
      const hint = mayBeMade
        ? "a part of build.lua that is skipped may be what makes it. Make it before the release, or take it off the list."
        : "correct the name, or take it off the list.";
      report("ctan-unmatched", `${name} is listed, and is not there`, mentionOf(name, config, release.host), hint, {
        mild: !mayBeMade,
      });
    }
  }
}

/** Without a build.lua, all that the build reads is shipped. */
export function checkInputsShipped(built: PackageBuild, release: Release, { ctan }: Layout, report: Report): void {
  const { config, batches, manuals } = built;
  if (!config.script) return;
  const { directories, texmf, texPaths } = config;
  const shipped = new Set([...ctan.values()].flatMap(({ origin, made }) => (made ? [] : origin)));
  const support = [directories.support, ...(texmf ? [texmf] : []), ...texPaths].filter(
    (folder) => !isWithin(folder, config.directory),
  );
  const generated = new Set(batches.flatMap(({ source, files }) => files.map(({ name }) => join(source, "..", name))));
  const lacking = (id: string): string[] =>
    (release.read.get(id) ?? []).filter(
      (path) =>
        isWithin(config.directory, path) &&
        !shipped.has(path) &&
        !generated.has(path) &&
        // A class reads its .cfg file only if there is one.
        !path.endsWith(".cfg") &&
        !support.some((folder) => isWithin(folder, path)) &&
        release.host.kindOf(path) === "file",
    );
  for (const { source } of batches) {
    for (const path of lacking(`unpack ${source}`)) {
      const message = `${basename(source)} reads ${basename(path)}, which is not in the archive`;
      report("ctan-unshipped", message, startOf(path), "add it to sourcefiles, or nobody can unpack the package.", {
        mild: !matchesAny(basename(path), ["*.dtx", "*.fdd", "*.ins"]),
      });
    }
  }
  for (const { source, folder, kind } of manuals) {
    const paths =
      kind === "manual" ? ["read", "pdf", "tex"].flatMap((step) => lacking(jobId(step, source, folder))) : [];
    for (const path of paths.filter((each) => !matchesAny(basename(each), config.files.typesetSupport))) {
      const message = `${basename(source)} reads ${basename(path)}, which is not in the archive`;
      report("ctan-unshipped", message, startOf(path), "add it to docfiles, or nobody can typeset the manual.", {
        mild: true,
      });
    }
  }
}

/** `loaded` has what each installed file reads as TeX loads it. */
export function checkInputsInstalled(
  loaded: ReadonlyMap<CodeFile, string[]>,
  { config }: PackageBuild,
  layout: Layout,
  report: Report,
): void {
  const installed = runtimeNames(layout);
  const isOwn = (path: string): boolean =>
    isWithin(config.directory, path) &&
    ![config.directories.support, config.texmf, ...config.texPaths].some((folder) => folder && isWithin(folder, path));
  for (const [file, paths] of loaded) {
    for (const name of paths.filter(isOwn).map((path) => basename(path))) {
      // A .cfg file is for the user to supply.
      if (installed.has(name) || name.endsWith(".cfg")) continue;
      const line = file.text
        .split("\n")
        .findIndex(
          (text) =>
            text.split("%", 1)[0]?.includes(name.replace(/\.\w+$/, "")) &&
            /\\(input|Require|Load|Input|file_input)/.test(text),
        );
      report(
        "ctan-uninstalled",
        `${file.name} loads ${name}, which is not installed`,
        file.placeOf(line + 1 || 1),
        `add it to ${config.script ? "installfiles" : "files.install"}.`,
        { mild: !config.ctan.tds },
      );
    }
  }
}
