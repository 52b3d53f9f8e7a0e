import { expect, test } from "vitest";
import { node, paragraph } from "../../document/nodes.js";
import { filler, pageBreak, pdfOf, times } from "./write.js";

/** An A4 page holds 54 lines. */
const float = (name, placement, lines = 3, role = "figure") =>
  node("division", { role, placement }, ...times(lines, (at) => node("preformatted", {}, `${name} ${at}`)));
const placeOf = (pdf, text) => pdf.line(text).page * 1000 + pdf.line(text).y;
const inOrder = (pdf, ...texts) => texts.toSorted((one, other) => placeOf(pdf, one) - placeOf(pdf, other));

test.each([
  ["t", ["Figure", "Before", "After"]],
  ["h", ["Before", "Figure", "After"]],
  ["b", ["Before", "After", "Figure"]],
  [undefined, ["Before", "Figure", "After"]],
])("a float with the placement %s", async (placement, order) => {
  const pdf = await pdfOf(paragraph("Before"), float("Figure", placement), paragraph("After"));
  expect([pdf.pages.length, inOrder(pdf, "Before", "Figure", "After")]).toEqual([1, order]);
});

test("one that does not fit goes to the top of the next page, and the text fills this one", async () => {
  const pdf = await pdfOf(...filler(50), float("Figure", "ht", 8), paragraph("After"), ...filler(10));
  expect(pdf.line("After").page).toBe(1);
  expect(pdf.pages[1].lines[1].text).toBe("Figure 0");
});

test("figures keep their order, and a table may pass them", async () => {
  const floats = [float("Large", "t", 20), float("Small", "h", 1), float("Table", "h", 1, "table")];
  const pdf = await pdfOf(...filler(30), ...floats, ...filler(30));
  expect(inOrder(pdf, "Large", "Small", "Table")).toEqual(["Table", "Large", "Small"]);
});

test("one that is too tall for the top gets a page of its own", async () => {
  const pdf = await pdfOf(paragraph("Before"), float("Figure", "tp", 33), ...filler(70));
  expect(pdf.line("Figure").page).toBe(2);
  expect(pdf.pages[1].text).not.toContain("Filler");
});

test("a sideways one is turned on a page of its own", async () => {
  const pdf = await pdfOf(paragraph("Before"), { ...float("Figure", "h"), sideways: true }, paragraph("After"));
  expect(["Before", "After", "Figure"].map((text) => pdf.line(text).page)).toEqual([1, 1, 2]);
  expect(pdf.pages[1].content).toMatch(/q -?0 1 -1 -?0 /);
});

test("a page break puts out those that wait", async () => {
  const pdf = await pdfOf(paragraph("Before"), float("Figure", "p"), pageBreak, paragraph("After"));
  expect(["Before", "Figure", "After"].map((text) => pdf.line(text).page)).toEqual([1, 2, 3]);
});

test("none is lost or doubled, however many there are", async () => {
  const floats = times(40, (at) => [
    float(`F${at}x`, ["h", "t", "b", "p", "!htbp"][at % 5], 1 + ((at * 7) % 45)),
    ...filler(at % 4),
  ]);
  const pdf = await pdfOf(...floats.flat());
  expect(pdf.text.match(/F\d+x 0$/gm).toSorted()).toEqual(times(40, (at) => `F${at}x 0`).toSorted());
  expect(Math.max(...pdf.lines.filter(({ text }) => text.startsWith("F")).map(({ y }) => y))).toBeLessThan(760);
});

test.each([
  [undefined, "one"],
  ["middle", "two"],
  ["bottom", "three"],
])("a box whose baseline is %s has %s level with the line", async (baseline, word) => {
  const box = node(
    "box",
    { width: { points: 60 }, baseline },
    ...["one", "two", "three"].map((text) => node("paragraph", { continued: true }, text)),
  );
  const pdf = await pdfOf(paragraph("Line", box));
  expect(pdf.line(word).y).toBeCloseTo(pdf.line("Line").y, -0.5);
});
