import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const WORDS =
  `the a of each macro argument is read expanded before after group token list counter register value width box line
  paragraph definition environment option package author reader must may never always first last optional mandatory
  difficult efficient alignment delimiter whenever otherwise because therefore which that its with without`.split(
    /\s+/,
  );

/** About 100 pages in ltxdoc, and the size of amsmath.dtx. */
export const USUAL_MACROS = 440;

/** The same numbers on every machine. */
function randomFrom(seed) {
  return (below) => ((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) % 1_000_003) % below;
}

function lettersOf(number) {
  return [...number.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join("");
}

function documentedMacro(number, random) {
  const name = (each) => `\\bench@${lettersOf(each)}`;
  const words = (count) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(" ");
  const code = Array.from(
    { length: 3 + random(5) },
    () => `  \\ifx${name(random(number + 1))}\\relax \\advance\\count@ #1\\fi`,
  );
  return [
    ...(number % 20 === 0 ? [`% \\section{The ${words(2)}}\\label{sec:${number}}`] : []),
    `% \\begin{macro}{${name(number)}}`,
    ...(number % 10 === 0 ? [`% \\changes{v1.${number % 7}}{2026/03/02}{The ${words(5)}}`] : []),
    `% The ${words(9)} \\emph{${words(2)}}`,
    `% |${name(random(number + 1))}| ${words(10)}, as in section~\\ref{sec:${20 * random(Math.floor(number / 20) + 1)}}.`,
    `% A ${words(6)} $x_i^2 + ${number}$ ${words(4)} \\marg{${words(1)}}.`,
    "%    \\begin{macrocode}",
    `\\def${name(number)}#1{%`,
    ...code,
    "}",
    "%    \\end{macrocode}",
    "% \\end{macro}",
    "%",
  ].join("\n");
}

/** Writes NAME.dtx and NAME.ins into a folder of their own, and returns their paths. */
export function generatePackage(parent, name, macros, folder = join(parent, name)) {
  const random = randomFrom(1);
  const [source, batch] = ["dtx", "ins"].map((ending) => join(folder, `${name}.${ending}`));
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    batch,
    `\\input docstrip\n\\keepsilent\n\\generate{\\file{${name}.sty}{\\from{${name}.dtx}{package}}}\n\\endbatchfile\n`,
  );
  writeFileSync(
    source,
    String.raw`% \iffalse
%<*driver>
\documentclass{ltxdoc}
\EnableCrossrefs\CodelineIndex\RecordChanges
\begin{document}\DocInput{${name}.dtx}\PrintChanges\PrintIndex\end{document}
%</driver>
%<*package>
% \fi
% \title{The ${name} package}\author{A benchmark}\maketitle\tableofcontents
${Array.from({ length: macros }, (_, number) => documentedMacro(number, random)).join("\n")}
% \iffalse
%</package>
% \fi
`,
  );
  return { source, batch };
}

/** Writes several packages of the usual size into one folder, and returns its path. */
export function generateBundle(parent, name, packages) {
  const folder = join(parent, name);
  for (let number = 0; number < packages; number++)
    generatePackage(parent, name + lettersOf(number), USUAL_MACROS, folder);
  return folder;
}

const PAGES = {
  frames: [
    String.raw`\usepackage[most]{tcolorbox}`,
    (number) =>
      String.raw`\begin{tcolorbox}[enhanced,title=Note ${number},colframe=red!60!black]A tray holds text.\end{tcolorbox}`,
  ],
  pictures: [
    String.raw`\usepackage{tikz}\usetikzlibrary{arrows.meta,positioning}`,
    (number) => String.raw`\begin{tikzpicture}\node[draw,rounded corners](a){Step ${number}};
\foreach\k in{1,...,6}\draw[-Stealth](a)--++(\k*60+${number}:1.5)node[circle,draw,fill=blue!15]{\k};\end{tikzpicture}`,
  ],
  units: [
    String.raw`\usepackage{siunitx}`,
    (number) =>
      String.raw`Lot ${number} weighs \qty{${number}.25e3}{\kilogram\per\metre\cubed}, within \numrange{${number}}{9000}.`,
  ],
};

/** Writes a document whose time goes into a real package, and returns its path. */
export function generatePage(parent, kind, count) {
  const [preamble, item] = PAGES[kind];
  const folder = join(parent, `${kind}-${count}`);
  const body = Array.from({ length: count }, (_, index) => item(index + 1)).join("\n\n");
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, `${kind}.tex`),
    `\\documentclass{article}\n${preamble}\n\\begin{document}\nThese are ${kind}.\n\n${body}\n\\end{document}\n`,
  );
  return join(folder, `${kind}.tex`);
}
