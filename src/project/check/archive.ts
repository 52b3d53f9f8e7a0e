import { basename, posix } from "node:path";
import { startOf, type Place } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import type { ProjectConfig } from "../config/index.js";
import type { Item } from "../ctan/folder-view.js";
import { isLicence, type Layout, type Tree } from "../ctan/layout.js";
import { hasDosLineEnds } from "../ctan/line-ends.js";
import { isReadme } from "../tag/mentions.js";
import type { Report } from "./findings.js";

const BY_PRODUCT =
  /\.(aux|log|toc|lo[ft]|idx|ilg|ind|gl[ogs]|out|hd|blg|fls|fdb_latexmk|synctex(\.gz)?|dvi|bak|orig)$/i;
const NAMES_LICENCE = /licen[cs]e|\blppl\b|public domain|\bGPL\b/i;

/** CTAN's rules for an upload. `generated` has the names of the files that batch files make. */
export function checkArchive(
  config: ProjectConfig,
  { ctan, tds }: Layout,
  generated: ReadonlySet<string>,
  project: Place,
  report: Report,
): void {
  const paths = [...ctan.keys()];
  const readme = [...ctan].find(([path]) => !path.includes("/") && isReadme(path))?.[1];
  if (!readme)
    report(
      "ctan-readme",
      "the archive has no README",
      project,
      "write a README.md that says what the package does, and its licence.",
    );
  if (!paths.some(isLicence) && !NAMES_LICENCE.test(readme ? asBuffer(readme.bytes).toString() : "")) {
    report(
      "ctan-licence",
      "the archive has no licence file, and no README names a licence",
      project,
      "add a LICENSE file, and name the licence in the README.",
    );
  }
  if (!paths.some((path) => /\.pdf$/i.test(path))) {
    report(
      "ctan-pdf",
      "the archive has no manual in PDF",
      project,
      "give a .dtx a driver, or name the manual in files.typeset.",
    );
  }
  if (!/^[a-z][a-z0-9_-]*$/.test(config.ctan.name) || config.ctan.name.length > 32) {
    const hint =
      "use at most 32 lower-case letters, digits and hyphens, starting with a letter, as ctan.name in dtxkit.toml.";
    report("ctan-name", `CTAN takes no package with the name ${config.ctan.name}`, project, hint);
  }
  const { sources, docs, demos, texts, install } = config.files;
  for (const glob of [sources, docs, demos, texts, install].flat().filter((each) => /(^|\/)\.\w/.test(each))) {
    report("ctan-hidden", `${glob} is hidden, so it is left out of the archive`, project, "give it a visible name.");
  }
  for (const tree of [ctan, tds]) checkClashes(tree, report);
  for (const [path, item] of [...ctan, ...[...tds].filter(([, { made }]) => made)])
    checkFile(path, item, config, report);
  for (const [path, { made, origin }] of ctan) {
    const name = posix.basename(path);
    if (made || !(BY_PRODUCT.test(name) || (generated.has(name) && /\.(sty|cls|clo|def|cfg|fd|ldf)$/.test(name))))
      continue;
    report(
      "ctan-generated",
      `${name} is generated, and CTAN wants only its source`,
      startOf(origin),
      "delete it, or list it in files.exclude.",
    );
  }
}

function checkFile(path: string, item: Item, config: ProjectConfig, report: Report): void {
  const name = posix.basename(path);
  const place = startOf(item.origin);
  const own = item.made ? item.flat : path;
  if (item.bytes.length === 0)
    report("ctan-empty", `${name} is empty`, place, "CTAN takes no empty file: fill it, or list it in files.exclude.");
  if (path.split("/").some((part) => part.startsWith(".")))
    report("ctan-hidden", `${path} is hidden`, place, "rename it, or list it in files.exclude.");
  if (/[^\w.+=@,/-]/.test(own))
    report(
      "ctan-name",
      `the name ${own} has a space, a shell character or one outside ASCII`,
      place,
      "rename the file.",
    );
  if (hasDosLineEnds(path, item.bytes, config)) {
    report(
      "ctan-line-ends",
      `${name} has CR in its line ends`,
      place,
      "the archive gets it with LF. To keep its bytes, list it in files.binary.",
    );
  }
}

function checkClashes(tree: Tree, report: Report): void {
  for (const { path, kept, lost } of tree.clashes) {
    report(
      "ctan-clash",
      `this file and ${kept.origin.split(/[\\/]/).slice(-2).join("/")} are both shipped as ${basename(path)}`,
      startOf(lost.origin),
      "only the other is in the archive. Rename one, or set ctan.flatten = false.",
      { mild: true },
    );
  }
  const seen = new Map<string, string>();
  for (const [path, { origin }] of tree) {
    const other = seen.get(path.toLowerCase());
    if (other)
      report(
        "ctan-clash",
        `${basename(path)} and ${basename(other)} differ only in case`,
        startOf(origin),
        "rename one: they are one file on Windows and macOS.",
      );
    seen.set(path.toLowerCase(), path);
  }
}
