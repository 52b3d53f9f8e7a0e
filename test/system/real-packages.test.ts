import { execFile, execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, test } from "vitest";

const r = String.raw;
const scratch = mkdtempSync(join(tmpdir(), "dtxkit-real-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function project(preamble, body, files = {}) {
  const folder = mkdtempSync(join(scratch, "project-"));
  const source = `\\documentclass{article}${preamble}\n\\begin{document}\nSTART ${body} STOP\n\\end{document}\n`;
  for (const [name, text] of Object.entries({ "job.tex": source, ...files })) writeFileSync(join(folder, name), text);
  return folder;
}

/** Renders with the installed TeX's trees, and gives what dtxkit said. */
async function render(cwd, flags = ["--strict"], cache = join(scratch, "cache")) {
  const { DTXKIT_TEXMF: _, ...env } = process.env;
  const words = [resolve("out/dist/dtxkit.cjs"), "render", "job.tex", "--to", "pdf,html", "--out", "out", ...flags];
  const options = { cwd, env: { ...env, XDG_CACHE_HOME: cache } };
  return (await promisify(execFile)(process.execPath, words, options)).stderr;
}

function textOf(folder, pdf) {
  const text = execFileSync("pdftotext", ["-raw", join(folder, pdf), "-"], { encoding: "utf8" });
  return /START(.*)STOP/s.exec(text)[1].normalize("NFKC").replace(/\s/g, "");
}

const NATBIB = r`\begin{thebibliography}{9}\bibitem[Guild(1988)]{tr} A report.\end{thebibliography}`;

test.each([
  ["siunitx", r`\usepackage{siunitx}`, r`\qtyrange{0.13}{0.67}{\milli\metre}, \num{12345.678}`],
  [
    "xpatch",
    r`\usepackage{xpatch}\newcommand\tray[1][x]{old #1}`,
    r`\xpatchcmd\tray{absent}{new}{yes}{no} \xpatchcmd\tray{old}{new}{yes}{no} \tray`,
  ],
  [
    "a package's date",
    r`\usepackage{alphalph}\makeatletter\@ifpackagelater{alphalph}{2999/01/01}{\def\x{later}}{\def\x{earlier}}`,
    r`\x\ \alphalph{28}`,
  ],
  ["natbib", r`\usepackage{natbib}\AtEndDocument{${NATBIB}}`, r`\citeauthor{tr}, \citeyear{tr}, \citep{tr}`],
  ["fp and xstring", r`\usepackage{fp,xstring}`, r`\FPeval\x{round(2/3:4)}\x\ \StrSubstitute{a-b-c}{-}{+}`],
  [
    "a second reading",
    r`\usepackage{totcount}\newtotcounter{slots}`,
    r`\total{slots} slots\stepcounter{slots}\stepcounter{slots}`,
  ],
  [
    "expl3's internals",
    r`\usepackage{fp}`,
    r`\ExplSyntaxOn\seq_set_split:Nnn\l_tmpa_seq{,}{a,b}\cs_set:Npn\__seq_item:n#1{(#1)}\l_tmpa_seq\ExplSyntaxOff`,
  ],
  ["a test for a file far away", r`\usepackage{fp}`, r`\IfFileExists{/no/such/font.ttf}{yes}{no}`],
  ["\\selectfont after \\nullfont", r`\usepackage{fp}`, r`\selectfont{\nullfont lost\selectfont kept}`],
  [
    "code that adds to an item's label",
    r`\usepackage{fp}\makeatletter\def\scored{\item\global\setbox\@labels\hbox{\unhbox\@labels(3 points) }}`,
    r`\begin{enumerate}\scored One\begin{enumerate}\scored Inner\end{enumerate}\item Two\end{enumerate}`,
  ],
  [
    "verbatim lines that a package shapes",
    r`\usepackage{verbatimbox}`,
    `\\begin{verbbox}[\\theVerbboxLineNo:]\nfirst\nsecond\n\\end{verbbox}\n\\theverbbox`,
  ],
  [
    "a last column that gathers its cells",
    r`\usepackage{siunitx}`,
    r`\begin{tabular}{lS[table-format=2.1]}a&30.5\\b&27\\c&1e3\end{tabular}`,
  ],
  ["a patch before an environment", r`\usepackage{amsmath,lineno}`, r`$\vphantom{\bigl(x)}y$`],
  [
    "a length in pgf after its unit has changed",
    r`\usepackage{tikz}`,
    r`\tikz{\foreach\k in{1,...,30}{\ifnum\k=30 \node{\fontdimen5\font=9pt};\fi\pgfmathparse{1ex}\xdef\x{\pgfmathresult}}}\x`,
  ],
  ["the size of a box", r`\usepackage{fp}`, r`\setbox0\hbox to 20pt{\vrule height 3pt\hss}\the\wd0, \the\ht0`],
  [
    "the project's own xspace",
    r`\usepackage{xspace}`,
    r`a\xspace b`,
    { "xspace.sty": r`\ProvidesPackage{xspace}\def\xspace{(mine)}` },
  ],
])("%s prints what pdflatex prints", { timeout: 120_000 }, async (_name, preamble, body, files = {}) => {
  const folder = project(preamble, body, files);
  await render(folder);
  for (let pass = 0; pass < 2; pass++) execFileSync("pdflatex", ["-halt-on-error", "job"], { cwd: folder });
  expect(textOf(folder, "out/job.pdf")).toBe(textOf(folder, "job.pdf"));
});

test("\\includeonly leaves the other files out", { timeout: 120_000 }, async () => {
  const files = { "x.tex": "ex", "y.tex": "why" };
  const folder = project(r`\usepackage{fp}\includeonly{x}`, r`\include{x}\include{y}`, files);
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toMatch(/^\d(job)ex\d\1$/);
});

test("the real kernel reads nothing outside the project", { timeout: 120_000 }, async () => {
  writeFileSync(join(scratch, "outside.tex"), "secret");
  const folder = project(r`\usepackage{fp}`, r`\input{../outside}`);
  await expect(render(folder, [])).rejects.toThrow(/job\.tex:3:\d+: error: .*outside the project/);
});

test("a negated relation from a symbol font is set, not shown as source", { timeout: 120_000 }, async () => {
  const preamble = r`\usepackage{fp}\DeclareSymbolFont{b}{U}{msb}{m}{n}\DeclareMathSymbol\mine\mathrel{b}{"0E}`;
  const folder = project(preamble, r`$\begin{array}{c}a\mine b\end{array}$`);
  expect(await render(folder)).not.toContain("cannot set");
  expect(textOf(folder, "out/job.pdf")).toMatch(/^(?=.*⪯)[^\\]+$/);
});

test("the kernel runs in a tree without Unicode's tables, and says so", { timeout: 240_000 }, async () => {
  const tree = join(scratch, "small-tree");
  for (const name of ["latex.ltx", "expl3.sty"]) {
    const folder = dirname(execFileSync("kpsewhich", [name], { encoding: "utf8" }).trim());
    cpSync(folder, join(tree, "tex/latex", name), { recursive: true });
  }
  const folder = project(r`\usepackage{mine}`, r`\MakeUppercase{ab}`, { "mine.sty": "%\n" });
  expect(await render(folder, ["--strict", "--texmf", tree])).toContain("lacks the package unicode-data");
  expect(textOf(folder, "out/job.pdf")).toBe("AB");
});

test("enumitem's keys work where a class has loaded it", { timeout: 120_000 }, async () => {
  const folder = project(r`\usepackage{fp}`, r`\begin{enumerate}[label=\alph*)]\item x\end{enumerate}`);
  const source = join(folder, "job.tex");
  writeFileSync(source, readFileSync(source, "utf8").replace("article", "l3doc"));
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toBe("a)x");
});

test("TikZ runs, and its picture is drawn", { timeout: 120_000 }, async () => {
  const folder = project(r`\usepackage{tikz}`, r`\tikz\draw[fill=red] (0,0) rectangle node {label} (2,1);`);
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toBe("label");
  expect(readFileSync(join(folder, "out/job.html"), "utf8")).toMatch(/<svg.*<path[^>]*fill="(#f00|#ff0000)"/s);
});

test("a manual for LuaLaTeX sees its engine, and Lua code is reported", { timeout: 120_000 }, async () => {
  const body = r`\iftutex wide\else narrow\fi\ \number${"`"}é \directlua{tex.print(1)}`;
  const folder = project(r`\usepackage{iftex,fontspec,fp}`, body);
  expect(await render(folder, [])).toMatch(/job\.tex:3:\d+: \w+: Lua code cannot be run/);
  expect(textOf(folder, "out/job.pdf")).toBe("wide233");
});

test("a saved preamble gives the same manual, and follows a change in a package or before it", async () => {
  const own = (unit) => r`\RequirePackage{siunitx}\edef\mine{\noexpand\qty{\amount}{\noexpand${unit}}}`;
  const folder = project(r`\def\amount{1}\usepackage{mine}`, r`\mine`, { "mine.sty": own(r`\metre`) });
  const page = async () => (await render(folder), readFileSync(join(folder, "out/job.html"), "utf8"));
  expect(await page()).toBe(await page());
  expect(readdirSync(join(scratch, "cache/dtxkit/entries")).join()).toContain("preamble");
  const source = join(folder, "job.tex");
  writeFileSync(source, readFileSync(source, "utf8").replace("amount{1}", "amount{2}"));
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toBe("2m");
  writeFileSync(join(folder, "mine.sty"), own(r`\gram`));
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toBe("2g");
});

test("two runs at once share a cache, and a damaged one is made anew", { timeout: 240_000 }, async () => {
  const cache = join(scratch, "other-cache");
  const folders = [1, 2, 3].map(() => project(r`\usepackage{fp}`, r`\FPeval\x{round(1/4:2)}\x`));
  await Promise.all(folders.slice(0, 2).map((folder) => render(folder, ["--strict"], cache)));
  const entries = join(cache, "dtxkit/entries");
  const formats = readdirSync(entries).filter((name) => name.startsWith("format"));
  expect(formats).toHaveLength(1);
  const format = join(entries, formats[0]);
  const { size } = statSync(format);
  truncateSync(format, size >> 1);
  await render(folders[2], ["--strict"], cache);
  expect(folders.map((folder) => textOf(folder, "out/job.pdf"))).toEqual(["0.25", "0.25", "0.25"]);
  expect(statSync(format).size).toBeGreaterThan(size * 0.9);
});

test("a package's own symbols are set within a script, and geometry starts without a word", async () => {
  const folder = project(r`\usepackage{geometry,stmaryrd}`, r`$x^{\boxast\boxbslash}$`);
  expect(await render(folder)).not.toMatch(/note|warning/);
});

test("what the hook at the start of the document prints is kept", async () => {
  const folder = project(r`\usepackage{fp}\AtBeginDocument{START Sheet 1}`, "body");
  await render(folder);
  expect(textOf(folder, "out/job.pdf")).toBe("Sheet1STARTbody");
});

test("a loop that counts the pages shipped out is broken off, and the manual is kept", async () => {
  const folder = project(
    r`\newcount\shipped\usepackage{fp}\AddToHook{shipout/before}{\global\advance\shipped1 }
\AtEndDocument{\loop\ifnum\shipped<6 \null\newpage\repeat}`,
    "body",
  );
  expect(await render(folder, [])).toContain("this loop waits for an output routine");
  expect(textOf(folder, "out/job.pdf")).toBe("body");
});

test("a picture in a formula is set although a phantom repeats it", async () => {
  const folder = project(r`\usepackage{xcolor,fp}\def\x{\colorbox{cyan}{in}}`, r`$\left|\x\vphantom{\x}\right|$`);
  expect(await render(folder)).toBe("");
  expect(textOf(folder, "out/job.pdf").match(/in/g)).toHaveLength(1);
});

test("verbatim text from a box stays in its sentence, and a light rule keeps its colour", async () => {
  const body = r`\begin{myverbbox}{\hash}#1\end{myverbbox}
Use \hash{} here. {\color{black!10}\rule{2cm}{1cm}}`;
  const folder = project(r`\usepackage{verbatimbox,xcolor}`, body);
  await render(folder);
  const html = readFileSync(join(folder, "out/job.html"), "utf8");
  expect(html).toMatch(/Use <code>#1<\/code> here/);
  expect(html).toContain("#e6e6e6");
});

test("a package's own list has the entries before it and after it", async () => {
  const folder = project(r`\usepackage{todonotes}`, r`\todo[inline]{early}\listoftodos\todo[inline]{late}`);
  await render(folder);
  expect(textOf(folder, "out/job.pdf").match(/early|late/g)).toEqual(["early", "early", "late", "late"]);
});

test.each([
  [r`\usepackage{eso-pic}\AddToShipoutPictureBG{\put(100,300){lost}}`, ""],
  [r`\usepackage[absolute]{textpos}`, r`\begin{textblock}{3}(2,5)lost\end{textblock}`],
])("what %s adds to a page is reported", async (preamble, body) => {
  expect(await render(project(preamble, body), [])).toContain("laid over or under the pages is left out: lost");
});
