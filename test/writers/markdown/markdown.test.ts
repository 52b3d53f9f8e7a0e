import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { plainText } from "../../../src/document/text.js";
import { memoryRoot } from "../../../src/host/memory.js";
import { readMarkdown } from "../../../src/readers/markdown/index.js";
import { writeMarkdown } from "../../../src/writers/markdown/index.js";
import { inMemory } from "../../helpers.js";
import { everyNode } from "../../readers/json/every-node.js";
import { reading } from "../../readers/reading.js";

const read = reading(readMarkdown, "a.md");

function files(tree) {
  const { host } = inMemory({ "a.png": "image" });
  resolveDocument(tree, host);
  return writeMarkdown(tree, host, { stem: "tray" });
}

const written = (tree) => Buffer.from(files(tree)[0].bytes).toString();
const line = (...children) => written({ type: "root", children: [{ type: "paragraph", children }] });

test("every node is set", async () => {
  await expect(written(everyNode(memoryRoot))).toMatchFileSnapshot("every-node.md");
});

test("images are copied beside the text", () => {
  expect(files(everyNode(memoryRoot)).map(({ name }) => name)).toEqual(["tray.md", "tray-images/1-a.png"]);
});

test("every link within the result has its target", () => {
  const { tree, host } = read(written(everyNode(memoryRoot)), { files: { "tray-images/1-a.png": "" } });
  resolveDocument(tree, host);
  expect(host.diagnostics.all).toEqual([]);
});

test("plain Markdown comes back unchanged", () => {
  const text = "# T\n\n## A\n\nSee [A](#a), *b* and `c`.[^1]\n\n1. d\n   - e\n2. f\n\n| g |\n| - |\n| h |\n\n[^1]: i\n";
  expect(written(read(text).tree)).toBe(text);
});

test("neighbours in one font share their marks, and spaces go outside them", () => {
  const bold = (value) => ({ type: "strong", children: [{ type: "text", value }] });
  expect(line({ type: "inlineCode", value: "a" }, { type: "inlineCode", value: "b" }, bold(" c"), bold("d "))).toBe(
    "`ab` **cd**\n",
  );
});

test("control characters are replaced", () => {
  expect(line({ type: "text", value: "a\x1bb" })).toBe("a\ufffdb\n");
});

test("any text survives as text", () => {
  const unit = fc.constantFrom(..."*_`[]()<>#$&\\|~!:-+=.% a1", "<b>", "&amp;", "---");
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      expect(plainText(read(line({ type: "text", value })).tree.children)).toBe(value.replace(/ +/g, " ").trim());
    }),
    { seed: 1, numRuns: 300 },
  );
});
