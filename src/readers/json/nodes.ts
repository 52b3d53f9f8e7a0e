/** What a stored tree may hold. The types make sure that no node or field of the document's is left out. */
import * as v from "valibot";
import { blendModes } from "../../document/blend-modes.js";
import type * as Tree from "../../document/tree.js";
import { authorDesign, listDesign, runningMarks, typeface } from "./design.js";

type Schema = v.GenericSchema;
/** The passes work these out again, so a stored value is not trusted. */
type Derived = "id" | "target" | "entries" | "groups" | "releases";
type Fields<Shape> = { [Key in Exclude<keyof Shape, "type" | "position" | "data" | Derived>]-?: Schema };
type Stored = Exclude<Tree.RootContent, { type: "yaml" | "definition" | "linkReference" | "imageReference" }>;
type Table<Node extends Stored> = { [One in Extract<Stored, Node> as One["type"]]: Fields<One> };

const { nullish: maybe, picklist: oneOf } = v;
const text = v.string();
const flag = maybe(v.boolean());
const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));
const count = (least: number, most = 2 ** 31): Schema => v.pipe(between(least, most), v.integer());
const points = between(-20_000, 20_000);
const hexColor = v.pipe(text, v.regex(/^#[\da-f]{6}$/i));
const color = maybe(hexColor);
const path = v.pipe(
  text,
  v.regex(/^(?![/\\]|[a-z]:)(?!(.*[/\\])?\.\.([/\\]|$))[^\0]+$/is, "Invalid path: expected one within the project"),
);
const point = v.object({ line: count(0), column: count(0) });
const position = maybe(v.object({ start: point, end: point, file: maybe(path) }));
const width = v.union([v.object({ fraction: between(-100, 100) }), v.object({ points })]);
const align = v.nullable(oneOf(["left", "right", "center"]));
const railEnd = oneOf(["terminus", "arrow", "dots", "plain"]);
const tableRule = maybe(oneOf(["light", "heavy", "double"]));
const floats = ["figure", "table", "listing"] as const;

const typeOf = (input: unknown, key: string): unknown => (input as Record<string, unknown> | null)?.[key];

/** Nodes of the types in `table`, which is asked for late because nodes hold one another. */
function nodesOf(what: string, table: () => Record<string, Record<string, Schema>>): Schema {
  let schemas: Map<unknown, Schema> | undefined;
  const wrong = v.object({ type: v.never((issue) => `Invalid type: expected ${what} but received ${issue.received}`) });
  return v.array(
    v.lazy((input) => {
      schemas ??= new Map(
        Object.entries(table()).map(([type, fields]) => [type, v.object({ type: text, ...fields, position })]),
      );
      return schemas.get(typeOf(input, "type")) ?? wrong;
    }),
  );
}

const phrasing = nodesOf("a node of running text", () => PHRASING);
const blocks = nodesOf("a block", () => BLOCKS);
const only = (type: keyof typeof PARTS): Schema => nodesOf(`a ${type}`, () => ({ [type]: PARTS[type] }));
const line = { children: phrasing };
const indexPath = v.array(v.object({ sortKey: text, term: phrasing }));
const numberFormat = maybe(
  v.object({
    bold: flag,
    italic: flag,
    underline: flag,
    before: maybe(text),
    after: maybe(text),
  } satisfies Fields<Tree.NumberFormat>),
);

const track: Schema = v.lazy(() => trackKinds);
const trackKinds: Schema = v.variant("kind", [
  v.object({ kind: oneOf(["terminal", "nonterminal", "comment"]), text }),
  v.object({ kind: oneOf(["sequence", "choice"]), items: v.array(track) }),
  v.object({ kind: v.literal("repeat"), item: track, separator: track }),
]);

const style = v.object({
  family: maybe(oneOf(["serif", "sans", "mono"])),
  typeface: maybe(text),
  weight: maybe(oneOf(["normal", "bold"])),
  shape: maybe(oneOf(["upright", "italic", "slanted", "smallCaps"])),
  size: maybe(between(0, 1000)),
  color,
  background: color,
  underline: flag,
  framed: flag,
  script: maybe(oneOf(["super", "sub"])),
  raise: maybe(points),
} satisfies Fields<Tree.TextStyle>);

const factor = between(-1e6, 1e6);
const factors = (length: number): Schema => v.pipe(v.array(factor), v.length(length));
const pathData = v.pipe(text, v.regex(/^[MLQCZ\d ,.e+-]*$/));
const opacity = maybe(between(0, 1));
const clips = maybe(v.array(count(0)));

const gradient = v.object({
  kind: oneOf(["linear", "radial"]),
  coords: v.pipe(v.array(factor), v.minLength(4), v.maxLength(6)),
  matrix: factors(6),
  stops: v.pipe(v.array(v.object({ offset: between(0, 1), color: hexColor })), v.minLength(1)),
} satisfies Fields<Tree.Gradient>);

const blend = maybe(oneOf(blendModes));

const plainStroke = {
  blend,
  path: pathData,
  thickness: points,
  color,
  filled: flag,
  fill: color,
  gradient: maybe(gradient),
  evenOdd: flag,
  dashed: flag,
  dash: maybe(v.array(points)),
  dashPhase: maybe(points),
  cap: maybe(oneOf(["butt", "round", "square"])),
  join: maybe(oneOf(["miter", "round", "bevel"])),
  opacity,
  fillOpacity: opacity,
  clips,
};

const pattern = v.object({
  strokes: v.array(v.object(plainStroke)),
  tile: factors(4),
  steps: factors(2),
  matrix: factors(6),
} satisfies Fields<Tree.Pattern>);

const stroke = v.object({ ...plainStroke, pattern: maybe(pattern) } satisfies Fields<Tree.Stroke>);
const fading: Schema = v.lazy(() => v.object({ type: v.literal("drawing"), ...PHRASING.drawing }));
const thickness = maybe(between(0, 100));

const lineBreaking = v.object({
  width: points,
  distance: points,
  align: oneOf(["justify", "left", "center", "right"]),
  slack: maybe(between(0, 20_000)),
  indent: maybe(points),
  hang: maybe(points),
  sloppy: flag,
  unhyphenated: flag,
} satisfies Fields<Tree.LineBreaking>);

const PHRASING: Table<Extract<Stored, Tree.Phrasing>> = {
  text: { value: text },
  emphasis: line,
  strong: line,
  delete: line,
  inlineCode: { value: text },
  inlineMath: { value: text },
  html: { value: text },
  break: {},
  link: { url: text, title: maybe(text), ...line },
  image: {
    url: text,
    alt: maybe(text),
    title: maybe(text),
    file: maybe(path),
    width: maybe(width),
    heightPoints: maybe(points),
    scale: maybe(between(-1000, 1000)),
    page: maybe(count(1)),
    trim: maybe(v.tuple([points, points, points, points])),
    clip: flag,
    angle: maybe(factor),
  },
  footnoteReference: { identifier: text, label: maybe(text), marker: maybe(text) },
  styled: { style, ...line },
  placeholder: line,
  anchor: { label: text, number: maybe(text), kind: maybe(text) },
  reference: { label: text, show: oneOf(["text", "number", "named", "title", "page"]), optional: flag, ...line },
  manReference: { name: text, section: text, ...line },
  indexEntry: {
    path: indexPath,
    role: oneOf(["description", "definition", "use"]),
    line: maybe(count(-(2 ** 31))),
    range: maybe(oneOf(["start", "end"])),
    format: numberFormat,
    see: maybe(phrasing),
    remark: maybe(phrasing),
  },
  change: { version: text, date: text, subject: maybe(text), text: phrasing },
  logo: { value: text },
  glyphs: { font: text, codes: v.array(count(0, 255)), sizePoints: between(0.01, 2048), text: maybe(text) },
  space: { em: points, fill: flag, leader: maybe(oneOf(["dots", "rule"])) },
  box: { width: maybe(width), baseline: maybe(oneOf(["middle", "bottom"])), children: blocks },
  marginNote: line,
  rule: { width, heightPoints: points },
  railroad: { track, ends: maybe(v.tuple([railEnd, railEnd])) },
  drawing: {
    ...line,
    widthPoints: points,
    heightPoints: points,
    depthPoints: maybe(points),
    strokes: v.array(stroke),
    clips: maybe(v.array(v.object({ path: pathData, evenOdd: flag, fading: maybe(fading) }))),
    panel: maybe(v.object({ color, thickness })),
  },
  drawingLabel: {
    ...line,
    x: points,
    y: points,
    horizontal: oneOf(["left", "center", "right"]),
    vertical: oneOf(["top", "middle", "baseline", "bottom"]),
    matrix: maybe(v.tuple([factor, factor, factor, factor])),
    opacity,
    clips,
    after: maybe(count(0)),
    lines: maybe(lineBreaking),
    widthPoints: maybe(points),
    blend,
    isolated: flag,
    ground: color,
  },
};

const describedName = v.object({
  name: text,
  category: text,
  showCategory: flag,
  categoryLabel: maybe(text),
  label: maybe(phrasing),
  indexPaths: maybe(v.array(indexPath)),
  expandable: maybe(oneOf(["full", "restricted"])),
  conditional: flag,
  unindexed: flag,
} satisfies Fields<Tree.DescribedName>);

const column = v.object({
  width: maybe(v.union([width, v.literal("fill")])),
  ruleBefore: flag,
  ruleAfter: flag,
} satisfies Fields<Tree.Column>);

const BLOCKS: Table<Extract<Stored, Tree.Block>> = {
  paragraph: { continued: flag, leads: flag, ...line },
  heading: {
    depth: count(1, 6),
    level: maybe(oneOf(["part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"])),
    number: maybe(text),
    prefix: maybe(text),
    unlisted: flag,
    shortTitle: maybe(phrasing),
    marks: maybe(runningMarks),
    ...line,
  },
  blockquote: { children: blocks },
  list: {
    ordered: flag,
    start: maybe(count(-(2 ** 31))),
    spread: flag,
    spacing: maybe(listDesign),
    children: only("listItem"),
  },
  table: {
    align: maybe(v.array(align)),
    columns: maybe(v.array(column)),
    headRows: maybe(count(0)),
    unbroken: flag,
    stretch: maybe(between(0, 10)),
    children: only("tableRow"),
  },
  code: {
    lang: maybe(text),
    meta: maybe(text),
    firstLine: maybe(count(-(2 ** 31))),
    style: maybe(style),
    skip: maybe(points),
    value: text,
  },
  math: { meta: maybe(text), value: text },
  html: { value: text },
  thematicBreak: {},
  footnoteDefinition: { identifier: text, label: maybe(text), marker: maybe(text), children: blocks },
  titleBlock: { children: only("titlePart") },
  division: {
    placement: maybe(text),
    sideways: flag,
    spacing: maybe(listDesign),
    role: oneOf([
      "abstract",
      "center",
      "flushLeft",
      "flushRight",
      "indent",
      "note",
      "example",
      "frame",
      "figure",
      "table",
      "bibliography",
      "columns",
    ]),
    columns: maybe(count(1, 100)),
    color,
    background: color,
    thickness,
    joined: flag,
    children: blocks,
  },
  audienceSwitch: { audience: oneOf(["user", "implementer"]) },
  caption: { of: oneOf(floats), label: maybe(text), ...line },
  definitionList: { spacing: maybe(listDesign), children: only("definitionItem") },
  preformatted: line,
  described: {
    role: oneOf(["description", "definition"]),
    layout: oneOf(["margin", "ruled", "synopsis"]),
    names: v.array(describedName),
    added: maybe(text),
    updated: maybe(text),
    children: blocks,
  },
  syntax: line,
  codeChunk: {
    lang: maybe(text),
    expl3: flag,
    letters: maybe(text),
    escape: maybe(v.pipe(text, v.length(1))),
    unindexed: flag,
    excluded: maybe(v.array(text)),
    lineLabels: maybe(v.array(text)),
    linePrefix: maybe(text),
    firstLine: maybe(count(-(2 ** 31))),
    lineOffset: maybe(count(-(2 ** 31))),
    guards: v.array(text),
    value: text,
  },
  grammar: { children: only("grammarRule") },
  contents: { of: oneOf(["section", ...floats]) },
  index: {
    byModule: flag,
    byPage: flag,
    formats: maybe(v.object({ description: numberFormat, definition: numberFormat, use: numberFormat })),
    columns: maybe(count(1, 10)),
  },
  changeHistory: { general: maybe(text), columns: maybe(count(1, 10)) },
  unsupported: { what: text, value: text },
  pageBreak: {},
  verticalSpace: { points },
};

const PARTS: Table<Exclude<Stored, Tree.Block | Tree.Phrasing>> = {
  listItem: { checked: flag, spread: flag, marker: maybe(phrasing), children: blocks },
  tableRow: { ruleAbove: tableRule, ruleBelow: tableRule, children: only("tableCell") },
  tableCell: {
    columnSpan: maybe(count(1, 1000)),
    rowSpan: maybe(count(1, 1_000_000)),
    align: maybe(align),
    background: color,
    ruleAbove: flag,
    ...line,
  },
  titlePart: { role: oneOf(["title", "subtitle", "author", "date"]), ...line },
  definitionItem: { children: nodesOf("a term or a block", () => ({ ...BLOCKS, definitionTerm: line })) },
  definitionTerm: line,
  grammarRule: { name: text, operator: maybe(text), children: only("grammarAlternative") },
  grammarAlternative: line,
};

const meta = v.object({
  name: maybe(text),
  summary: maybe(text),
  title: maybe(text),
  authors: maybe(v.array(text)),
  version: maybe(text),
  date: maybe(text),
  language: maybe(text),
  paper: maybe(oneOf(["a4", "letter"])),
  fontSize: maybe(between(1, 100)),
  typefaces: maybe(v.record(text, typeface)),
  design: maybe(authorDesign(style, phrasing)),
  man: maybe(v.object({ section: text, source: maybe(text), manual: maybe(text), aliases: maybe(v.array(text)) })),
  codeIndex: maybe(v.object({ excluded: v.array(text), paths: maybe(v.record(text, v.array(indexPath))) })),
} satisfies Fields<Tree.Meta>);

export const storedTree = v.object({
  type: v.literal("root"),
  file: maybe(path),
  meta: maybe(meta),
  children: blocks,
  position,
});
