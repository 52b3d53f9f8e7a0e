import fc from "fast-check";

const PIECES = String.raw`. ' \ " - _ = ^ ~ % # { } T{ T} \" \c \fB .so .TE {{x}} é ∑ 語 a Word e.g.`.split(" ");

/** Text that is full of what roff, tbl and Handlebars would act on. */
export const awkwardText = fc
  .array(fc.constantFrom(...PIECES, "`", " ", " ", "\n", "\t"), { maxLength: 60, size: "max" })
  .map((pieces) => pieces.join(""));

const text = (value) => ({ type: "text", value });
const parent = (type, ...children) => ({ type, children });
const cell = (value) => parent("tableCell", text(value));

/** For each place where text can stand, a block that has it there. */
export const everyPlace = [
  (value) => parent("paragraph", text(value)),
  (value) => parent("paragraph", { type: "inlineCode", value }, { type: "break" }, parent("emphasis", text(value))),
  (value) => ({ type: "heading", depth: 1, children: [text(value)] }),
  (value) => ({ type: "code", value }),
  (value) => parent("preformatted", parent("strong", text(value))),
  (value) =>
    parent(
      "definitionList",
      parent("definitionItem", parent("definitionTerm", text(`${value}x`)), parent("paragraph", text(value))),
    ),
  (value) => ({
    type: "table",
    headRows: 0,
    children: [parent("tableRow", cell(value)), parent("tableRow", cell(`${value} x ${value}`))],
  }),
];
