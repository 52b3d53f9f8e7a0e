import fc from "fast-check";
import { expect, test } from "vitest";
import { Context } from "../../../src/readers/markdown/context.js";
import { convertText } from "../../../src/readers/markdown/fragment.js";
import { parseInPieces } from "../../../src/readers/markdown/parse.js";
import { inMemory } from "../../helpers.js";

const LINES = [
  "",
  "",
  "",
  "",
  "text",
  "# Heading",
  "===",
  "---",
  "- item",
  "1. item",
  "  indented",
  "    code",
  "> quote",
  "```",
  "  ```",
  "$$",
  "<!--",
  "-->",
  "<div>",
  "<pre>",
  "| a |",
  "|---|",
  "[x]",
  "[x]: /url",
  "> [y]: /url",
  "[y][] and [^n]",
  "[^n]: note",
  ": details",
  "::: note",
  ":::",
  "*a",
  "b*",
];

function converted(text, chunkSize) {
  const { host } = inMemory({});
  const fragment = convertText(text, new Context(host, {}, { file: "/a.md" }), { chunkSize });
  // A block that is open at a chunk's end may end on the empty lines after it.
  return JSON.stringify([fragment, host.diagnostics.all], (key, value) => (key === "end" ? undefined : value));
}

test("a text in chunks gives what it gives whole", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...LINES), { maxLength: 25, size: "max" }), (lines) => {
      const text = lines.join("\n");
      expect(converted(text, 1)).toBe(converted(text, Infinity));
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) },
  );
}, 300_000);

test("so does a list that is cut between its items", () => {
  const items = fc.constantFrom(
    "- item",
    "- item",
    "2. item",
    "* item",
    "3) item",
    "- - -",
    "- [x] done",
    "  - inner",
    "-\n- item",
    "- > a",
  );
  const line = fc.oneof(
    { weight: 3, arbitrary: items },
    { weight: 1, arbitrary: fc.constant("") },
    fc.constantFrom(...LINES),
  );
  fc.assert(
    fc.property(fc.array(line, { maxLength: 15, size: "max" }), (lines) => {
      const text = lines.join("\n");
      expect(converted(text, 1)).toBe(converted(text, Infinity));
    }),
    { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 150) },
  );
  const pieces = parseInPieces("- item\n".repeat(3000), inMemory({}).host, {});
  expect(pieces.map(({ continuesList }) => !!continuesList)).toEqual([false, true, true]);
}, 300_000);

test("after an edit, only its section and those that depend on it are parsed again", () => {
  const parse = (text) => parseInPieces(text, inMemory({}).host, { chunkSize: 1 }).map(({ chunk }) => chunk);
  const before = parse("# One\n# Two [z]\n# Three\n");
  const after = parse("# One\n# Two [z]\n# Three\n[z]: /url\n");
  expect(after.map((chunk, index) => chunk === before[index])).toEqual([true, false, false]);
});
