/** The author's design, with the installed TeX's trees, against what pdflatex makes of it. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readPdf } from "../writers/pdf/read.js";

const r = String.raw;
const scratch = mkdtempSync(join(tmpdir(), "dtxkit-design-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const PROSE = "A tray holds the small things that would otherwise be lost among the larger ones on a desk. ".repeat(9);
const BODY = r`\section{Trays}${PROSE}\par ${PROSE}\begin{itemize}\item Lid\end{itemize}Last\newpage Second`;

function render(preamble, body = BODY, flags = [], files = {}) {
  const cwd = mkdtempSync(join(scratch, "project-"));
  const source = `${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;
  for (const [name, text] of Object.entries({ "job.tex": source, ...files })) writeFileSync(join(cwd, name), text);
  const { DTXKIT_TEXMF: _, ...env } = process.env;
  const run = (...words) =>
    spawnSync(process.execPath, [resolve("out/dist/dtxkit.cjs"), "render", ...words], {
      cwd,
      env: { ...env, SOURCE_DATE_EPOCH: "1772452800", XDG_CACHE_HOME: join(scratch, "cache") },
      encoding: "utf8",
    });
  const { stderr } = run("job.tex", "--to", "pdf,json", "--out", "out", ...flags);
  return { cwd, run, stderr, ...readPdf(readFileSync(join(cwd, "out/job.pdf"))) };
}

/** The paper, the fonts, and the left edge and the foot of some words. */
function measured(cwd, pdf) {
  const boxes = execFileSync("pdftotext", ["-bbox", pdf, "-"], { cwd, encoding: "utf8" });
  const fonts = execFileSync("pdffonts", [pdf], { cwd, encoding: "utf8" }).match(/(?<=^[A-Z]{6}\+)\S+/gm);
  const at = (word) => new RegExp(`xMin="([\\d.]+)".*yMax="([\\d.]+)">${word}<`).exec(boxes).slice(1).map(Number);
  const paper = /width="([\d.]+)" height="([\d.]+)"/.exec(boxes).slice(1).map(Math.round);
  return { paper, fonts, places: ["Trays", "Lid", "Last", "Second"].flatMap(at) };
}

test.each([
  [r`\documentclass[12pt]{article}\usepackage[a5paper,margin=15mm]{geometry}`, ["CMR12", "CMBX12"]],
  [r`\documentclass[a4paper,twoside]{article}\usepackage{mathpazo}\linespread{1.2}`, ["URWPalladioL-Roma"]],
  [r`\documentclass[DIV=14,parskip=half]{scrartcl}\usepackage[T1]{fontenc}\usepackage{lmodern}`, ["LMSans10-Bold"]],
  [
    r`\documentclass[a4paper]{ltxdoc}\usepackage{times,titlesec}\titleformat*{\section}{\sffamily\Large}`,
    ["NimbusRomNo9L-Regu", "NimbusSanL-Regu"],
  ],
])("%s has pdflatex's paper, fonts and places", (preamble, fonts) => {
  const { cwd, stderr } = render(preamble);
  execFileSync("pdflatex", ["-interaction=batchmode", "job.tex"], { cwd });
  const [ours, theirs] = [measured(cwd, "out/job.pdf"), measured(cwd, "job.pdf")];
  expect([stderr, ours.paper]).toEqual(["", theirs.paper]);
  for (const list of [ours.fonts, theirs.fonts]) expect(list).toEqual(expect.arrayContaining(fonts));
  // That is less than a line.
  expect(Math.max(...ours.places.map((place, at) => Math.abs(place - theirs.places[at])))).toBeLessThan(11);
});

test.each([
  [
    r`\documentclass{article}\usepackage{fancyhdr}\pagestyle{fancy}\fancyhf{}\lhead{\leftmark}\rfoot{p.~\thepage}`,
    "1 TRAYS",
    /^p\.\s2$/,
  ],
  [r`\documentclass{scrartcl}\usepackage{scrlayer-scrpage}\ihead{Inner}\cfoot{}\ofoot{No \thepage}`, "Inner", /^No 2$/],
  [r`\documentclass{article}\pagestyle{headings}`, "1 TRAYS", /^Second$/],
])("%s has its head and foot", (preamble, head, foot) => {
  const { lines } = render(preamble).pages[1];
  expect([lines[0].text, lines.at(-1).text]).toEqual([expect.stringContaining(head), expect.stringMatching(foot)]);
});

test("two columns stand under a title that spans them", () => {
  const pdf = render(r`\documentclass[twocolumn]{article}\title{Across}`, r`\maketitle First ${PROSE.repeat(4)} Last`);
  const [title, first, last] = ["Across", "First", "Last"].map(pdf.line);
  expect([title.left < 306 && title.right > 306, first.right < 306, last.left > 306, last.page]).toEqual([
    true,
    true,
    true,
    1,
  ]);
});

test("a chapter starts on a right-hand page", () => {
  expect(render(r`\documentclass[a4paper]{book}`, r`\chapter{One}Text\chapter{Two}`).line("Two").page).toBe(3);
});

