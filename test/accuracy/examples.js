// Worked examples, each as a document of one page, against pdflatex.
import { copyFileSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { comparePictures, pictureIn } from "./ink.js";
import { dtxkit, filesIn, reference, runTex } from "./programs.js";
import { bytesOf, copyInstalledFiles, docFolder, linesOfList, uncompressedName } from "./tex-live.js";
import { compareCharacters, lettersAndDigits, textByMuPdf } from "./text.js";

/** These print nothing, change from run to run, or need the rest of their manual. */
const UNREPEATABLE = /code only|animation|rand|rnd|remember picture|\\today|\\(page)?ref\b/;

/** The text of the manual's files whose paths start with `start`. */
function manualText(start) {
  const cut = start.lastIndexOf("/") + 1;
  const folder = join(docFolder(), start.slice(0, cut));
  const names = existsSync(folder) ? [...new Set(readdirSync(folder).map(uncompressedName))].sort() : [];
  return names
    .filter((name) => name.startsWith(start.slice(cut)) && name.endsWith(".tex"))
    .map((name) => bytesOf(join(folder, name)).toString())
    .join("");
}

function examplesOfLine(line, list) {
  const [, owner, start, environment, count, offset, preamble] =
    /^(\S+)\s+(\S+)\s+(\w+)\s+([1-9]\d*)\s+(\d+)\s+(.*)$/.exec(line) ?? [];
  if (!owner) throw new Error(`${list}: this line does not have the six fields of a list of examples: ${line}`);
  const pattern = new RegExp(
    String.raw`^ *\\begin\{${environment}\}(\[.*?\])? *%?\n(.*?)\\end\{${environment}\}`,
    "gms",
  );
  const all = [...manualText(start).matchAll(pattern)]
    .filter(([, options = "", body]) => !UNREPEATABLE.test(options + body))
    .map(([, options = "", body], index) => ({
      name: `${owner}-${index + 1}`,
      owner,
      text: String.raw`\documentclass{article}
\usepackage{amsmath,amssymb,graphicx,xcolor}
${preamble}${options.match(/\\use\w+library\{[^}]*\}/g)?.join("") ?? ""}
\pagestyle{empty}
\setlength\parindent{0pt}
\begin{document}
${body}
\end{document}
`,
    }));
  if (all.length === 0) throw new Error(`${list}: TeX Live's doc folder has no ${environment} in ${start}`);
  const step = Math.max(1, Math.floor(all.length / count));
  return all.filter((_, index) => index % step === offset % step).slice(0, Number(count));
}

function find(input) {
  if (!statSync(input).isDirectory()) return linesOfList(input).flatMap((line) => examplesOfLine(line, input));
  return filesIn(input)
    .filter((path) => path.endsWith(".tex"))
    .map((path) => ({ name: basename(path, ".tex"), text: readFileSync(path, "utf8") }));
}

function pageByTex(text) {
  return reference(["example", text], async (cwd) => {
    writeFileSync(join(cwd, "tex.tex"), text);
    const pass = () => runTex("pdflatex", ["tex.tex"], { cwd, seconds: 60 });
    const first = await pass();
    const last = first.ok && /rerun/i.test(first.text) ? await pass() : first;
    return (
      last.ok && last.text.replaceAll("\n", "").includes("(1 page,") && Boolean(await pictureIn(join(cwd, "tex.pdf")))
    );
  });
}

function kindOfExample(read, isBlank, compare) {
  return {
    needs: ["pdflatex", "kpsewhich", "pdftoppm", "mutool"],
    find,
    async score({ text, owner }, folder, options) {
      const byTex = await pageByTex(text);
      if (!byTex) return "pdflatex does not make one page of it";
      copyFileSync(join(byTex, "tex.pdf"), join(folder, "by-pdflatex.pdf"));
      const wanted = await read(join(folder, "by-pdflatex.pdf"));
      if (isBlank(wanted)) return "it prints nothing to compare";
      writeFileSync(join(folder, "ours.tex"), text);
      if (owner) copyInstalledFiles(owner, folder);
      const { complaint } = await dtxkit(["render", "ours.tex", "--to", "pdf"], folder, options);
      return { ...compare(wanted, await read(join(folder, "out/ours.pdf"))), complaint };
    },
  };
}

export const examples = kindOfExample(textByMuPdf, (text) => lettersAndDigits(text).length === 0, compareCharacters);
export const pictures = kindOfExample(pictureIn, (picture) => !picture, comparePictures);
