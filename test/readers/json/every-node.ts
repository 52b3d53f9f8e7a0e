const text = (value) => ({ type: "text", value });
const node = (type, fields, ...children) => ({
  type,
  ...fields,
  children: children.map((child) => (typeof child === "string" ? text(child) : child)),
});
const paragraph = (...children) => node("paragraph", {}, ...children);
const code = (value) => ({ type: "inlineCode", value });
const cell = (fields, ...children) => node("tableCell", fields, ...children);
const position = { start: { line: 12, column: 3 }, end: { line: 14, column: 1 } };

/** A document, before the passes, with a node of every type that a reader can make. */
export function everyNode(root) {
  return {
    type: "root",
    file: `${root}/src/tray.dtx`,
    meta: { name: "tray", title: "Trays", version: "v1.0", codeIndex: { excluded: ["\\def"] } },
    children: [
      node(
        "titleBlock",
        {},
        node("titlePart", { role: "title" }, "Trays"),
        node("titlePart", { role: "author" }, "The authors"),
      ),
      node("division", { role: "abstract" }, paragraph("Abstract"), paragraph("Holds things.")),
      { type: "contents", of: "section" },
      node("heading", { depth: 1, level: "section", number: "1" }, "Use", { type: "anchor", label: "use" }),
      paragraph(
        node("emphasis", {}, "slanted "),
        node("strong", {}, "bold"),
        " ",
        node("delete", {}, "gone"),
        " ",
        { type: "logo", value: "LaTeX" },
        " ",
        { type: "inlineMath", value: "x^2" },
        { type: "footnoteReference", identifier: "a note" },
        { type: "break" },
        node("styled", { style: { family: "mono", color: "#ff0000" } }, "typed"),
        node("styled", { style: { script: "super" } }, "up"),
        { type: "space", em: 1 },
        node("link", { url: "https://example.org" }, "site"),
        " ",
        node("reference", { label: "use", show: "number" }),
        " ",
        node("manReference", { name: "ls", section: "1" }, "ls(1)"),
        node("marginNote", {}, "aside"),
        { type: "rule", width: { points: 20 }, heightPoints: 0.4 },
        " ",
        { type: "image", url: "a.png", alt: "a tray", file: `${root}/a.png` },
        { type: "indexEntry", role: "use", path: [{ sortKey: "trays", term: [text("trays")] }] },
        { type: "change", version: "v1.0", date: "2026-01-02", text: [text("First release")] },
      ),
      node(
        "described",
        {
          role: "description",
          layout: "ruled",
          added: "2026-01-02",
          names: [{ name: "\\put", category: "macro", expandable: "full" }],
          position,
        },
        node(
          "syntax",
          {},
          code("\\put["),
          node("placeholder", {}, "slot"),
          code("]"),
          code("{"),
          node("placeholder", {}, "thing"),
          code("}"),
        ),
        paragraph("Puts a thing."),
      ),
      node(
        "list",
        { ordered: false },
        node("listItem", { marker: [text("(a)")] }, paragraph("marked")),
        node("listItem", { checked: true }, paragraph("done")),
      ),
      node("definitionList", {}, node("definitionItem", {}, node("definitionTerm", {}, "term"), paragraph("meaning"))),
      node("blockquote", {}, paragraph("quoted")),
      node("caption", { of: "table", label: "Table 1" }, "Sizes"),
      node(
        "table",
        { align: ["left", "right"], headRows: 0, columns: [{ ruleAfter: true }, { width: "fill" }] },
        node("tableRow", { ruleAbove: "heavy" }, cell({ columnSpan: 2 }, "wide")),
        node("tableRow", {}, cell({}, code("a|b")), cell({}, node("box", {}, paragraph("one"), paragraph("two")))),
      ),
      node("preformatted", {}, "kept  apart", { type: "break" }, node("strong", {}, "next")),
      { type: "code", lang: "sh", value: "make" },
      { type: "math", value: "a=b" },
      node(
        "grammar",
        {},
        node(
          "grammarRule",
          { name: "slot" },
          node("grammarAlternative", {}, code("top")),
          node("grammarAlternative", {}, code("end")),
        ),
      ),
      paragraph({
        type: "railroad",
        track: {
          kind: "choice",
          items: [
            { kind: "sequence", items: [] },
            { kind: "terminal", text: "star" },
          ],
        },
      }),
      { type: "unsupported", what: "a TikZ picture", value: "\\draw;" },
      { type: "thematicBreak" },
      { type: "pageBreak" },
      { type: "verticalSpace", points: 6 },
      { type: "audienceSwitch", audience: "implementer" },
      node(
        "described",
        {
          role: "definition",
          layout: "margin",
          names: [{ name: "\\put", category: "macro" }],
          position: { ...position, file: `${root}/src/code.dtx` },
        },
        { type: "codeChunk", value: "\\def\\put{\\relax}", firstLine: 1, guards: ["package"] },
      ),
      { type: "changeHistory" },
      { type: "index" },
      node("footnoteDefinition", { identifier: "a note" }, paragraph("Noted.")),
    ],
  };
}
