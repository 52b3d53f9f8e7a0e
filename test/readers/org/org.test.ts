import { expect, test } from "vitest";
import { readOrg } from "../../../src/readers/org/index.js";
import { reading } from "../reading.js";

const read = reading(readOrg, "a.org");

test.each([
  ["*a /b/* =*c*= +d+", 'strong("a " emphasis("b")) " " inlineCode("*c*") " " delete("d")'],
  ["a/b/c, 2*3*4, snake_case_name and / x /", '"a/b/c, 2*3*4, snake_case_name and / x /"'],
  ["https://example.org/_a_/.", 'link:https://example.org/_a_/("https://example.org/_a_/") "."'],
  ["[[https://example.org][a *b*]]", 'link:https://example.org("a " strong("b"))'],
  ["[[*Use]] [[#id][c]] <<here>>", 'reference:Use() " " reference:id("c") " " anchor:here'],
  ["$x$, \\(y\\) and $5 or $6", 'inlineMath("x") ", " inlineMath("y") " and $5 or $6"'],
  ["\\alpha{}\\eacute \\Omega \\nothing", '"α" "é" " " "Ω" " \\\\nothing"'],
  ["a\\\\\nb^{2}", '"a" break "b" styled("2")'],
  ["#+MACRO: hi Hello, $1!\n{{{hi(a\\, b)}}}", '"Hello, a, b!"'],
  ["#+LINK: bug https://example.org/%s\n[[bug:7][seven]]", 'link:https://example.org/7("seven")'],
])("%j", (text, expected) => {
  expect(read(text).shape).toBe(`paragraph(${expected})`);
});

test("keywords give the title", () => {
  expect(read("#+title: A *b*\n#+DATE: <2026-01-02 Fri>\n#+AUTHOR: C").tree.meta).toEqual({
    title: "A b",
    date: "2026-01-02",
    authors: ["C"],
  });
});

test("a heading loses its priority, tags, planning and properties", () => {
  expect(read("** TODO [#A] Go :x:y:\nDEADLINE: <2026-01-02>\n:PROPERTIES:\n:CUSTOM_ID: go\n:END:").shape).toBe(
    'heading:1("TODO Go" anchor:go anchor:Go)',
  );
});

test("commented and unexported subtrees are left out", () => {
  expect(
    read("* COMMENT a\n** b\n* c :noexport:\nd\n* e\n# f\n#\u00a0f\n#+begin_comment\ng\n#+end_comment").shape,
  ).toBe('heading:1("e")');
});

test("lists nest by indentation, and a block within one may stand further left", () => {
  expect(read("1. [X] a\n   - b :: c\n   #+begin_src sh\nls\n   #+end_src\n2. d\n\n\n  e").shape).toBe(
    'list(listItem(paragraph("a") definitionList(definitionItem(definitionTerm("b") paragraph("c"))) code:sh("ls")) listItem(paragraph("d"))) paragraph("e")',
  );
});

test("a comma protects a line in a block", () => {
  expect(read("#+BEGIN_EXAMPLE\n,* a\n,#+END_EXAMPLE\n#+END_EXAMPLE").shape).toBe('code("* a\\n#+END_EXAMPLE")');
});

test("a table has a head above its first rule, and may have a caption", () => {
  const [caption, table] = read("#+CAPTION: Sizes\n| a | b | c |\n|-\n| <c> | | |\n| x | 1 | y |").tree.children[0]
    .children;
  expect(caption.label).toBe("Table 1");
  expect(table).toMatchObject({ headRows: 1, align: ["center", "right", null], children: { length: 2 } });
});

test("footnotes may be written in place", () => {
  expect(read("a[fn:n:b [c]]").shape).toBe(
    'paragraph("a" footnoteReference:n) footnoteDefinition:n(paragraph("b [c]"))',
  );
});

test("faults are reported, and their text is kept", () => {
  const { said, shape } = read("#+begin_src\na[fn:1]\n\n{{{b}}}");
  expect(said).toEqual(["1:1 warning unclosed-block", "4:1 warning unknown-macro", "1:1 warning missing-footnote"]);
  expect(shape).toBe('paragraph("#+begin_src a" "[fn:1]") paragraph("{{{b}}}")');
});

test("a macro that calls itself meets a limit", () => {
  expect(() => read("#+MACRO: a {{{a}}}\n{{{a}}}")).toThrow(/nesting/);
  expect(() => read("#+MACRO: a {{{a($1$1)}}}\n{{{a(x)}}}")).toThrow(/tokenMemory/);
});
