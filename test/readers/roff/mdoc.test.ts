import { describe, expect, it } from "vitest";
import { plainText } from "../../../src/document/text.js";
import { sketch } from "../sketch.js";
import { readFiles } from "./examples.js";

/** The lines come after the prologue, from line 3 on. */
const read = (...lines) => readFiles({ "x.1": [".Dd March 2, 2026", ".Dt X 1", ...lines].join("\n") });
const shape = (...lines) => sketch(read(...lines).blocks);

it("takes a page's facts from its prologue and NAME, also through .so", () => {
  const page = ".Dd $Mdocdate: March 2 2026 $\n.Dt RING 3\n.Os Lib\n.Sh NAME\n.Nm ring ,\n.Nm ring_put\n.Nd queues\n";
  expect(readFiles({ "alias.3": ".so ring.3\n", "ring.3": page }).tree.meta).toMatchObject({
    name: "ring",
    summary: "queues",
    date: "2026-03-02",
    man: { section: "3", source: "Lib", manual: "Library Functions Manual" },
  });
});

it.each([
  [".Fl a b , Fl Fl c | Fl", "-a -b, --c | -"],
  [".Ar , Pa", "file ..., ~"],
  [".Op Fl a Ar b Ns = Ns Ar c .", "[-a b=c]."],
  [".Dq ( a ) ,", "(“a”),"],
  [".Oo\na\n.Oc Ns\nb", "[a]b"],
  [".Op Ar a Ns @ Ns\n.Ar b", "[a@]b"],
  [".Sm off\n.Ar a : Ar b\n.Ar c\n.Sm on\n.Ar d", "a:bc d"],
  [".Pf $ Ar a Ap s", "$a's"],
  [".Li \\&. \\&Fl", ". Fl"],
  [".Eo < a Ec >", "<a>"],
  [".Pq a Xo\nb\n.Xc\nc", "(a b) c"],
  ['.Fn f "int a" b .', "f(int a, b)."],
])("%j prints %s", (lines, expected) => {
  const { blocks, diagnostics } = read(lines);
  expect([plainText(blocks), diagnostics]).toEqual([expected, []]);
});

it("marks what the macros mean", () => {
  expect(shape(".Xr ls 1 , Sx SEE ALSO , Mt a@example.org Dv N")).toBe(
    'paragraph(manReference(strong("ls"), "(1)"), ", ", reference(emphasis("SEE ALSO")), ", ", link("a@example.org"), " ", inlineCode("N"))',
  );
});

it("gives lists, displays and the synopsis the nodes that man's macros get", () => {
  expect(shape(".Bl -tag", ".It a Xo", "b", ".Xc", ".Bl -dash", ".It", "c", ".El", ".El", ".Dl d", "e")).toBe(
    'definitionList(definitionItem(definitionTerm("a b"), list(listItem(paragraph("c"))))), code("d"), paragraph("e")',
  );
  expect(shape(".Bl -column a b", ".It a Ta b", "c", ".It d", ".El")).toBe(
    'table(tableRow(tableCell("a"), tableCell("b c")), tableRow(tableCell("d"), tableCell))',
  );
  expect(shape(".Sh SYNOPSIS", ".Nm x", ".Ar a", ".Nm")).toBe(
    'heading("SYNOPSIS"), syntax(strong("x"), " ", emphasis("a"), break, strong("x"))',
  );
});

describe("bad input is reported at its line, and its text is kept", () => {
  it.each([
    [".Bl -tag\n.It a\nb\n.Sh c", "3 unclosed-block"],
    [".Bl -tag\n.It a Xo\nb\n.It c\n.El", "4 unclosed-block"],
    [".Bl -column\n.It a\n.Bd -literal\nb\n.It c\n.El", "5 unclosed-block"],
    [".Rs\n.%A a\n.%T b\n.%O c", "3 unclosed-block"],
    [".Bl\n.It a\nb c\n.El", "3 bad-list"],
    ["a\n.El\nb c", "4 stray-end"],
    ["a\n.Oc b c", "4 stray-end"],
    [".It a\nb c", "3 stray-item"],
    [".No a Ta b c", "3 stray-cell"],
    [".St a\nb c", "3 unknown-standard"],
  ])("%j", (lines, said) => {
    const { blocks, diagnostics } = read(lines);
    expect(diagnostics.map(({ place, id }) => `${place.line} ${id}`)).toEqual([said]);
    expect(plainText(blocks)).toMatch(/a.*b.*c/);
  });

  it.each([".Bl -tag\n.It a\n", ".Bl -column\n.It a\n", ".Oo\n", ".Op Op Op Xo\n"])(
    "endless %j meets the limit",
    (lines) => {
      expect(() => read(lines.repeat(5000))).toThrow(/nesting/);
    },
  );
});
