/** The rules of PDF/UA-1 that a program can check, by their clauses in ISO 14289-1. */
import { beforeAll, expect, test } from "vitest";
import { anchor, chunk, heading, node, paragraph, reference, root } from "../../document/nodes.js";
import { pdfOf, write } from "./write.js";

const claims = ({ objects }) => objects.some(({ data }) => data?.includes("<pdfuaid:part>1<"));
const cell = (text, fields = {}) => node("tableCell", fields, text);
const named = (role) =>
  node("described", { role, layout: "margin", names: [{ name: "\\tray", category: "macro" }] }, paragraph("Text"));
const square = (...children) =>
  node(
    "drawing",
    { widthPoints: 90, heightPoints: 90, strokes: [{ path: "M0 0L90 90Q0 50 10 10Z", thickness: 1 }] },
    ...children,
  );

let pdf;
let elements;
const withRole = (role) => elements.filter((element) => element.role === role);
const childrenOf = ({ id }) => elements.filter(({ parent }) => parent === id);

beforeAll(async () => {
  pdf = await pdfOf(
    { type: "contents", of: "section" },
    heading("1.1", "Starts too deep"),
    heading("2", "Top"),
    heading("2.1.1", "Skips a level"),
    paragraph(
      anchor("here", { number: "2" }),
      reference("here", "number"),
      node("link", { url: "https://example.org/" }, "out"),
      { type: "inlineMath", value: "x^2" },
      { type: "footnoteReference", identifier: "a" },
      node("marginNote", {}, "Aside"),
    ),
    named("description"),
    named("definition"),
    chunk("\\def\\tray{\\tray}", 1),
    node("list", {}, node("listItem", {}, paragraph("Item"))),
    node(
      "table",
      {},
      node("tableRow", {}, cell("A"), cell("B", { columnSpan: 2 })),
      node("tableRow", {}, cell("short")),
    ),
    node("footnoteDefinition", { identifier: "a" }, paragraph("Note")),
  );
  elements = pdf.objects.flatMap(({ id, text }) => {
    const [, role, parent] = /^<<\/S\/(\w+)\/P (\d+)/.exec(text) ?? [];
    return role ? [{ id, role, parent: Number(parent), text }] : [];
  });
});

test("5 and 7.1: the file makes its claim, shows its title and names its language", () => {
  expect(claims(pdf)).toBe(true);
  expect(pdf.objects.some(({ data }) => data?.includes("<dc:title>"))).toBe(true);
  for (const entry of [/\/DisplayDocTitle true/, /\/Lang \(en\)/, /\/Marked true/])
    expect(pdf.dictionaries).toMatch(entry);
});

test("7.1: all that is drawn is an artifact or belongs to an element", () => {
  const { content } = pdf.pages[0];
  let [depth, outside] = [0, ""];
  for (const part of content.split(/(\bBMC\b|\bBDC\b|\bEMC\b)/)) {
    if (/^B[MD]C$/.test(part)) depth++;
    else if (part === "EMC") depth--;
    else if (depth === 0) outside += part;
  }
  expect([depth, outside.match(/\]TJ| re | Do/g)]).toEqual([0, null]);
  const drawn = Array.from(content.matchAll(/MCID (\d+)/g), ([, id]) => id);
  const owned = elements.flatMap(
    ({ text }) =>
      /\/K\[(.*?)\]/
        .exec(text)?.[1]
        .replace(/<<.*?>>|\d+ 0 R/g, "")
        .match(/\d+/g) ?? [],
  );
  expect(owned.toSorted()).toEqual(drawn.toSorted());
});

test("7.2: lists, tables and contents hold only their own parts", () => {
  const parts = (role) =>
    [
      ...new Set(
        withRole(role)
          .flatMap(childrenOf)
          .map((child) => child.role),
      ),
    ].toSorted();
  expect(["L", "LI", "Table", "TR", "TOC"].map(parts)).toEqual([
    ["LI"],
    ["LBody", "Lbl"],
    ["TR"],
    ["TD", "TH"],
    ["TOCI"],
  ]);
});

test("7.4: headings start at the first level, and skip none", () => {
  const levels = elements.filter(({ role }) => /^H\d/.test(role)).map(({ role }) => role);
  expect(levels).toEqual(["H1", "H1", "H2"]);
});

test("7.5: a table's rows are equally long, and its heads have a scope", () => {
  const lengthOf = (row) =>
    childrenOf(row).reduce((sum, { text }) => sum + Number(/ColSpan (\d+)/.exec(text)?.[1] ?? 1), 0);
  expect(withRole("TR").map(lengthOf)).toEqual([3, 3]);
  expect(withRole("TH").map(({ text }) => text.includes("/Scope/Column"))).toEqual([true, true]);
});

test("7.7 and 7.9: a formula has a text, and each note a name of its own", () => {
  expect(withRole("Formula")[0].text).toContain("/Alt(x^2)");
  expect(new Set(withRole("Note").map(({ text }) => /\/ID\((\w+)\)/.exec(text)[1])).size).toBe(2);
});

test("7.18: each link is described, and lies in a Link element", () => {
  const links = pdf.objects.filter(({ text }) => text.startsWith("<</Subtype/Link"));
  const faulty = links.filter(
    ({ id, text }) =>
      !/\/StructParent \d+\/Contents\(.+\)/.test(text) ||
      !withRole("Link").some((link) => link.text.includes(`/Obj ${id} 0 R`)),
  );
  expect([links.length > 8, faulty]).toEqual([true, []]);
  expect(pdf.dictionaries).toContain("/Tabs /S");
});

test("7.21: each font is embedded, and says what its characters are", () => {
  const count = (pattern) => pdf.dictionaries.match(pattern).length;
  expect([count(/\/FontFile2/g), count(/\/ToUnicode/g)]).toEqual([count(/\/Type\/Font\//g), count(/\/Type\/Font\//g)]);
});

test.each([
  ["a picture without words", paragraph(square()), false],
  [
    "a picture with words",
    paragraph(square(node("drawingLabel", { x: 5, y: 9, horizontal: "left", vertical: "top" }, "Tray"))),
    true,
  ],
  ["a character that no font has", paragraph("\u{13000}"), false],
])("with %s the claim depends on the source", async (_what, block, expected) => {
  expect(claims(await write(root(block)))).toBe(expected);
});
