import { join, parse } from "node:path";
import type { Host } from "../../host/host.js";
import { expandGlobs, type ProjectConfig } from "../config/index.js";
import { EditableText } from "./editable-text.js";
import { findStamps, isFrozen, isoDate, valueOf, type Stamp } from "./stamps.js";

const TEX_SOURCES = "dtx ins fdd sty cls clo def cfg ldf fd bbx cbx lbx tex ltx"
  .split(" ")
  .map((ending) => `*.${ending}`);
const OTHER_TEXTS = [
  "*.md",
  "*.txt",
  "*.lua",
  "*.bst",
  "*.pod",
  "*.1",
  "README",
  "CHANGES",
  "ChangeLog",
  "NEWS",
  "dtxkit.toml",
];

export interface VersionedFile {
  file: EditableText;
  stamps: Stamp[];
}

export interface PackageVersion {
  /** As it is written, without a `v`. */
  version?: string;
  /** YYYY-MM-DD. */
  date?: string;
  file: EditableText;
  stamp: Stamp;
}

/** The files that `globs` match in the folders where a package keeps its texts. */
export function pathsIn(config: ProjectConfig, globs: string[], host: Host): string[] {
  const { source, doc, text } = config.directories;
  const folders = new Set([config.directory, source, doc, text]);
  return [
    ...new Set([...folders].flatMap((folder) => expandGlobs(folder, globs, host).map((name) => join(folder, name)))),
  ];
}

/** The files in which a package may keep its version. Sources come before what docstrip may have made from them. */
export function versionedFiles(
  config: ProjectConfig,
  host: Host,
  globs = [...TEX_SOURCES, ...OTHER_TEXTS],
): VersionedFile[] {
  return pathsIn(config, globs, host).flatMap((path) => {
    const source = isFrozen(parse(path).name) ? undefined : host.read(path);
    const file = source && new EditableText(source);
    if (!file || file.isBinary || /^.{0,8}generated with the docstrip utility/m.test(file.text.slice(0, 400)))
      return [];
    return [{ file, stamps: /\.(md|txt|pod)$|README$/i.test(path) ? [] : findStamps(file.text, path, config.name) }];
  });
}

/** The version of the file that is named after the package, or else the one that all its files agree on. */
export function packageVersion(name: string, files: readonly VersionedFile[]): PackageVersion | undefined {
  const all = files.flatMap(({ file, stamps }) =>
    stamps.map((stamp) => {
      const date = valueOf(stamp.marks, "date");
      return { version: valueOf(stamp.marks, "version"), date: date && isoDate(date), file, stamp };
    }),
  );
  const named = all.filter(({ stamp }) => stamp.name === name);
  const agreed = new Set(all.map(({ version, date }) => version ?? date)).size === 1;
  const candidates = named.length > 0 || !agreed ? named : all;
  const versioned = candidates.filter(({ version }) => version);
  return versioned.find(({ stamp }) => !stamp.secondary) ?? versioned[0] ?? candidates[0];
}
