// Whole manuals, against what pdflatex makes of them or what their authors have published.
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { dtxkit, filesBelow, filesIn, reference, runTex, stampOf } from "./programs.js";
import { copyInstalledFiles, copyUncompressed, docFolder, isThere, linesOfList, uncompressedName } from "./tex-live.js";
import { compareManuals, textByMuPdf, textByPoppler } from "./text.js";
import { isBatchFile, unpackedByTex } from "./unpacking.js";

const pdfOf = (source) => source.replace(/\.\w+$/, ".pdf");

/** The manual's own batch file, or else the only one beside it. */
function batchFileOf(source) {
  const beside = filesIn(dirname(source)).filter((path) => path.endsWith(".ins"));
  return [source.replace(/dtx$/, "ins"), source].find(isBatchFile) ?? (beside.length === 1 ? beside[0] : undefined);
}

/** Two runs in a copy of the source's folder, with the package's files from `unpacked`. */
async function typeset(source, unpacked, folder) {
  const { dir, base, name } = parse(source);
  const cwd = join(folder, "work");
  mkdirSync(cwd);
  try {
    for (const path of filesIn(dir)) if (path !== pdfOf(source)) copyFileSync(path, join(cwd, basename(path)));
    if (unpacked) cpSync(unpacked, cwd, { recursive: true });
    const pass = async () => (await runTex("pdflatex", [`-jobname=${name}`, `\\input ${base}`], { cwd })).ok;
    if (!(await pass()) || !(await pass()) || !existsSync(join(cwd, `${name}.pdf`))) return false;
    renameSync(join(cwd, `${name}.pdf`), join(folder, "manual.pdf"));
    return true;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** A repository's own files may need a newer LaTeX than the installed one, whose files are then tried. */
function typesetByTex(source) {
  return reference(["manual", source, stampOf(dirname(source))], async (folder) => {
    const batch = batchFileOf(source);
    const unpacked = batch && (await unpackedByTex(batch));
    return (unpacked && (await typeset(source, unpacked, folder))) || typeset(source, undefined, folder);
  });
}

async function compareWith(expected, source, out, textOf, options) {
  const { ok, complaint } = await dtxkit(["render", source, "--to", "pdf", "--out", out], dirname(source), options);
  const { passed, detail } = compareManuals(await textOf(expected), await textOf(join(out, basename(pdfOf(source)))));
  return { passed: ok && passed, complaint, detail };
}

export const manuals = {
  needs: ["pdftex", "pdflatex", "kpsewhich", "pdftotext"],
  find: (input) =>
    filesBelow(input)
      .filter((path) => path.endsWith(".dtx") && /^[^%\n]*\\documentclass/m.test(readFileSync(path, "latin1")))
      .map((name) => ({ name })),
  async score({ name }, folder, options) {
    const byTex = await typesetByTex(name);
    if (!byTex) return "pdflatex cannot typeset it";
    copyFileSync(join(byTex, "manual.pdf"), join(folder, "by-pdflatex.pdf"));
    return compareWith(join(folder, "by-pdflatex.pdf"), name, folder, textByPoppler, options);
  },
};

export const published = {
  needs: ["kpsewhich", "mutool"],
  find(input) {
    if (!statSync(input).isDirectory())
      return linesOfList(input).map((name) => ({ name, source: join(docFolder(), name), isInstalled: true }));
    return filesBelow(input)
      .map(uncompressedName)
      .filter((path) => /\.(tex|dtx)$/.test(path) && isThere(pdfOf(path)))
      .map((name) => ({ name, source: name }));
  },
  async score({ source, isInstalled }, folder, options) {
    if (!isThere(source) || !isThere(pdfOf(source))) return "it is not installed";
    const [sources, expected] = [join(folder, "sources"), join(folder, "published.pdf")];
    const copy = join(sources, basename(source));
    copyUncompressed(dirname(source), sources);
    renameSync(pdfOf(copy), expected);
    if (isInstalled) copyInstalledFiles(basename(dirname(source)), sources);
    return compareWith(expected, copy, join(folder, "out"), textByMuPdf, options);
  },
};
