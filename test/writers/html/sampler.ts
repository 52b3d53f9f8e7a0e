import {
  anchor,
  change,
  chunk,
  definition,
  description,
  heading,
  node,
  nodes,
  paragraph,
  reference,
  root,
} from "../../document/nodes.js";

const code = (value) => ({ type: "inlineCode", value });
const meta = (name) => node("placeholder", {}, name);
const styled = (style, ...children) => node("styled", { style }, ...children);
const row = (fields, ...cells) => node("tableRow", fields, ...cells.map((cell) => node("tableCell", {}, cell)));
const item = (fields, text) => node("listItem", fields, paragraph(text));
const [terminal, nonterminal] = ["terminal", "nonterminal"].map((kind) => (text) => ({ kind, text }));
const [sequence, choice] = ["sequence", "choice"].map((kind) => (...items) => ({ kind, items }));
const repeat = (track, separator = sequence()) => ({ kind: "repeat", item: track, separator });
const rule = (name, ...alternatives) =>
  node("grammarRule", { name }, ...alternatives.map((parts) => node("grammarAlternative", {}, ...parts)));
const unlisted = (title) => ({ ...heading(undefined, title), unlisted: true });
const prose = "A tray keeps text until the document asks for it, and may be filled again at any time. ";
const pixel =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";

const usage = () => [
  heading("1", "Usage", anchor("usage")),
  paragraph(
    "Section ",
    reference("code", "number"),
    " has the code of ",
    code("\\TrayPut"),
    " for ",
    { type: "logo", value: "LaTeX2ε" },
    ".",
    { type: "footnoteReference", identifier: "n" },
    node("marginNote", {}, "In the margin"),
    " ",
    prose,
  ),
  description(
    "\\TrayPut",
    paragraph("Write ", code("\\TrayPut["), meta("slot"), code("]"), " to keep text. ", prose.repeat(2)),
  ),
  description({ name: "tray", category: "environment" }, paragraph(prose), {
    type: "code",
    value: "\\begin{tray} % a comment that is long enough to need scrolling on a phone\n  \\TrayPut{#1}\n\\end{tray}",
  }),
  node(
    "described",
    {
      role: "description",
      layout: "ruled",
      added: "2021-02-01",
      updated: "2022-01-15",
      names: [
        { name: "\\tray_if_full_p:n", category: "function", expandable: "full" },
        { name: "\\tray_if_full:nTF", category: "function", expandable: "restricted", conditional: true },
      ],
    },
    node(
      "syntax",
      {},
      code("\\tray_if_full_p:n {"),
      meta("tray"),
      code("}"),
      { type: "break" },
      { type: "space", em: 2 },
      meta("true code"),
    ),
    paragraph("Tests whether a tray is full."),
    node("division", { role: "note" }, paragraph("The test is expandable.")),
  ),
  node(
    "described",
    {
      role: "description",
      layout: "synopsis",
      names: [{ name: "make-tray", category: "function", showCategory: true }],
    },
    node("syntax", {}, code("make-tray"), " ", meta("size"), " → ", meta("tray")),
    paragraph(prose),
  ),
  heading("1.1", "Grammar"),
  node(
    "grammar",
    {},
    rule("route", [meta("place")], [meta("route"), " ", code("->"), " ", meta("place")]),
    rule("place", [code("home")]),
  ),
  node(
    "grammar",
    {},
    rule("stops", [
      {
        type: "railroad",
        track: sequence(
          nonterminal("route"),
          terminal("("),
          repeat(
            choice(sequence(), sequence(nonterminal("place"), choice(sequence(), nonterminal("delay")))),
            terminal(","),
          ),
          choice(sequence(), terminal("...")),
          terminal(")"),
          repeat(terminal("stop")),
          { kind: "comment", text: "at most once" },
        ),
      },
    ]),
  ),
];

