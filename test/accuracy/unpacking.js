// Batch files, against docstrip.
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, parse, relative } from "node:path";
import { dtxkit, filesBelow, reference, runTex, stampOf } from "./programs.js";

/** Plain TeX stops here in a self-extracting source, with its files written. */
const AT_DRIVER = /Undefined control sequence.\nl\.\d+ \\(documentclass|ProvidesFile|NeedsTeXFormat)\n/;

export function isBatchFile(path) {
  if (!path.endsWith(".dtx")) return path.endsWith(".ins") && existsSync(path);
  const extractsItself = /^[^%\n]*\\input\s*\{?(l3|ctx)?docstrip/m.test(readFileSync(path, "latin1"));
  return extractsItself && !existsSync(path.replace(/dtx$/, "ins"));
}

/** The folder with the files that docstrip writes. */
export function unpackedByTex(path) {
  const { dir, base, name, ext } = parse(path);
  return reference(["unpack", path, stampOf(dir)], async (folder) => {
    for (const program of ext === ".ins" ? ["pdftex", "pdflatex"] : ["pdftex"]) {
      const { ok, text } = await runTex(program, [`-output-directory=${folder}`, base], { cwd: dir });
      for (const ending of ["log", "aux", "pdf"]) rmSync(join(folder, `${name}.${ending}`), { force: true });
      if ((ok || (ext === ".dtx" && AT_DRIVER.test(text))) && filesBelow(folder).length > 0) return true;
      rmSync(folder, { recursive: true });
      mkdirSync(folder);
    }
    return false;
  });
}

function contentsOf(folder) {
  const unversioned = (path) => readFileSync(path, "latin1").replace(/(?<=docstrip utility) \(v[\w.]+\)/g, "");
  return new Map(filesBelow(folder).map((path) => [relative(folder, path), unversioned(path)]));
}

export const unpack = {
  needs: ["pdftex", "pdflatex"],
  find: (input) =>
    filesBelow(input)
      .filter(isBatchFile)
      .map((name) => ({ name })),
  async score({ name }, folder) {
    const byTex = await unpackedByTex(name);
    if (!byTex) return "TeX writes no file from it";
    const { ok, complaint } = await dtxkit(["unpack", name, "--out", folder], dirname(name), { alone: true });
    const [wanted, ours] = [contentsOf(byTex), contentsOf(folder)];
    const wrong = [...new Set([...wanted.keys(), ...ours.keys()])].filter(
      (file) => wanted.get(file) !== ours.get(file),
    );
    const detail = wrong.length > 0 ? `differs in ${wrong.slice(0, 4).join(", ")}` : "the same bytes";
    return { passed: ok && wrong.length === 0, complaint, detail };
  },
};
