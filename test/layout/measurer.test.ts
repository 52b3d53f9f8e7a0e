import { describe, expect, test } from "vitest";
import { Measurer } from "../../src/layout/measurer.js";
import { node, paragraph } from "../document/nodes.js";
import { inMemory } from "../helpers.js";
import { pdfOf, prose, styled } from "../writers/pdf/write.js";

const text = (value) => ({ type: "text", value });
const math = (value) => ({ type: "inlineMath", value });
const { host } = inMemory({});
const measurer = new Measurer(host, 10);
const line = (...nodes) => measurer.line(nodes.map((each) => (typeof each === "string" ? text(each) : each)));

/** The expected sizes are pdfTeX's. Round letters overshoot its heights a little. */
function sized(width, height, depth) {
  return { width: expect.closeTo(width, 0.5), height: expect.closeTo(height, 0.3), depth: expect.closeTo(depth, 0.3) };
}

describe("a line", () => {
  test("is as large as TeX's box", () => {
    expect(line("Hello world")).toMatchObject(sized(50.03, 6.94, 0));
    expect(line("gap")).toMatchObject(sized(15.56, 4.31, 1.94));
    expect(line(math("a+b"))).toMatchObject(sized(21.8, 6.94, 0.83));
    expect(line()).toMatchObject(sized(0, 0, 0));
  });

  test("has TeX's wider small sizes, spaces after sentences and italic corrections", () => {
    expect(line(styled({ size: 0.7 }, "Hello"))).toMatchObject(sized(17.99, 4.86, 0));
    expect(line("a. B. c")).toMatchObject(sized(29.86, 6.83, 0));
    expect(line(math("f(x)=x^2")).width).toBeCloseTo(43, 0);
  });

  test("counts the spaces at its ends, and kerns of any size", () => {
    expect(line(" x ")).toMatchObject(sized(11.94, 4.31, 0));
    expect(line("x", { type: "space", em: -3 })).toMatchObject(sized(-24.72, 4.31, 0));
    expect(line({ type: "space", em: 90 })).toMatchObject(sized(900, 0, 0));
  });

  test("grows with raised text, rules and drawings", () => {
    expect(line(styled({ raise: 10 }, "x"), styled({ raise: -4 }, "x"))).toMatchObject(sized(10.56, 14.31, 4));
    expect(line({ type: "rule", width: { points: 600 }, heightPoints: 900 })).toMatchObject(sized(600, 900, 0));
    const drawing = node("drawing", { widthPoints: 700, heightPoints: 30, depthPoints: 12, strokes: [] });
    expect(line(drawing)).toMatchObject(sized(700, 18, 12));
  });

  test("takes bad formulas, missing glyphs and open references without a word or a change", () => {
    const nodes = [
      math("\\frac{"),
      math("\\nosuch"),
      text("\u{10900}"),
      node("reference", { label: "a", show: "number" }),
    ];
    const before = structuredClone(nodes);
    for (const each of nodes) expect(line(each).width).toBeGreaterThan(5);
    expect(nodes).toEqual(before);
    expect(host.diagnostics.all).toEqual([]);
  });
});

describe("blocks", () => {
  test("stand on their last line, with baselines 12 points apart", () => {
    const size = measurer.blocks([paragraph("Hill"), paragraph("x"), paragraph("gap")], 100);
    expect(size).toMatchObject(sized(100, 30.94, 1.94));
    expect(size.firstHeight).toBeCloseTo(6.94, 1);
  });

  test("are set in a label as they were measured, whatever surrounds the drawing", async () => {
    const blocks = [paragraph(prose.repeat(2), "end")];
    const { height, firstHeight } = measurer.blocks(blocks, 120);
    const label = (y, vertical, child) => node("drawingLabel", { x: 0, y, horizontal: "left", vertical }, child);
    const drawing = node(
      "drawing",
      { widthPoints: 120, heightPoints: 200, strokes: [] },
      label(0, "baseline", "origin"),
      label(20, "top", node("box", { width: { points: 120 } }, ...blocks)),
    );
    const [{ lines }] = (await pdfOf(paragraph(styled({ size: 2, weight: "bold" }, drawing)))).pages;
    const [origin, first] = lines;
    expect(first.y - origin.y).toBeCloseTo(20 + firstHeight, 1);
    expect(lines.find((each) => each.text.endsWith("end")).y - origin.y).toBeCloseTo(20 + height, 1);
  });
});
