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
function expectSize(size, width, height, depth) {
  expect(Math.abs(size.width - width)).toBeLessThan(0.1 + 0.005 * Math.abs(width));
  expect(Math.abs(size.height - height)).toBeLessThan(0.25);
  expect(Math.abs(size.depth - depth)).toBeLessThan(0.25);
}

describe("a line", () => {
  test("is as large as TeX's box", () => {
    expectSize(line("Hello world"), 49.75, 6.94, 0);
    expectSize(line("gap"), 15.56, 4.31, 1.94);
    expectSize(line(math("a+b")), 21.8, 6.94, 0.83);
    expectSize(line(), 0, 0, 0);
  });

  test("counts the spaces at its ends, and kerns of any size", () => {
    expectSize(line(" x "), 11.94, 4.31, 0);
    expectSize(line("x", { type: "space", em: -3 }), -24.72, 4.31, 0);
    expectSize(line({ type: "space", em: 90 }), 900, 0, 0);
  });

  test("grows with raised text, rules and drawings", () => {
    expectSize(line(styled({ raise: 10 }, "x"), styled({ raise: -4 }, "x")), 10.56, 14.31, 4);
    expectSize(line({ type: "rule", width: { points: 600 }, heightPoints: 900 }), 600, 900, 0);
    const drawing = node("drawing", { widthPoints: 700, heightPoints: 30, depthPoints: 12, strokes: [] });
    expectSize(line(drawing), 700, 18, 12);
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
    expectSize(size, 100, 30.94, 1.94);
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
