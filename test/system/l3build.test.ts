/** Builds generated projects with the real l3build and with dtxkit. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { scratch } from "../cli/harness.js";
import { DTX, INS } from "../project/release/tray.js";

const layouts = fc.record({
  sourceFolder: fc.constantFrom(".", "source"),
  docFolder: fc.constantFrom(".", "doc"),
  /** Where the globs have to reach, below the source folder. */
  codeIn: fc.constantFrom("", "code/"),
  batchIn: fc.constantFrom("", "setup/"),
  data: fc.constantFrom("none", "folder", "files", "anywhere"),
  parts: fc.constantFrom("none", "folder", "files"),
  guide: fc.boolean(),
  support: fc.boolean(),
  strayBatchFile: fc.boolean(),
  extras: fc.boolean(),
  located: fc.boolean(),
  wholeTree: fc.boolean(),
  renamed: fc.boolean(),
  flatten: fc.boolean(),
  flattenTds: fc.boolean(),
  packTds: fc.boolean(),
  bundle: fc.constantFrom(false, false, true),
});

const lua = (value) =>
  Array.isArray(value)
    ? `{${value.map(lua).join(", ")}}`
    : typeof value === "object"
      ? value.code
      : JSON.stringify(value);
const script = (variables) =>
  Object.entries(variables)
    .map(([name, value]) => `${name} = ${lua(value)}\n`)
    .join("");

function projectOf(layout) {
  const files = {};
  const put = (folder, name, text) => (files[posix.join(layout.bundle ? "tray" : "", folder, name)] = text);
  const [source, doc] = [
    (name, text) => put(layout.sourceFolder, name, text),
    (name, text) => put(layout.docFolder, name, text),
  ];
  const set = {
    module: "tray",
    sourcefiledir: layout.sourceFolder,
    docfiledir: layout.docFolder,
    sourcefiles: [`${layout.codeIn}*.dtx`, `${layout.batchIn}tray.ins`],
    installfiles: ["*.sty"],
    docfiles: [],
    typesetfiles: ["*.dtx"],
    typesetruns: 1,
    flatten: layout.flatten,
    flattentds: layout.flattenTds,
  };
  const inputs = [];
  // l3build loses the PDFs if their folder is not there.
  doc("unlisted.txt", "Not shipped.\n");
  source(`${layout.batchIn}tray.ins`, INS);
  if (layout.strayBatchFile) source("debug.ins", INS.replace("tray.sty", "debug.sty"));
  if (layout.data !== "none") {
    for (const name of ["data/a.def", "data/deep/b.def"]) source(name, `% ${name}\n`);
    set.sourcefiles.push({ folder: "data", files: "data/*.def", anywhere: "**/*.def" }[layout.data]);
    set.installfiles.push(layout.data === "folder" ? "data" : "*.def");
  }
  if (layout.parts !== "none") {
    doc("parts/intro.tex", "An introduction.\n");
    set.docfiles.push(layout.parts === "folder" ? "parts" : "parts/*.tex");
    inputs.push(layout.parts === "folder" ? "parts/intro" : "intro");
  }
  if (layout.guide) {
    doc("guide.tex", "\\documentclass{article}\\usepackage{tray}\\begin{document}\\tray\\end{document}\n");
    set.typesetfiles.push("guide.tex");
  }
  if (layout.support) {
    files["support/shared/legal.tex"] = "The terms.\n";
    set.typesetsuppfiles = ["shared/*.tex"];
    inputs.push("legal");
  }
  if (layout.extras) {
    for (const name of ["tray.bst", "tray.ist", "run.lua"]) source(name, `#!${name}\n`);
    for (const name of ["tray.1", "tray.bib", "sample.cfg"]) doc(name, `% ${name}\n`);
    set.sourcefiles.push("*.bst", "*.ist", "run.lua");
    Object.assign(set, {
      scriptfiles: ["run.lua"],
      exefiles: ["run.lua"],
      scriptmanfiles: ["tray.1"],
      demofiles: ["*.cfg"],
    });
  }
  if (layout.located) set.tdslocations = ["tex/generic/tray/*.sty", "doc/generic/tray/guide.*"];
  if (layout.wholeTree) {
    put("fonts", "map/tray.map", "% map\n");
    set.tdsdirs = { code: '{fonts = "fonts"}' };
  }
  source(`${layout.codeIn}tray.dtx`, DTX.replace("makes a tray.", inputs.map((name) => `\\input{${name}}`).join(" ")));

  const readme = layout.renamed ? "CTAN.md" : "README.md";
  const release = { textfiles: [readme], ctanreadme: readme, packtdszip: layout.packTds, ctanpkg: "kit" };
  files[readme] = "Under the LPPL.\n";
  if (!layout.bundle) return { ...files, "build.lua": script({ ...set, ...release }) };
  return {
    ...files,
    "build.lua": script({ bundle: "kit", modules: ["tray"], ...release }),
    "tray/build.lua": script({ ...set, bundle: "kit", maindir: ".." }),
  };
}

/** Each file's text, but for those that hold the time or another program's work. */
function contentsOf(files) {
  return Object.fromEntries(
    Object.entries(files)
      .filter(([name]) => !name.endsWith("/") && !name.startsWith("dtxkit/"))
      .map(([name, bytes]) => [name, /\.(pdf|zip)$/.test(name) ? "" : Buffer.from(bytes, "latin1").toString("latin1")]),
  );
}

const samples = fc.sample(layouts, { numRuns: Number(process.env.LAYOUTS ?? 24), seed: 16 });

test.each(samples)("archives and installed files are l3build's: %j", async (layout) => {
  const [ours, theirs] = [scratch(projectOf(layout)), scratch(projectOf(layout))];
  const l3build = (...words) => execFileSync("l3build", words, { cwd: theirs.path, stdio: "ignore" });
  const archive = (folder, name) => contentsOf(unzipSync(readFileSync(folder.at(name))));
  for (const call of ["ctan", "install --texmfhome tree"]) expect(await ours.dtxkit(call)).toMatchObject({ status: 0 });
  l3build("ctan");
  l3build("install", "--texmfhome", theirs.at("tree"));
  expect(archive(ours, "out/kit-ctan.zip")).toEqual(archive(theirs, "kit-ctan.zip"));
  expect(archive(ours, "out/kit.tds.zip")).toEqual(archive(theirs, "build/distrib/tds/kit.tds.zip"));
  // dtxkit installs man pages with the scripts that they describe, and l3build only with --full.
  const { "doc/man/man1/tray.1": _, ...installed } = contentsOf(ours.contents("tree"));
  expect(installed).toEqual(contentsOf(theirs.contents("tree")));
});
