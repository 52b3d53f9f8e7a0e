import { describe, expect, it } from "vitest";
import { sketch } from "../sketch.js";
import { read, readFiles, shape } from "./examples.js";

const r = String.raw;

it("takes a page's facts from .TH, NAME and the @name comments", () => {
  const { tree } = readFiles({
    "ring.3": '.TH RING 3 "2 March 2026" Lib Manual\n.SH NAME\nring, ring_put \\- queues\n.\\" @ring_put\n',
  });
  expect(tree.meta).toEqual({
    name: "ring",
    summary: "queues",
    title: "ring(3)",
    date: "2026-03-02",
    man: { section: "3", source: "Lib", manual: "Manual", aliases: ["ring_put"] },
  });
});

describe("text", () => {
  it("changes font by escape and by macro", () => {
    expect(shape(r`a \fBb \fIc\fP d\fR \f(CWe\fR`, ".I", "f", ".BI g h")).toBe(
      'paragraph("a ", strong("b"), " ", emphasis("c"), " ", strong("d"), " ", inlineCode("e"), " ", emphasis("f"), " ", strong("g"), emphasis("h"))',
    );
  });

  it("marks man pages and links", () => {
    expect(shape(".BR poll (2),")).toBe('paragraph(manReference(strong("poll"), "(2)"), ",")');
    expect(shape(".B poll(2)")).toBe('paragraph(manReference(strong("poll(2)")))');
    expect(shape(".UR https://example.org", "the", "site", ".UE .")).toBe('paragraph(link("the site"), ".")');
    expect(read(".MT me@example.org", ".ME").blocks[0].children).toMatchObject([{ url: "mailto:me@example.org" }]);
  });

  it("has headings, paragraphs, breaks and rules", () => {
    expect(shape(".SH", "A", ".SS b c", "d", ".br", "e", "", "f", r`\l'10n'`)).toBe(
      'heading("A"), heading("b c"), paragraph("d", break, "e"), paragraph("f"), thematicBreak',
    );
  });

  it("is code when unfilled and in one plain font", () => {
    expect(shape(".in +4n", ".EX", "  a\tb", ".sp", "   c", ".EE", ".in")).toBe('code("a  b\n\n c")');
    expect(shape(".nf", r`\fBa\fR  b`, "c", ".fi")).toBe('preformatted(strong("a"), "  b", break, "c")');
  });

  it("makes syntax of .SY", () => {
    expect(shape(".SY ls", ".OP -w n", ".YS")).toBe(
      'syntax(strong("ls"), " [", strong("-w"), "\u00a0", emphasis("n"), "]")',
    );
  });
});

describe("lists", () => {
  it("keeps an entry's terms, paragraphs and inner list together", () => {
    expect(
      shape(".TP", "a", ".TQ", "b", "one", ".IP", "two", ".RS", r`.IP \(bu 2`, "three", ".RE", ".PP", "after"),
    ).toBe(
      'definitionList(definitionItem(definitionTerm("a"), definitionTerm("b"), paragraph("one"), paragraph("two"), ' +
        'list(listItem(paragraph("three"))))), paragraph("after")',
    );
  });

  it("counts from the first number, and starts anew where the numbers do", () => {
    expect(read(".IP 3. 4", "a", ".IP 4.", "b", ".IP 1.", "c").blocks).toMatchObject([
      { ordered: true, start: 3, children: [{}, {}] },
      { start: 1, children: [{}] },
    ]);
  });

  it("tells a flag called - from a bullet", () => {
    expect(read(".IP -", "a", ".IP -", "b").blocks).toMatchObject([{ type: "list" }]);
    expect(read(".IP #", "a", ".IP -", "b").blocks).toMatchObject([{ type: "definitionList" }]);
  });

  it("finds DocBook's terms and bullets", () => {
    expect(shape(".PP", "term", ".RS 4", "text", ".RE")).toBe(
      'definitionList(definitionItem(definitionTerm("term"), paragraph("text")))',
    );
    const bullet = [".sp", ".RS 4", r`\h'-04'\(bu\h'+03'\c`, "a", ".RE"];
    expect(shape(...bullet, ...bullet)).toBe('list(listItem(paragraph("a")), listItem(paragraph("a")))');
  });
});

describe("tables", () => {
  it("have spans, alignment, rules, a head and text blocks", () => {
    const [table] = read(
      ".TS",
      "tab(:);",
      "cb s",
      "l r",
      ".",
      "Head",
      "_",
      "T{",
      ".BR a b",
      ".br",
      "c",
      "T}:1",
      ".TE",
    ).blocks;
    expect(sketch(table)).toBe(
      'table(tableRow(tableCell(strong("Head"))), tableRow(tableCell(strong("a"), "b", break, "c"), tableCell("1")))',
    );
    expect(table).toMatchObject({
      align: ["left", "right"],
      headRows: 1,
      children: [{ children: [{ columnSpan: 2, align: "center" }] }, { ruleAbove: "light" }],
    });
  });

  it("keep their text when the format is missing", () => {
    const { blocks, diagnostics } = read(".TS", "allbox;", "one\ttwo", ".TE");
    expect(sketch(blocks)).toBe('table(tableRow(tableCell("one"), tableCell("two")))');
    expect(diagnostics).toMatchObject([{ id: "bad-table", place: { line: 2 } }]);
  });
});

it("shows an equation as its source, and says so", () => {
  const { blocks, diagnostics } = read(".EQ", "x sup 2", ".EN");
  expect(sketch(blocks)).toBe('unsupported("x sup 2")');
  expect(diagnostics).toMatchObject([{ severity: "unsupported" }]);
});

it("raises and lowers text", () => {
  const { children } = read(r`10\u3\d and H\d2\uO`).blocks[0];
  expect(children.map((node) => node.value ?? node.style.script)).toEqual(["10", "super", " and H", "sub", "O"]);
});

it("keeps the blocks in a table's cell, and leaves the page's margin as it was", () => {
  expect(shape(".TS", "l l.", "a\tT{", ".IP 1.", "b", ".RS", ".nf", "c", "d", "T}", ".TE", "e")).toBe(
    'table(tableRow(tableCell("a"), tableCell(box(list(listItem(paragraph("b"), code("c\nd"))))))), paragraph("e")',
  );
});

it("lets a cell span rows, with no rule through it", () => {
  const [table] = read(".TS", "allbox;", "l l", "^ l", "l l.", "a\tb", "\tc", "\\^\td", "e\tf", ".TE").blocks;
  expect(table.children.map(({ children }) => children[0].rowSpan)).toEqual([3, undefined, undefined, undefined]);
  expect(
    table.children.map(({ ruleAbove, children }) => ruleAbove ?? children.map((cell) => !!cell.ruleAbove)),
  ).toEqual(["light", [false, true], [false, true], "light"]);
});
