import { describe, expect, test } from "vitest";
import { framesOf, reflowed } from "../../../src/document/panels.js";
import { plainText } from "../../../src/document/text.js";
import { colorFromParts } from "../../../src/readers/latex/reader/boxes/pdf-syntax.js";
import { compileCalculator } from "../../../src/readers/latex/reader/boxes/postscript-calculator.js";
import { nodesOf, printed, r, readBody } from "./read-latex.js";

const colored = (body) => readBody(body, { preamble: r`\usepackage{xcolor}\usepackage{colortbl}` });
const sizeOf = (box) =>
  printed(readBody(r`\setbox0\hbox{${box}}\the\wd0,\the\ht0,\the\dp0`))
    .split(",")
    .map(Number.parseFloat);
const near = (...sizes) => sizes.map((size) => expect.closeTo(size, 1));

describe("boxes have TeX's sizes", () => {
  test.each([
    [r`\fbox{\rule{10pt}{5pt}}`, [16.8, 8.4, 3.4]],
    [r`\parbox[t]{30pt}{\rule{1pt}{5pt}\\\rule{1pt}{5pt}}`, [30, 5, 12]],
    [r`\parbox[b]{30pt}{\rule{1pt}{5pt}\\\rule{1pt}{5pt}}`, [30, 17, 0]],
    [r`\parbox[c][40pt]{30pt}{x}`, [30, 22.5, 17.5]],
    [r`\begin{minipage}[b]{42pt}\baselineskip20pt mmm mmm mmm\end{minipage}`, [42, 44.4, 0]],
    [r`$\vcenter{\hrule height 10pt width 4pt}$`, [4, 7.5, 2.5]],
    [r`\valign{\vfil#\vfil\cr\hrule height 8pt width 3pt\cr\hrule height 2pt width 4pt\cr}`, [7, 8, 0]],
  ])("%s", (box, size) => expect(sizeOf(box)).toEqual(near(...size)));
});

describe("frames", () => {
  const PROSE = "Some words that fill the box. ".repeat(6);
  const framed = (content) => colored(r`\noindent\fcolorbox{red}{yellow}{\parbox{300pt}{${content}}}`);

  test("words in a frame reflow as framed words", () => {
    const [drawing] = nodesOf(readBody(r`a \fbox{key} b`), "drawing");
    expect(reflowed(drawing)).toMatchObject({ type: "styled", style: { framed: true }, children: [{ value: "key" }] });
  });

  test("a short passage keeps its look, and names its colours", () => {
    const [drawing] = nodesOf(framed(PROSE), "drawing");
    const [frame] = framesOf(drawing);
    expect(frame).toMatchObject({ color: "#ff0000", background: "#ffff00", thickness: 0.4 });
    expect(plainText(frame.children)).toBe(PROSE.trim());
  });

  test("a long one is a frame that may break", () => {
    const result = framed(`${PROSE}\n\n`.repeat(12));
    expect(nodesOf(result, "drawing")).toEqual([]);
    expect(result.tree.children[0]).toMatchObject({ role: "frame", background: "#ffff00", children: { length: 12 } });
  });

  test("a picture with text in it is no panel", () => {
    const [drawing] = nodesOf(
      readBody(r`\noindent\hbox{\pdfliteral{0 0 m 20 20 l S}\parbox{300pt}{${PROSE}}}`),
      "drawing",
    );
    expect(drawing.strokes).toHaveLength(1);
    expect(drawing.panel).toBeUndefined();
  });
});

test("a picture in a fraction lies in its place", () => {
  const result = readBody(r`$x+\frac{\hbox to 8pt{\pdfliteral{0 0 m 8 8 l S}\vrule height 8pt width 0pt\hss}}{y}$`);
  const [whole, picture] = nodesOf(result, "drawing");
  const [formula, inset] = whole.children;
  expect(result.host.diagnostics.all.filter(({ severity }) => severity !== "note")).toEqual([]);
  expect(picture.strokes).toHaveLength(1);
  expect(inset.x).toBeGreaterThan(15);
  expect(inset.y).toBeLessThan(formula.y - 2.5);
});

test("a cell's colour counts before its row's, and that before its column's", () => {
  const result = colored(
    r`\rowcolors{3}{green}{}\begin{tabular}{>{\columncolor{red}}ll}a&b\\\rowcolor{blue}c&\cellcolor{black}\color{white}d\\\the\rownum&f\end{tabular}`,
  );
  expect(nodesOf(result, "tableCell").map(({ background }) => background)).toEqual([
    "#ff0000",
    undefined,
    "#0000ff",
    "#000000",
    "#00ff00",
    "#00ff00",
  ]);
  expect(nodesOf(result, "styled")[0].style.color).toBe("#ffffff");
});

test("process inks look as a viewer shows them", () => {
  expect(
    [
      [1, 0, 0, 0],
      [0, 1, 1, 0],
      [0, 0, 0, 1],
    ].map(colorFromParts),
  ).toEqual(["#00adef", "#ed1c24", "#000000"]);
});

describe("a shading's function", () => {
  test.each([
    ["{ add 2 div }", [1.5]],
    ["{ 3 3 1 roll }", [3, 1, 2]],
    ["{ 2 copy lt { pop } { exch pop } ifelse }", [1]],
    ["{ 1 index exch sub 0 exch atan }", [1, 180]],
  ])("%s", (program, result) => {
    const stack = [1, 2];
    compileCalculator(program)(stack);
    expect(stack).toEqual(result);
  });

  test.each(["{ 1 loop }", "{ constructor }", "{ 1", "} }"])("%s is refused", (program) => {
    expect(compileCalculator(program)).toBeUndefined();
  });
});