test("front matter has Roman numbers, in the contents too", () => {
  const body = r`\frontmatter\tableofcontents\chapter{Preface}\mainmatter\chapter{One}`;
  const pdf = render(r`\documentclass[a4paper]{book}`, body);
  expect(pdf.pages.map(({ lines }) => lines.at(-1)?.text)).toEqual(["i", undefined, "iii", undefined, "1"]);
  expect(pdf.pages[0].text).toMatch(/Preface\s*iii\n1\s*One\s*1\n/);
  expect(pdf.dictionaries).toContain("/Nums[0<</S/r>>4<</S/D>>]");
});

test("links and captions have the author's look", () => {
  const preamble = r`\documentclass[11pt]{article}\usepackage[labelfont=bf,labelsep=period]{caption}
    \usepackage[colorlinks,urlcolor=green]{hyperref}`;
  const pdf = render(preamble, r`\url{https://example.org}\begin{figure}[h]\caption{Lid}\end{figure}`);
  const { text, glyphs } = pdf.line("Lid");
  expect([text, glyphs[0].font, glyphs.at(-1).font]).toEqual(["Figure 1. Lid", "CMBX10", "CMR10"]);
  expect(pdf.pages[0].content).toContain("0 1 0 rg");
});

test("a family that the text names has its ligatures and its accents, in any design", () => {
  const { glyphs } = render(r`\documentclass{ltxdoc}`, r`\fontfamily{ppl}\selectfont fin\'e`).line("fin");
  expect(glyphs.map(({ text, font }) => `${text} ${font}`)).toEqual(
    ["fi", "n", "é"].map((text) => `${text} URWPalladioL-Roma`),
  );
});

test("fontspec finds a family by its name, and says which it cannot find", () => {
  const preamble = r`\documentclass{article}\usepackage{fontspec}\setmainfont{Latin Modern Sans}\setmonofont{No Such Mono}`;
  const pdf = render(preamble, r`office \textbf{bold}`);
  const { glyphs } = pdf.line("office");
  expect([glyphs[1].text, glyphs[1].font, glyphs.at(-1).font]).toEqual(["ffi", "LMSans10-Regular", "LMSans10-Bold"]);
  expect(pdf.stderr).toContain("warning: cannot find the font No Such Mono");
});

test("a manual that asks for no design has dtxkit's, which the flag and the key give to any", () => {
  const layoutOf = ({ lines }) => lines.map(({ text, left, y, glyphs }) => [text, left, y, glyphs[0].font]);
  const own = r`\documentclass{ltxdoc}\usepackage{times,geometry}`;
  const plain = layoutOf(render(r`\documentclass{ltxdoc}`));
  expect(plain[0].at(-1)).toBe("CMUSerif-Bold");
  expect(layoutOf(render(own, BODY, ["--design", "dtxkit"]))).toEqual(plain);
  expect(layoutOf(render(own, BODY, [], { "dtxkit.toml": 'design = "dtxkit"\n' }))).toEqual(plain);
  expect(
    render(r`\documentclass{ltxdoc}`, BODY, ["--design", "author"])
      .line("Lid")
      .glyphs.at(-1).font,
  ).toBe("CMR10");
});

test("a stock article has dtxkit's design, on the paper that pdflatex gives it", () => {
  const pdf = render(r`\documentclass{article}\usepackage{hyperref}`);
  expect([pdf.pages[0].width, pdf.lines[0].glyphs[0].font]).toEqual([612, "CMUSerif-Bold"]);
});

test("a stored tree keeps the design", () => {
  const pdf = render(r`\documentclass{scrartcl}\usepackage{charter,fancyhdr}\pagestyle{fancy}`);
  pdf.run("out/job.json", "--out", "again");
  expect(readPdf(readFileSync(join(pdf.cwd, "again/job.pdf"))).lines).toEqual(pdf.lines);
});

test("a picture at the top of a page covers the same dots as pdflatex's", () => {
  const body = r`\tikz\draw(0,0) grid (12,3);`;
  const { cwd } = render(r`\documentclass{article}\usepackage{tikz}\pagestyle{empty}\parindent0pt`, body);
  execFileSync("pdflatex", ["-interaction=batchmode", "job.tex"], { cwd });
  const inkOf = (pdf) => {
    const dots = execFileSync("pdftoppm", ["-gray", "-r", "144", pdf], { cwd, maxBuffer: 2 ** 24 }).subarray(
      -1224 * 1584,
    );
    return [dots.findIndex((shade) => shade < 200), dots.findLastIndex((shade) => shade < 200)];
  };
  expect(inkOf("out/job.pdf")).toEqual(inkOf("job.pdf"));
});

test("\\everypar starts the paragraphs, and not the heads", () => {
  const pdf = render(r`\documentclass{article}\parindent0pt`, r`\everypar{Note }First\par Second`);
  expect(pdf.pages[0].text.match(/Note/g)).toHaveLength(2);
});