const text = () => [
  heading("2", "Text"),
  paragraph(prose.repeat(40)),
  paragraph(
    node("emphasis", {}, "Emphasis"),
    ", ",
    node("strong", {}, "strength"),
    ", ",
    node("delete", {}, "deletion"),
    ", ",
    styled({ shape: "smallCaps" }, "Capitals"),
    ", ",
    styled({ color: "#000080" }, "navy"),
    ", ",
    styled({ color: "#ffff00" }, "yellow"),
    ", ",
    styled({ background: "#ffff00" }, "marked"),
    ", ",
    styled({ framed: true }, "framed"),
    ", a ",
    node("link", { url: "#usage" }, "link"),
    " in the café, and ",
    { type: "inlineMath", value: "x_i^2" },
    ". A zeppelin passes. ",
    { type: "rule", width: { points: 20 }, heightPoints: 1 },
    { type: "indexEntry", role: "use", path: [{ sortKey: "zeppelin", term: nodes("zeppelin") }] },
  ),
  { type: "math", value: "\\sum_{i=1}^n \\frac{1}{\\sqrt{i}} \\le 2\\sqrt n \\tag{1}" },
  { ...heading(undefined, "Run in."), depth: 4, level: "paragraph", unlisted: true },
  paragraph(prose.repeat(2)),
  node(
    "list",
    { ordered: true, spread: false },
    item({}, "One"),
    item({ marker: nodes("(b)") }, "Two"),
    item({ checked: true }, "Done"),
  ),
  node("definitionList", {}, node("definitionItem", {}, node("definitionTerm", {}, "draft"), paragraph(prose))),
  node("blockquote", {}, paragraph(prose)),
  node(
    "division",
    { role: "table" },
    node(
      "table",
      { columns: [{}, { ruleBefore: true, width: "fill" }], align: ["left", "right"] },
      row({ ruleAbove: "heavy", ruleBelow: "light" }, "Slot", "Size"),
      row({ ruleBelow: "heavy" }, code("top"), "12"),
    ),
    node("caption", { of: "table", label: "Table 1" }, "Slots"),
  ),
  node("table", {}, row({}, "", ...Array(7).fill("Heading")), row({}, "a", ...Array(7).fill(code("unbreakable")))),
  paragraph("A ", node("box", { width: { fraction: 0.4 } }, paragraph(prose)), " box. ", {
    type: "image",
    url: pixel,
    alt: "A dot",
    width: { points: 20 },
  }),
  node("preformatted", {}, "keep   ", node("emphasis", {}, "spaces"), { type: "break" }, "  and lines"),
  { type: "code", lang: "c", firstLine: 1, value: '/* Fill\n   it. */\nint fill(void) { return puts("full") + 1; }' },
  { type: "unsupported", what: "A TikZ picture", value: "\\draw (0,0) -- (1,1);" },
  { type: "thematicBreak" },
  { type: "verticalSpace", points: 12 },
  { type: "pageBreak" },
];

const implementation = () => [
  { type: "audienceSwitch", audience: "implementer" },
  heading("3", "Implementation", anchor("code")),
  definition(
    "\\tray@keep",
    definition(
      "\\tray@slot",
      paragraph(change("v3.2", "Trays may be empty", "\\tray@keep"), prose),
      chunk("%<*package>\n\\def\\tray@keep#1{\\@namedef{tray@#1}}% keep", 1),
    ),
  ),
  definition(
    "\\TrayPut",
    paragraph(change("v3.10", "Trays may nest")),
    chunk("\\newcommand\\TrayPut[2][top]{\n\t\\tray@keep{#1}{#2}}\n%</package>", 3, { guards: ["package"] }),
  ),
  unlisted("Change History"),
  { type: "changeHistory" },
  unlisted("Index"),
  { type: "index" },
];

/** A manual with every kind of node. */
export const sampler = () => ({
  ...root(
    node(
      "titleBlock",
      {},
      node("titlePart", { role: "title" }, "The ", styled({ family: "sans" }, "tray"), " package"),
      node("titlePart", { role: "author" }, "The tray project"),
      node("titlePart", { role: "date" }, "2026/03/02"),
    ),
    node("division", { role: "abstract" }, paragraph("Abstract"), paragraph(prose.repeat(2))),
    unlisted("Contents"),
    { type: "contents", of: "section" },
    ...usage(),
    ...text(),
    ...implementation(),
    node("footnoteDefinition", { identifier: "n" }, paragraph("Or leave it full.")),
  ),
  meta: { name: "tray", version: "v3.10", summary: "Hold things for later", codeIndex: { excluded: [] } },
});
