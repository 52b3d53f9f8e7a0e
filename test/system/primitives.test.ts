import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { printed, r, readBody } from "../readers/latex/read-latex.js";

const folder = mkdtempSync(join(tmpdir(), "dtxkit-"));
afterAll(() => rmSync(folder, { recursive: true }));

function run(program, flags, source) {
  writeFileSync(join(folder, "job.tex"), source);
  execFileSync(program, ["-halt-on-error", ...flags, "job"], { cwd: folder });
}

/** An empty format holds the program's strings. Each part of them that means itself is a primitive. */
function primitivesOfPdftex() {
  run("pdftex", ["-ini", "-etex"], r`\dump`);
  const format = readFileSync(join(folder, "job.fmt"));
  const pool = (format[0] === 0x1f ? gunzipSync(format) : format).toString("latin1");
  const parts = new Set(
    pool
      .match(/[A-Za-z]{2,}/g)
      .flatMap((run) =>
        [...run].flatMap((_, start) =>
          Array.from({ length: 34 }, (__, length) => run.slice(start, start + length + 2)),
        ),
      ),
  );
  const tests = [...parts].map((name) => r`\ifcsname ${name}\endcsname\immediate\write1{${name}}\fi`);
  run(
    "pdftex",
    ["-ini", "-etex"],
    `\\catcode123=1 \\catcode125=2 \\immediate\\openout1=names\n${tests.join("\n")}\\end`,
  );
  return readFileSync(join(folder, "names.tex"), "utf8").trim().split("\n");
}

test("every primitive of pdfTeX is there", () => {
  const names = primitivesOfPdftex();
  const body = names.map((name) => r`\ifcsname ${name}\endcsname\else ${name} \fi`).join("%\n");
  expect(names.length).toBeGreaterThan(500);
  expect(printed(readBody(body))).toBe("");
});

// Rules and kerns have the same size with any font.
const RULE = r`\vrule width 4pt height 3pt depth 1pt`;
const SIZE = r`\the\wd0,\the\ht0,\the\dp0`;

test.each([
  ["an hbox adds its parts up", r`\setbox0\hbox{${RULE}\kern2pt\hskip1pt plus 1fil\raise2pt\hbox{${RULE}}}`, SIZE],
  ["a box takes the size that it is given", r`\setbox0\hbox spread 3pt{${RULE}}\ht0=9pt`, SIZE],
  [
    "baselines keep their distance",
    r`\baselineskip10pt\setbox0\vbox{\hbox{${RULE}}\moveright2pt\hbox{${RULE}}\kern1pt}`,
    SIZE,
  ],
  [
    "\\lineskip keeps lines apart",
    r`\baselineskip1pt\lineskip2pt\setbox0\vtop{\hbox{${RULE}}\hbox{${RULE}}\nointerlineskip\hbox{${RULE}}}`,
    SIZE,
  ],
  [
    "a copy leaves its box, and \\box empties it",
    r`\setbox2\hbox{${RULE}}\setbox0\hbox{\unhcopy2\copy2\box2}`,
    r`${SIZE}\ifvoid2 v\fi\ifhbox0 h\fi\ifvbox0 x\fi`,
  ],
  [
    "the last box can be taken back",
    r`\setbox2\hbox{\kern1pt\hbox{${RULE}}\global\setbox1\lastbox}\setbox0\box1`,
    r`${SIZE},\the\wd2`,
  ],
  [
    "the end of a list can be read",
    r`\setbox0\hbox{\kern1pt\penalty5\hskip2pt minus1pt\xdef\a{\the\lastskip,\the\lastnodetype}\unskip\xdef\a{\a,\the\lastpenalty}\unpenalty\xdef\a{\a,\the\lastkern}\unkern}`,
    r`\a,${SIZE}`,
  ],
  [
    "a box splits between its lines",
    r`\baselineskip10pt\splittopskip0pt\setbox2\vbox{\hbox{${RULE}}\hbox{${RULE}}\hbox{${RULE}}}\setbox0\vsplit2 to 14pt`,
    r`${SIZE},\the\ht2`,
  ],
  [
    "an alignment's columns are as wide as their widest entries",
    r`\baselineskip10pt\setbox0\vbox{\tabskip1pt\halign{#\hfil&&\kern1pt#\cr${RULE}&\kern9pt&\omit\cr\noalign{\kern2pt}\omit\span\omit\kern20pt\crcr}}`,
    SIZE,
  ],
  [
    "a template may read its entry",
    r`\def\take#1\done{\xdef\a{[#1]}}\setbox0\vbox{\halign{\take#\done&#\cr x{&}y&z\cr}}`,
    r`\a`,
  ],
  [
    "a box knows its mode",
    r`\setbox0\vbox{\xdef\a{\ifinner i\fi\ifvmode v\fi\the\currentgrouptype}\hbox{\xdef\a{\a\ifhmode h\fi}}}`,
    r`\a`,
  ],
  [
    "tokens go into each box and paragraph",
    r`\gdef\a{}{\everyhbox{\xdef\a{\a h}}\everyvbox{\xdef\a{\a v}}\setbox0\vbox{\everypar{\xdef\a{\a p}}\hbox{}x\par}}`,
    r`\a`,
  ],
  [
    "a font keeps its parameters",
    r`\font\f=cmr10 at 3sp \fontdimen20\f=5sp \hyphenchar\f=7 \skewchar\f=8 \font\g=cmtt10 scaled 2000 `,
    r`\number\fontdimen20\f,\the\hyphenchar\f,\the\skewchar\f,\fontname\g,\pdffontsize\g`,
  ],
])("pdfTeX agrees: %s", (_rule, setup, expression) => {
  run(
    "pdflatex",
    [],
    r`\documentclass{article}\begin{document}${setup}\relax\immediate\openout9=result \immediate\write9{${expression}}\end{document}`,
  );
  const result = readBody(r`${setup}\relax\edef\result{${expression}}\ttfamily\detokenize\expandafter{\result}`);
  expect([printed(result), result.said]).toEqual([readFileSync(join(folder, "result.tex"), "utf8").trim(), []]);
});
