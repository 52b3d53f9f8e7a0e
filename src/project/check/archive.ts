import { isUtf8 } from "node:buffer";
import { basename, posix } from "node:path";
import { startOf, type Place } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import { hashOf } from "../build/hash.js";
import { matchesAny, packagesOf, type ProjectConfig } from "../config/index.js";
import { isLicence, type Item, type Layout, type Tree } from "../ctan/layout.js";
import { hasDosLineEnds } from "../ctan/line-ends.js";
import { isReadme } from "../tag/mentions.js";
import type { Report } from "./findings.js";

const BY_PRODUCT =
  /\.(aux|log|toc|lo[ft]|idx|ilg|ind|gl[ogs]|out|hd|blg|fls|fdb_latexmk|synctex(\.gz)?|dvi|xdv|bak|orig|nav|snm|vrb|bcf|run\.xml|brf|swp|tmp)$/i;
const ARCHIVE = /\.(zip|tar|tgz|tar\.(gz|bz2|xz)|7z|rar)$/i;
const LARGE_BYTES = 40 * 2 ** 20;
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
/** A script, a program for Unix, macOS or Windows, or a command file. */
const PROGRAM = /^(#!|\x7fELF|MZ|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe)/;
const COMMON_NAME = /^(README(\.md|\.txt)?|[Mm]akefile(\.in|\.am)?)$/;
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
  if (readme && !paths.some((path) => /^README(\.md|\.txt)?$/.test(path))) {
    const hint = "name it README, README.md or README.txt.";
    report("ctan-readme", `CTAN does not take ${readme.flat} as a README`, startOf(readme.origin), hint, {
      mild: true,
    });
  }
  if (readme && !isUtf8(readme.bytes))
    report("ctan-readme", "the README is not text in UTF-8", startOf(readme.origin), "save it as UTF-8.", {
      mild: true,
    });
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
  checkDuplicates(ctan, report);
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
  const start = asBuffer(item.bytes).toString("latin1", 0, 4);
  const matches = (list: "binary" | "executable"): boolean =>
    [config, ...packagesOf(config)].some(({ files }) => matchesAny(name, files[list]));
  if (BYTE_ORDER_MARK.test(start) && !matches("binary"))
    report("ctan-byte-order-mark", `${name} starts with a byte-order mark`, place, "save it as UTF-8 without one.");
  if (matches("executable") && !PROGRAM.test(start) && !/\.(bat|cmd|ps1)$/i.test(name))
    report(
      "ctan-permissions",
      `${name} is marked as executable, and is no program`,
      place,
      "start it with a #! line, or take it off the list of executable files.",
    );
  if (start === "\x7fELF" && !matches("executable"))
    report(
      "ctan-permissions",
      `${name} is a program, and is not marked as executable`,
      place,
      "list it in files.executable or exefiles.",
    );
  if (ARCHIVE.test(name))
    report(
      "ctan-archive",
      `${name} is an archive within the archive`,
      place,
      "CTAN wants files unpacked. If it is an earlier release, list it in files.exclude.",
    );
  else if (item.bytes.length > LARGE_BYTES)
    report("ctan-archive", `${name} is larger than 40 MiB`, place, "make it smaller, or leave it out.");
  if (hasDosLineEnds(path, item.bytes, config)) {
    report(
      "ctan-line-ends",
      `${name} has CR in its line ends`,
      place,
      "the archive gets it with LF. To keep its bytes, list it in files.binary.",
    );
  }
}

/** TeX finds files by name alone, so CTAN wants each name once. */
function checkDuplicates(tree: Tree, report: Report): void {
  const [names, contents] = [new Map<string, string>(), new Map<string, string>()];
  for (const [path, { origin, bytes, made }] of tree) {
    const name = posix.basename(path);
    const content = made || bytes.length === 0 ? path : hashOf(bytes);
    const [namesake, twin] = [names.get(name), contents.get(content)];
    if (namesake && !COMMON_NAME.test(name))
      report("ctan-duplicate", `${path} and ${namesake} have the same name`, startOf(origin), "rename one of them.");
    else if (twin)
      report("ctan-duplicate", `${path} and ${twin} have the same content`, startOf(origin), "ship only one of them.");
    names.set(name, namesake ?? path);
    contents.set(content, twin ?? path);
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
