import { describe, expect, it } from "vitest";
import { parseSimple } from "../../../src/layout/math/simple.js";
import { paragraph } from "../../document/nodes.js";
import { offPage, pdfOf } from "./write.js";

const inline = (value) => pdfOf(paragraph({ type: "inlineMath", value }));
const display = (value) => pdfOf({ type: "math", value });

/** Each character, with its place. */
const placed = ({ lines }) =>
  lines
    .slice(0, -1)
    .flatMap(({ y, glyphs }) => glyphs.map((glyph) => ({ ...glyph, y })))
    .filter(({ text }) => text !== " ");

describe("a formula", () => {
  it("copies as its characters", async () => {
    expect((await inline("\\alpha - 1 \\le \\mathit{size}")).lines[0].text).toBe("α − 1 ≤ size");
  });

  it("has TeX's spaces: around a binary minus, and none after a unary one", async () => {
    const [sign, one, minus] = placed(await inline("-1-2"));
    expect(one.x - sign.x - sign.width).toBeCloseTo(0, 1);
    expect(minus.x - one.x - one.width).toBeCloseTo(40 / 18, 1);
  });

  it("has smaller scripts, above and below", async () => {
    const [x, two, i] = placed(await inline("x_i^2"));
    expect(two.size).toBeLessThan(x.size);
    expect(x.y - two.y).toBeCloseTo(3.63, 0);
    expect(i.y - x.y).toBeCloseTo(2.6, 0);
  });

  it("centres a fraction's parts", async () => {
    const [one, two, three, four] = placed(await display("\\frac{1}{234}"));
    expect(one.x).toBeCloseTo(three.x, 1);
    expect([two.y - one.y, four.y - one.y].map(Math.round)).toEqual([14, 14]);
  });

  it("has limits above and below a sum only in a display", async () => {
    const beside = (glyphs) =>
      glyphs.find(({ text }) => text === "n").x > glyphs.find(({ text }) => text === "∑").x + 10;
    expect([beside(placed(await inline("\\sum^n"))), beside(placed(await display("\\sum^n")))]).toEqual([true, false]);
  });

  it("grows its delimiters and roots", async () => {
    const fonts = async (value) =>
      placed(await display(value))
        .filter(({ text }) => /[(√]/.test(text))
        .map(({ font }) => font);
    expect(await fonts("\\sqrt x \\left(x\\right)")).toEqual(["MathJax_Main-Regular", "MathJax_Main-Regular"]);
    expect(await fonts("\\sqrt{\\frac AB} \\left(\\frac AB\\right)")).toEqual([
      "MathJax_Size3-Regular",
      "MathJax_Size3-Regular",
    ]);
  });

  it("aligns rows, with their numbers at the right", async () => {
    const pdf = await display("\\begin{align} a &= b \\tag{1}\\\\ c+d+e &= f \\tag{2}\\end{align}");
    const [first, second] = placed(pdf).filter(({ text }) => text === "=");
    expect(first.x).toBeCloseTo(second.x, 1);
    expect(pdf.line("(2)").right).toBeCloseTo(495.1, 0);
  });

  it.each([inline, display, (value) => display(`{${value}}\\tag{1}`)])(
    "stays on the page when it is long: %#",
    async (set) => {
      const pdf = await set(`${"a+".repeat(150)}b`);
      const isScaled = /q 0\.\d+ 0 0 0\.\d+ /.test(pdf.pages[0].content);
      expect(isScaled || offPage(pdf).length === 0).toBe(true);
    },
  );

  it("is drawn by MathJax if the fonts cannot set it, and still copies", async () => {
    const { pages, diagnostics } = await display("\\begin{CD} A @>>> B \\end{CD}");
    expect(pages[0].content).toMatch(/ActualText<feff0041\w+0042>[^]* c\n/);
    expect(diagnostics).toEqual([]);
  });

  it.each([
    ["\\frac{1", "\\frac{1", "cannot set this formula"],
    ["\\odd{x}", "\\oddx", "unknown command \\odd"],
  ])("is reported, and keeps its text, if it is faulty: %s", async (value, printed, message) => {
    const { text, diagnostics } = await inline(value);
    expect(text).toContain(printed);
    expect(diagnostics).toMatchObject([{ id: "unsupported-math", message: expect.stringContaining(message) }]);
  });

  it("is refused when it is nested too deeply", async () => {
    expect((await inline(`${"{".repeat(5000)}x${"}".repeat(5000)}`)).diagnostics[0].message).toContain(
      "nested too deeply",
    );
  });
});

describe("the parser for simple formulas", () => {
  it.each([
    "{\\displaystyle\\sum_i}\\mkern2mu\\sqrt2",
    "\\texttt{\\textbackslash a\\_b}",
    "x_i^2",
    "f'(x) = -1",
    "\\{a, b\\} \\to \\mathbb{R}^{n+1}",
    "\\frac12\\,\\text{if } \\log n < \\infty",
    "1,\\dots,n",
    "\\langle\\mathit{a}\\rangle",
  ])("sets %s as wide as Temml's tree does", async (value) => {
    const [simple, full] = [value, `${value}\\relax`];
    expect([parseSimple(simple), parseSimple(full)].map(Boolean)).toEqual([true, false]);
    const last = async (source) => placed(await inline(source)).map(({ text, x }) => `${text} ${x.toFixed(1)}`);
    expect(await last(simple)).toEqual(await last(full));
  });

  it.each(["x^", "{x", "x}", "x^1^2", "a & b", "\\sqrt[3]2"])("leaves %s to Temml", (value) => {
    expect(parseSimple(value)).toBeUndefined();
  });
});

describe("what real packages put into a formula", () => {
  const set = (value) => pdfOf(paragraph({ type: "inlineMath", value }));

  it.each([
    [String.raw`a\mkern-9mu b`, -5],
    [String.raw`a\kern-3em b`, -30],
    [String.raw`a\hspace{-2pt}b`, -2],
    [String.raw`a\mskip 18mu plus 1fil minus 2mu b`, 10],
    [String.raw`a\mathrlap{\phantom{xyz}}\nonscript\smash{b}`, 0],
  ])("%s leaves a gap of %d points", async (source, gap) => {
    const { lines, diagnostics } = await set(source);
    const [a, b] = lines[0].glyphs.filter(({ text }) => text !== " ");
    expect([a.text, b.text, diagnostics]).toEqual(["a", "b", []]);
    expect(b.x - a.x - a.width).toBeCloseTo(gap, 1);
  });

  it("is set from the fonts", async () => {
    const { text, diagnostics, pages } = await set(
      String.raw`\mbox{a}\colorbox{yellow}{b}\cancel{c}\text{\textmu}\mathchoice{D}{T}{S}{s}≤ℝ`,
    );
    expect(diagnostics).toEqual([]);
    expect(text.replace(/\s/g, "")).toContain("abcµT≤ℝ");
    expect(pages[0].content).toContain("1 1 0 rg");
  });
});
