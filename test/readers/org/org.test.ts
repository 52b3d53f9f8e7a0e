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

test("a counter sets the number of any item", () => {
  const lists = read("1. [@5] a\n2. [@10] b\n3. c\n\nText.\n\n1. [@c] d\n\n\n1. e").tree.children.filter(
    ({ start }) => start,
  );
  expect(lists.map(({ start, children }) => [start, children.length])).toEqual([
    [5, 1],
    [10, 2],
    [3, 1],
    [1, 1],
  ]);
});

// The system suite compares these rules with Emacs's own export.
test.each([
  ["no\n* yes\n** yes :export:\n*** yes\n** no\n* no", 3],
  ["#+SELECT_TAGS: a\n* no :export:\n* yes[fn:1] :a:\n* no\n[fn:1] yes\n[fn:2] no", 2],
  ["#+TAGS: [ a : b ]\n#+EXCLUDE_TAGS: a\n* no :b:\n* no\u00a0:noexport:\n* yes :ARCHIVE:\nno", 1],
  ["#+OPTIONS: arch:t\n* yes :ARCHIVE:\nyes", 2],
  ["#+TODO: OPEN | SHUT\n#+OPTIONS: tasks:done todo:nil\n* OPEN no\n* SHUT yes\n* SHUT COMMENT no", 1],
  ["#+PROPERTY: header-args :exports none\n#+CAPTION: no\n#+begin_src sh\nno\n#+end_src\n\n#+RESULTS:\n: no\nyes", 1],
  [
    "* yes\n:PROPERTIES:\n:header-args:sh: :exports results\n:END:\n** yes\n#+begin_src sh\nno\n#+end_src\n#+RESULTS:\n: yes",
    3,
  ],
  ["#+CALL: no() :exports none\n\n#+RESULTS:\n: no\n\ncall_no(no) {{{results(yes)}}} src_sh[:exports code]{yes}", 2],
  [
    "#+OPTIONS: d:nil |:nil ::nil f:nil tex:nil author:nil\n#+AUTHOR: no\n:a:\nno\n:end:\n| no |\n: no\nyes[fn::no] $no$",
    1,
  ],
  ["#+OPTIONS: inline:nil\n* yes\n*************** no\nno\n*************** END\nyes", 2],
])("only what Emacs would export is shown: %j", (text, count) => {
  const { shape, said } = read(text);
  expect([
    shape
      .replace(/anchor:\S+/g, "")
      .match(/"[^"]*"/g)
      .join()
      .match(/yes|no/g),
    said,
  ]).toEqual([Array(count).fill("yes"), []]);
});

test("what dtxkit cannot work out about an export is reported", () => {
  const { said, shape } = read(
    "#+BIND: org-export-with-tasks nil\n#+begin_src sh :exports (if a b)\nx\n#+end_src\nsrc_sh{y} z",
  );
  expect(said).toEqual(["1:1 warning org-variable", "2:1 warning org-exports", "5:1 unsupported org-results"]);
  expect(shape).toBe('paragraph(" z")');
});

test("an included file keeps its own places, footnotes and paths, and its headings go below the current one", () => {
  const files = {
    "sub/b.org": "* B\nb[fn:1] [[./c.org][c]] {{{x}}}\n\n[fn:1] inner",
    "setup.org": "#+TITLE: T\nunseen",
  };
  const { shape, host } = read(
    '#+SETUPFILE: setup.org\n* A\na[fn:1]\n#+INCLUDE: "sub/b.org"\n* Footnotes\n[fn:1] outer',
    { files },
  );
  expect(shape).toBe(
    'titleBlock(titlePart:title("T")) heading:1("A") paragraph("a" footnoteReference:1) heading:2("B") ' +
      'paragraph("b" footnoteReference:1.1 " " link:sub/c.org("c") " " "{{{x}}}") ' +
      'footnoteDefinition:1(paragraph("outer")) footnoteDefinition:1.1(paragraph("inner"))',
  );
  expect(host.diagnostics.all).toMatchObject([{ place: { file: expect.stringMatching(/b.org$/), line: 2 } }]);
});

test("a file that is missing, outside the project or endless is not included", () => {
  const { said } = read('#+INCLUDE: "no.org"\n#+INCLUDE: "../b.org"\n#+INCLUDE: "a.org::*None"', {
    files: { "../b.org": "x" },
  });
  expect(said).toEqual(["1:1 warning missing-file", "2:1 warning missing-file", "3:1 warning missing-target"]);
  expect(() => read('#+INCLUDE: "a.org"')).toThrow(/includeDepth/);
  const files = Object.fromEntries(
    Array.from({ length: 35 }, (_, at) => [`${at}`, `#+INCLUDE: ${at + 1}\n`.repeat(2)]),
  );
  expect(() => read("#+INCLUDE: 0", { files })).toThrow(/tokenMemory/);
});

test("a macro that calls itself meets a limit", () => {
  expect(() => read("#+MACRO: a {{{a}}}\n{{{a}}}")).toThrow(/nesting/);
  expect(() => read("#+MACRO: a {{{a($1$1)}}}\n{{{a(x)}}}")).toThrow(/tokenMemory/);
});
