import { describe, expect, it } from "vitest";
import { writeMan } from "../../../src/writers/man/index.js";
import { inMemory } from "../../helpers.js";

const r = String.raw;
const text = (value) => ({ type: "text", value });
const code = (value) => ({ type: "inlineCode", value });
const node = (type, fields, ...children) => ({
  type,
  ...fields,
  children: children.map((child) => (child.type ? child : text(child))),
});
const paragraph = (...children) => node("paragraph", {}, ...children);

/** The lines that the blocks give, below a heading. */
async function lines(...blocks) {
  const root = {
    type: "root",
    meta: { man: { section: "1" } },
    children: [node("heading", { depth: 1 }, "X"), ...blocks],
  };
  const [page] = await writeMan(root, inMemory({}).host, { stem: "x" });
  return Buffer.from(page.bytes).toString().split(".SH X\n")[1].trimEnd().split("\n");
}

describe("text", () => {
  it.each([
    [".profile", r`\&.profile`],
    [r`'a' C:\new`, r`\(aqa\(aq C:\enew`],
    ["a well-known --dry-run - it's", r`a well-known \-\-dry\-run \- it's`],
    ["café — 😀", r`caf\[u00E9] \(em \[u1F600]`],
    ["cafe\u0301", r`caf\[u00E9]`],
    ["\x1b[0m", r`\[u241B][0m`],
  ])("%j is written %s", async (value, roff) => expect(await lines(paragraph(value))).toEqual([roff]));

  it("starts a line with each sentence", async () => {
    expect(await lines(paragraph("One, e.g. Two.\nThree. four"))).toEqual(["One, e.g. Two.", "Three. four"]);
  });

  it("changes font only where it must", async () => {
    expect(
      await lines(
        paragraph(code("a-b"), " ", node("strong", {}, "c ", node("emphasis", {}, "d")), node("placeholder", {}, "e")),
      ),
    ).toEqual([r`\fBa\-b c \f(BId\fR<\fIe\fR>`]);
  });

  it("shows a link's address once", async () => {
    const url = "https://example.org";
    expect(await lines(paragraph(node("link", { url }, "site"), " ", node("link", { url }, url)))).toEqual([
      `site <${url}> ${url}`,
    ]);
  });

  it("names a section by its title, since numbers are not shown", async () => {
    const heading = node("heading", { depth: 2, id: "use", number: "2.1" }, "Use");
    expect(await lines(heading, paragraph(node("reference", { show: "named", target: "use" }, "section 2.1")))).toEqual(
      [".SS Use", r`section \(lqUse\(rq`],
    );
  });

  it("ends with the footnotes that it cites", async () => {
    const note = (identifier) => node("footnoteDefinition", { identifier }, paragraph(`note ${identifier}`));
    expect(await lines(paragraph("a", { type: "footnoteReference", identifier: "y" }), note("x"), note("y"))).toEqual([
      "a[1]",
      ".SH FOOTNOTES",
      ".IP [1] 5",
      "note y",
    ]);
  });
});

describe("mathematics", () => {
  it.each([
    ["w - r = 2^k", r`w \- r = 2\(hak`],
    [r`\frac{a+b}{2} \le \sqrt{x_{i+1}}`, r`(a + b)/2 \[u2264] sqrt(x_(i+1))`],
    ["a_{ij}b + x^2y", r`a_ij b + x\(ha2 y`],
    [r`\begin{cases} 1 & x>0 \\ 0 & \text{else} \end{cases}`, "{1, x > 0; 0, else}"],
    [r`f(-x, \alpha) = \sin y`, r`f(\-x, \[u03B1]) = sin y`],
    [r`\unknown{x}`, r`\eunknown{x}`],
  ])("%s", async (value, roff) => expect(await lines(paragraph({ type: "inlineMath", value }))).toEqual([roff]));
});

describe("blocks", () => {
  it("lines up all of an item with its first paragraph", async () => {
    const item = node("listItem", {}, paragraph("a"), { type: "code", value: ".b\n\n\tc" });
    expect(await lines(node("list", { ordered: true, start: 9 }, item))).toEqual([
      '.IP "9." 4',
      "a",
      ".PP",
      ".RS 4",
      ".RS 4",
      ".EX",
      r`\&.b`,
      r`\&`,
      "        c",
      ".EE",
      ".RE",
      ".RE",
    ]);
  });

  it("gives each described name a tag", async () => {
    const names = [
      { name: r`\put`, category: "macro" },
      { name: "tray", category: "environment" },
    ];
    expect(await lines(node("described", { role: "description", layout: "margin", names }, paragraph("Text")))).toEqual(
      [".TP 7", r`\fB\eput\fR`, ".TQ", r`\fBtray\fR (environment)`, "Text"],
    );
  });

  it("writes a railroad diagram as EBNF", async () => {
    const word = (kind) => (value) => ({ kind, text: value });
    const [terminal, nonterminal] = [word("terminal"), word("nonterminal")];
    const track = {
      kind: "sequence",
      items: [
        { kind: "choice", items: [{ kind: "sequence", items: [] }, terminal("a")] },
        { kind: "choice", items: [terminal("b"), terminal("c")] },
        { kind: "repeat", item: nonterminal("d"), separator: terminal(",") },
      ],
    };
    expect((await lines(paragraph({ type: "railroad", track }))).join(" ").replace(/\\f./g, "")).toBe(
      '[ "a" ] ( "b" | "c" ) <d> { "," <d> }',
    );
  });

  it("wraps only the table columns that are too wide, and protects cells from tbl", async () => {
    const row = (...cells) => node("tableRow", {}, ...cells.map((cell) => node("tableCell", {}, cell)));
    const long = "word ".repeat(14).trim();
    expect(await lines(node("table", { align: ["right"] }, row("A", "B"), row("_", long)))).toEqual([
      ".TS",
      "nokeep;",
      "r lx.",
      "\\fBA\\fR\t\\fBB\\fR",
      "_",
      "\\&_\tT{",
      long,
      "T}",
      ".TE",
    ]);
  });
});
