import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { resolveDocument } from "../../../src/document/resolve.js";
import { memoryRoot } from "../../../src/host/memory.js";
import { readJson } from "../../../src/readers/json/index.js";
import { writeJson } from "../../../src/writers/json/index.js";
import { inMemory } from "../../helpers.js";
import { reading } from "../reading.js";
import { everyNode } from "./every-node.js";

const read = (text, options) => reading(readJson, "a.json")(text, { files: { "a.png": "" }, ...options });
const stored = (...children) =>
  JSON.stringify({ format: "dtxkit", version: 1, tree: { type: "root", children } }, null, 1);

function faultIn(text) {
  try {
    read(text);
  } catch ({ diagnostic }) {
    return `${diagnostic.place.line}:${diagnostic.place.column} ${diagnostic.message}`;
  }
}

function resolved(tree) {
  resolveDocument(tree, inMemory({}).host);
  return tree;
}

test("every node comes back as it was written", () => {
  const tree = resolved(everyNode(memoryRoot));
  const [{ bytes }] = writeJson(tree, inMemory({}).host, { stem: "a" });
  expect(resolved(read(bytes).tree)).toEqual(tree);
});

test("a file of version 1 still opens", () => {
  const { tree, said } = read(readFileSync(new URL("version-1.json", import.meta.url)));
  expect(said).toEqual([]);
  expect(resolved(tree)).toEqual(resolved(everyNode(memoryRoot)));
});

test("a fault is named, with its path and place", () => {
  expect(faultIn(stored({ type: "heading", depth: 9, children: [] }))).toMatch(/^9:14 tree.children.0.depth: .*<=6/);
  expect(faultIn(stored({ type: "text", value: "" }))).toMatch(/^8:13 .*expected a block but received "text"/);
  expect(faultIn(stored({ type: "code" }))).toMatch(/^7:4 tree.children.0.value/);
  expect(faultIn('{\n"a" 1}')).toMatch(/^2:5 this is not valid JSON/);
  expect(faultIn('{"format": "dtxkit",\n"version": NaN1, "tree": null }')).toMatch(/^2:12 .*token 'N'$/);
  expect(faultIn("[]")).toMatch(/not a document of dtxkit's/);
  expect(faultIn('{"format":"dtxkit","version":2}')).toMatch(/version 1 of the format, not 2/);
});

test("a path cannot leave the project", () => {
  for (const file of ["../a.png", "/a.png", "b/../../a.png"]) {
    expect(faultIn(stored({ type: "paragraph", children: [{ type: "image", url: "", file }] }))).toMatch(
      /within the project/,
    );
  }
});

test("raw HTML is text unless it is let through", () => {
  const html = { type: "html", value: "<b>" };
  const text = stored(html, { type: "list", children: [{ type: "listItem", marker: [html], children: [] }] });
  expect(read(text).tree.children).toMatchObject([{ type: "code" }, { children: [{ marker: [{ type: "text" }] }] }]);
  expect(read(text, { rawHtml: true }).tree.children[0].type).toBe("html");
});

test("unknown fields, nulls and stored ids are dropped", () => {
  const heading = { type: "heading", depth: 1, children: [] };
  expect(read(stored({ ...heading, id: '"><', number: null, later: 1 })).tree.children).toStrictEqual([heading]);
});

test("depth is bounded", () => {
  expect(faultIn("[".repeat(100_000))).toMatch(/the limit nesting/);
});
