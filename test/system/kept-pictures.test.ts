import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { readLatex } from "../../src/readers/latex/index.js";
import { Observer } from "../../src/tex/replay/observer.js";
import { inMemory } from "../helpers.js";

const r = String.raw;
const texmf = ["DIST", "SYSVAR"].map((tree) =>
  execFileSync("kpsewhich", [`-var-value=TEXMF${tree}`])
    .toString()
    .trim(),
);

function read(parts, rereads) {
  const text = r`\documentclass{article}\usepackage{tikz}\usetikzlibrary{matrix,patterns}
\def\word{one}\newsavebox\kept\newlength\gap\newcounter{step}\tikzset{own/.style={}}\colorlet{ink}{black}
\begin{document}
${parts.join("\n")}
\word, \thestep, \the\gap, \usebox\kept
\end{document}
`;
  const options = { texmf, rereads, cacheFolder: resolve("out/test-cache/dtxkit") };
  const { host, source } = inMemory({ "job.tex": text }, options);
  return JSON.stringify([readLatex(source, host, {}), host.diagnostics.all], null, 1);
}

const pictures = [
  r`\node[draw,own]{\word};`,
  r`\draw[ink](0,0)--(\gap,1em)node{$x^\thestep$ \textbf{b}\emph{c}};`,
  r`\foreach\k in{1,2,3}
    \draw(0,0)--(\k*40:1)node{\k};`,
  r`\node{\usebox\kept};\node[text width=2cm]{Words that make two lines};`,
  r`\node{\stepcounter{step}\gdef\word{two}\global\gap=4pt};`,
  r`\node{\global\setbox\kept\hbox{inner \word}};`,
  r`\node(a){A};\node at(1,0){\tikz\fill circle(2pt);};\draw(a)--(1,1);`,
  r`\matrix[matrix of nodes]{a&b\\c&\word\\};`,
  r`\shade[left color=ink]rectangle(1,1);\fill[pattern=dots]circle(1);`,
  r`\node{\label{here}\ref{here}\footnotemark\the\inputlineno};`,
  r`\node{\misspelt};`,
  r`\node{\global\advance\fontdimen5\font1pt};\draw(0,0)--(1ex,0);`,
].map((body) => `\\begin{tikzpicture}\n${body}\n\\end{tikzpicture}`);
const others = [
  "Some words.",
  "",
  r`\section{Next}`,
  r`\def\word{three}`,
  r`\setlength\gap{9pt}`,
  r`\sbox\kept{outer \textit{box}}`,
  r`\tikzset{own/.style={circle}}`,
  r`\colorlet{ink}{red}`,
  r`\stepcounter{step}`,
  r`\Large`,
  r`\color{blue}`,
  r`\fontdimen5\font=7pt`,
  r`\tikz\draw(0,0)--(1ex,\gap)node{\word};`,
  r`\begin{tikzpicture}\node{half typed`,
];
const part = fc.constantFrom(...pictures, ...others);

test("after any edits, a reading with kept pictures gives what a fresh one gives", () => {
  const edit = fc.tuple(fc.nat(9), fc.nat(1), fc.array(part, { maxLength: 1 }));
  fc.assert(
    fc.property(
      fc.array(part, { minLength: 8, maxLength: 12 }),
      fc.array(edit, { minLength: 4, maxLength: 4 }),
      (start, edits) => {
        let parts = start;
        for (const [at, removed, added] of [[0, 0, []], ...edits]) {
          parts = parts.toSpliced(at, removed, ...added);
          expect(read(parts, true)).toBe(read(parts, false));
        }
      },
    ),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 10), endOnFailure: true },
  );
});

test.each(pictures.slice(0, 8))("picture %# is drawn again only where it has changed", (picture) => {
  const drawn = vi.spyOn(Observer.prototype, "finish");
  const timesDrawn = (...parts) => {
    drawn.mockClear();
    expect(read(parts, true)).toBe(read(parts, false));
    return drawn.mock.calls.length;
  };
  timesDrawn("Words.", picture, picture);
  expect(timesDrawn("New words.", "", "More.", picture, picture)).toBe(0);
  expect(timesDrawn("Words.", picture, picture.replace("\n", "\n\\draw(0,0)--(3,3);"))).toBe(1);
  drawn.mockRestore();
});
