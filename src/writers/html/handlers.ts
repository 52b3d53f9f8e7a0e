import type { RootContent } from "../../document/tree.js";
import { escape } from "./escape.js";
import {
  caption,
  definitionItem,
  definitionTerm,
  division,
  heading,
  list,
  listItem,
  paragraph,
  titleBlock,
  titlePart,
} from "./nodes/blocks.js";
import { code, codeChunk, unsupported } from "./nodes/code.js";
import { described, syntax } from "./nodes/described.js";
import { drawing, glyphs } from "./nodes/drawing.js";
import { changeHistory, contents, index } from "./nodes/finding-aids.js";
import { footnoteReference } from "./nodes/footnotes.js";
import { grammar, grammarRule, railroad } from "./nodes/grammar.js";
import { image } from "./nodes/images.js";
import { points } from "./nodes/lengths.js";
import { beforeReference, link, manReference, reference } from "./nodes/links.js";
import { displayMath, inlineMath } from "./nodes/math.js";
import { box, inlineCode, logo, mark, placeholder, rule, space, styled } from "./nodes/phrasing.js";
import { table, tableCell, tableRow } from "./nodes/tables.js";
import type { Handlers, State } from "./state.js";

const nothing = (): string => "";
const between =
  (open: string, close: string) =>
  (node: { children: RootContent[] }, state: State): string =>
    `${open}${state.all(node.children)}${close}`;

export const handlers: Handlers = {
  // Blocks
  audienceSwitch: nothing,
  blockquote: between("<blockquote>\n", "</blockquote>\n"),
  caption,
  changeHistory: (node, state) => state.bounded(changeHistory(node, state), node),
  code,
  codeChunk,
  contents: (node, state) => state.bounded(contents(node, state), node),
  definition: nothing,
  definitionItem,
  definitionList: between("<dl>\n", "</dl>\n"),
  definitionTerm,
  described,
  division,
  footnoteDefinition: nothing,
  grammar,
  grammarAlternative: between('<div class="alternative">', "</div>"),
  grammarRule,
  heading,
  // Readers make these nodes only when the user has allowed raw HTML.
  html: ({ value }) => value,
  index: (node, state) => state.bounded(index(node, state), node),
  list,
  listItem,
  math: displayMath,
  pageBreak: nothing,
  paragraph,
  preformatted: between('<div class="preformatted scrolls">', "</div>\n"),
  syntax,
  table,
  tableCell: (node, state) => tableCell(node, state),
  tableRow: (node, state) => tableRow(node, state),
  thematicBreak: () => "<hr>\n",
  titleBlock,
  titlePart,
  unsupported,
  verticalSpace: (node) =>
    node.points >= 10 ? `<div style="height:${points(Math.min(node.points, 30) / 2)}"></div>\n` : "",
  yaml: nothing,

  // Phrasing
  anchor: mark,
  box,
  break: () => "<br>",
  change: mark,
  delete: between("<del>", "</del>"),
  drawing,
  drawingLabel: between("", ""),
  emphasis: between("<em>", "</em>"),
  footnoteReference,
  glyphs,
  image,
  imageReference: ({ alt }) => escape(`![${alt ?? ""}]`),
  indexEntry: mark,
  inlineCode,
  inlineMath,
  link,
  linkReference: between("[", "]"),
  logo,
  manReference,
  marginNote: between('<span class="margin-note" role="note">', "</span>"),
  placeholder,
  railroad,
  reference,
  rule,
  space,
  strong: between("<strong>", "</strong>"),
  styled,
  text: ({ value }, _state, next) => escape(beforeReference(value, next)),
};
