import { expect, test } from "vitest";
import { TreePatterns } from "../../../src/layout/text/tree-patterns.js";
import { visualOrder } from "../../../src/layout/text/right-to-left.js";
import { paragraph } from "../../document/nodes.js";
import { pdfOf } from "./write.js";

/** The line as it stands, from left to right. */
const shown = async (text) => (await pdfOf(paragraph(text))).lines[0];
const backwards = (text) => [...text].toReversed().join("");

test("Hebrew within English runs to the left, and the comma after it stays on its right", async () => {
  expect((await shown("Say שלום עולם, then go")).text).toBe(`Say ${backwards("שלום עולם")}, then go`);
});

test("a Hebrew paragraph starts at the right, and English and numbers within it run to the right", async () => {
  const { text, left } = await shown("שלום one two עולם 12.");
  expect(text).toBe(`.12 ${backwards("עולם")} one two ${backwards("שלום")}`);
  expect(left).toBeGreaterThan(300);
});

test("Arabic letters join, and lam and alef make one sign", () => {
  const forms = visualOrder("سلام").map(({ shown: form }) => form.charCodeAt(0).toString(16));
  expect(forms).toEqual(["fee1", "fefc", "feb3"]);
});

test("a tree's patterns, exceptions and shortest parts decide where a word is divided", () => {
  const source =
    "%  typesetting:\n%   left: 1\n%   right: 3\n\\patterns{1ka 1ta a2ta. % 1la\n}\\hyphenation{kat-aka-ta}";
  const patterns = new TreePatterns(source);
  expect(["Akatalaka", "kalatata", "kataka", "katakata"].map((word) => patterns.points(word))).toEqual([
    [1, 3],
    [4],
    [2],
    [3, 6],
  ]);
});
