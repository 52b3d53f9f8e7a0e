import fc from "fast-check";
import { expect, it } from "vitest";
import { change, chunk, description, heading, node, paragraph, root } from "../../document/nodes.js";
import { write } from "./write.js";

const pieces = [
  "<",
  ">",
  "&",
  '"',
  "'",
  "</script>",
  "<!--",
  "<script>",
  "{{title}}",
  "&amp;",
  "$&",
  "#1",
  "&#1;",
  "\\a",
  "%",
  "%<",
  "\r",
  "TeX",
];
const anyText = fc
  .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "grapheme", maxLength: 3 })), { maxLength: 8 })
  .map((parts) => `«${parts.join("")}»`);

const entities = { lt: "<", gt: ">", amp: "&", quot: '"', "#13": "\r" };
const textOf = (html) => html.replace(/<[^>]*>/g, "").replace(/&(lt|gt|amp|quot|#13);/g, (_, name) => entities[name]);

/** The elements and their attributes' names, without those that colour code and logos. */
const skeleton = (page) =>
  page
    .replace(/<(style|script)>[^]*?<\/\1>/g, "")
    .match(/<[^>]*>/g)
    .map((tag) => tag.replace(/="[^"]*"/g, ""))
    .filter((tag) => !/^<\/?(?:b|i|span|span class)>$/.test(tag));

const places = {
  "a paragraph": (text) => [paragraph(text)],
  "a heading": (text) => [heading(text, text)].map((each) => ({ ...each, depth: 1 })),
  "a title": (text) => [node("titleBlock", {}, node("titlePart", { role: "title" }, text))],
  "inline code": (value) => [paragraph({ type: "inlineCode", value })],
  "a logo": (value) => [paragraph({ type: "logo", value })],
  "a link": (text) => [paragraph(node("link", { url: `https://example.org/${text}`, title: text }, text))],
  "a listing": (value) => [{ type: "code", lang: "html", value }],
  "a code chunk": (text) => [chunk(text, 1, { guards: [text] })],
  "a described name and the index": (text) => [
    description({ name: text, category: text, showCategory: true }),
    { type: "index" },
  ],
  "a change": (text) => [paragraph(change(text, text, text)), { type: "changeHistory" }],
  "a grammar rule": (name) => [
    node("grammar", {}, node("grammarRule", { name, operator: name }, node("grammarAlternative", {}))),
  ],
  "a diagram": (text) => [paragraph({ type: "railroad", track: { kind: "terminal", text } })],
  "a footnote's mark": (text) => [
    paragraph({ type: "footnoteReference", identifier: text, marker: text }),
    node("footnoteDefinition", { identifier: text }),
  ],
  "a formula that fails": (text) => [{ type: "math", value: `\\nonesuch ${text}` }],
  "an unsupported part": (value) => [{ type: "unsupported", what: value, value }],
};

it.each(Object.entries(places))("any text in %s stays text", async (_, blocks) => {
  const manual = (text) =>
    write({ ...root(...blocks(text)), meta: { name: text, summary: text, version: text, language: text } });
  const expected = skeleton((await manual("«»")).page);
  await fc.assert(
    fc.asyncProperty(anyText, async (text) => {
      const { page, main } = await manual(text);
      expect(textOf(main.replace(/<h1>[^<]*<\/h1><\/div>\n/, ""))).toContain(text);
      expect(skeleton(page)).toEqual(expected);
    }),
    { seed: 10, numRuns: 30 },
  );
});

it.each([
  "javascript:alert(1)",
  " JaVa\tScRiPt:alert(1)",
  "\u0001javascript:alert(1)",
  "data:text/html,a",
  "vbscript:a",
])("%j gives no link, and a warning", async (url) => {
  const { main, diagnostics } = await write(
    root(paragraph(node("link", { url }, "text"), { type: "image", url, alt: "" })),
  );
  expect(main).not.toMatch(/<a |<img/);
  expect(diagnostics).toMatchObject([{ id: "unsafe-link", severity: "warning" }]);
});

it.each([
  "\\href{javascript:alert(1)}{x}",
  "\\text{<img src=a>}",
  '\\color{"><img src=a>}x',
  "\\includegraphics{a}",
  '\\label{"><img>}x',
  '\\ref{"><img>}',
])("the formula %s gives no link or image", async (value) => {
  expect((await write(root({ type: "math", value }))).main).not.toMatch(/href="(?!#)|<img/);
});
