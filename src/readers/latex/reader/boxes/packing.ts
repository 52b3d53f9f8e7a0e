/** The size of a box and the places of what it holds, by TeX's rules. Text is measured by `layout`, and only when asked. */
import { plainText } from "../../../../document/text.js";
import type { Block, LineBreaking, Paragraph, Phrasing } from "../../../../document/tree.js";
import { Measurer, type Size } from "../../../../layout/measurer.js";
import type { Give } from "../../../../layout/text/unbroken-line.js";
import { rigid, type Glue } from "../../../../tex/meaning.js";
import {
  amongBlocks,
  copied,
  withSetting,
  inLine,
  kernOf,
  pieceOf,
  settingOf,
  type Item,
  type Piece,
  type Setting,
  type TexBox,
  type TexGlue,
} from "./pieces.js";

export type Content =
  | Piece
  | ({ kind: "text"; nodes: Phrasing[] } & Partial<Give>)
  | { kind: "blocks"; blocks: Block[] }
  | ParagraphContent;

/** `lines` are its own, if none had to be broken. `firstHeight` reaches from its top to its first baseline. */
export interface ParagraphContent {
  kind: "paragraph";
  paragraph: Paragraph;
  setting: Setting;
  firstHeight: number;
  lines?: TexBox;
}

/** `x` is its left edge and `y` its baseline, from the box's own, downwards. */
export interface Placed extends Size {
  content: Content;
  x: number;
  y: number;
  /** It is text whose spaces do not have their natural width. */
  isStretched?: boolean;
}

export interface Packed extends Size {
  parts: Placed[];
}

/** What packing needs of the reading. */
export interface Typesetter {
  readonly measurer: Measurer;
  readonly bodyPoints: number;
  settleLine(nodes: Phrasing[]): Phrasing[];
  settleBlocks(blocks: Block[]): Block[];
}

const NOTHING: Size = { width: 0, height: 0, depth: 0 };
const FIL: Glue = { ...rigid(0), stretch: 1, stretchOrder: 1 };
const FILL: Glue = { ...FIL, stretchOrder: 2 };
const IGNORED_DEPTH = -1000;
const AXIS_IN_EMS = 0.25;
/** Keyed by the items, since boxes that differ only in their shift or their given sizes share them. */
const packings = new WeakMap<Item[], Packed>();

export function packed(box: TexBox, setter: Typesetter): Packed {
  let result = packings.get(box.items);
  if (!result)
    packings.set(box.items, (result = box.vertical ? packVertically(box, setter) : packHorizontally(box, setter)));
  return result;
}

export function sizeOf(box: TexBox, setter: Typesetter): Size {
  const { width, height, depth } = box.given ?? {};
  if (width !== undefined && height !== undefined && depth !== undefined) return { width, height, depth };
  const natural = packed(box, setter);
  return { width: width ?? natural.width, height: height ?? natural.height, depth: depth ?? natural.depth };
}

/** The spaces in text are glue too. */
function glueOf({ content, width }: Placed): Glue | undefined {
  if (content.kind === "glue") return content.glue;
  return content.kind === "text"
    ? { ...rigid(width), stretch: content.stretch ?? 0, shrink: content.shrink ?? 0 }
    : undefined;
}

/** How long each glue becomes when the list must grow by `excess`. */
function glueSetter(parts: Placed[], excess: number): (glue: Glue) => number {
  const give = (glue: Glue): [amount: number, order: number] =>
    excess > 0 ? [glue.stretch, glue.stretchOrder] : [glue.shrink, glue.shrinkOrder];
  const totals = [0, 0, 0, 0];
  for (const glue of parts.map(glueOf)) if (glue) totals[give(glue)[1]]! += give(glue)[0];
  const order = totals.findLastIndex((total) => total !== 0);
  const ratio = order < 0 ? 0 : excess / totals[order]!;
  const limited = order === 0 ? Math.max(-1, ratio) : ratio;
  return (glue) => glue.width + (give(glue)[1] === order ? limited * give(glue)[0] : 0);
}

function contentsOfLine(nodes: Phrasing[]): Content[] {
  const contents: Content[] = [];
  for (const node of nodes) {
    const piece = node.type === "space" && node.fill ? ({ kind: "glue", glue: FILL } as const) : pieceOf(node);
    const last = contents.at(-1);
    if (piece) contents.push(piece);
    else if (last?.kind === "text") last.nodes.push(node);
    else contents.push({ kind: "text", nodes: [node] });
  }
  return contents;
}

/** A picture has thousands of parts, and V8 is slow to spread one object into another. */
function placed(content: Content, { width, height, depth }: Size, y = 0): Placed {
  return { content, x: 0, y, width, height, depth, isStretched: false };
}

function placedInLine(content: Content, setter: Typesetter): Placed {
  switch (content.kind) {
    case "text": {
      const line = setter.measurer.elasticLine(content.nodes);
      return placed({ kind: "text", nodes: content.nodes, stretch: line.stretch, shrink: line.shrink }, line);
    }
    case "box":
      return placed(content, sizeOf(content, setter), content.shift);
    case "rule":
      return placed(content, { width: content.width ?? 0.4, height: content.height ?? 0, depth: content.depth ?? 0 });
    case "glue":
    case "kern": {
      const { height, depth } = leaderSize(content, setter);
      return placed(content, { width: content.glue.width, height, depth });
    }
    default:
      return placed(content, NOTHING);
  }
}

function packHorizontally(box: TexBox, setter: Typesetter): Packed {
  const parts = contentsOfLine(box.items as Phrasing[]).map((content) => placedInLine(content, setter));
  const natural = parts.reduce((sum, { width }) => sum + width, 0);
  const width = box.to ?? natural + (box.spread ?? 0);
  const height = parts.reduce((most, part) => Math.max(most, part.height - part.y), 0);
  const depth = parts.reduce((most, part) => Math.max(most, part.depth + part.y), 0);
  const set = glueSetter(parts, width - natural);
  const edge = box.border ? box.border.padding + box.border.thickness : 0;
  let x = edge;
  for (const part of parts) {
    const { content } = part;
    const glue = glueOf(part);
    if (glue) part.width = set(glue);
    if (glue && content.kind === "text" && Math.abs(part.width - glue.width) > 0.05) part.isStretched = true;
    const rule = content.kind === "glue" ? content.leader : content;
    if (rule?.kind === "rule") [part.height, part.depth] = [rule.height ?? height, rule.depth ?? depth];
    part.x = x;
    x += part.width;
  }
  return { width: width + 2 * edge, height: height + edge, depth: depth + edge, parts };
}

function leaderSize({ leader }: TexGlue, setter: Typesetter): Size {
  if (leader?.kind === "box") return sizeOf(leader, setter);
  return { width: leader?.width ?? 0, height: leader?.height ?? 0, depth: leader?.depth ?? 0 };
}

/** A paragraph as one line, however long. */
export function asLine(paragraph: Paragraph, setting: Setting): TexBox {
  const { alignment, leftSkip, rightSkip, indent, width } = setting;
  const glue = (each: Glue): Phrasing => inLine({ kind: "glue", glue: each });
  const isRagged = alignment === "center" || alignment === "flushRight";
  const before = isRagged ? FIL : { ...leftSkip, width: leftSkip.width + indent };
  const after =
    alignment === "flushRight" || (leftSkip.stretch > 0 && !isRagged) ? rightSkip : { ...FIL, width: rightSkip.width };
  return { kind: "box", vertical: false, to: width, items: [glue(before), ...paragraph.children, glue(after)] };
}

/** How `layout` is to break a paragraph. Its first line starts at `leftSkip`. */
export function breakingOf(setting: Setting): LineBreaking {
  const { alignment, leftSkip, rightSkip, indent, hang, isSloppy, hyphenates } = setting;
  const [left, right] = [leftSkip.stretch > 0, rightSkip.stretch > 0];
  const byGlue = left && right ? "center" : left ? "right" : right ? "left" : "justify";
  const align = alignment === "center" ? "center" : alignment === "flushRight" ? "right" : alignment ? "left" : byGlue;
  const isFinite = !alignment && (left || right) && leftSkip.stretchOrder + rightSkip.stretchOrder === 0;
  return {
    width: Math.max(1, setting.width - leftSkip.width - rightSkip.width),
    distance: setting.baselineSkip,
    align,
    ...(isFinite && { slack: Math.max(0, leftSkip.stretch + rightSkip.stretch) }),
    ...(indent !== 0 && !alignment && { indent }),
    ...(hang !== 0 && { hang }),
    ...(isSloppy && { sloppy: true }),
    ...(!hyphenates && { unhyphenated: true }),
  };
}

/** A paragraph's lines, if it ends them all itself. */
function ownLines({ children }: Paragraph, setting: Setting, setter: Typesetter): TexBox | undefined {
  const runs: Phrasing[][] = [[]];
  for (const node of children) {
    if (node.type === "break") runs.push([]);
    else runs.at(-1)!.push(node);
  }
  const items: Block[] = [];
  for (const [index, run] of runs.entries()) {
    const own = { ...setting, depthBefore: undefined, ...(index > 0 && { indent: setting.hang }) };
    const line = asLine({ type: "paragraph", children: run }, own);
    const { parts } = packed(line, setter);
    const last = parts.at(-1)!;
    const cannotBreak = parts.filter(({ width }) => width > 0).length < 2 && plainText(run).length < 5;
    if (last.x + last.width > setting.width + 0.1 && !cannotBreak) return undefined;
    items.push(withSetting(amongBlocks(line), own));
  }
  return { kind: "box", vertical: true, items };
}

/** A paragraph, or blocks as `layout` sets them. `firstHeight` counts for the space above. */
function paragraphOrBlocks(item: Block, setting: Setting, setter: Typesetter): Placed & { firstHeight: number } {
  const at = { x: 0, y: 0, width: setting.width };
  if (item.type !== "paragraph") {
    const blocks = setter.settleBlocks([item]);
    return {
      ...setter.measurer.blocks(blocks, Math.max(1, setting.width)),
      ...at,
      content: { kind: "blocks", blocks },
    };
  }
  const lines = ownLines(item, setting, setter);
  const { height, depth, firstHeight } = lines
    ? { ...packed(lines, setter), firstHeight: packed(lines, setter).parts[0]!.height }
    : withStruts(item, setter.measurer.paragraph(setter.settleLine(copied(item.children)), breakingOf(setting)));
  return {
    ...at,
    height,
    depth,
    firstHeight,
    content: { kind: "paragraph", paragraph: item, setting, firstHeight, lines },
  };
}

/** The tree has no struts, but those at the ends of a paragraph decide its size. */
function withStruts({ children }: Paragraph, size: Size & { firstHeight: number }): Size & { firstHeight: number } {
  const rules = (nodes: Phrasing[]): Partial<Size>[] => nodes.map(pieceOf).filter((piece) => piece?.kind === "rule");
  const [first, last] = [
    children.findIndex((node) => !pieceOf(node)),
    children.findLastIndex((node) => !pieceOf(node)),
  ];
  const firstHeight = Math.max(size.firstHeight, ...rules(children.slice(0, first)).map(({ height = 0 }) => height));
  const depth = Math.max(size.depth, ...rules(children.slice(last + 1)).map((rule) => rule.depth ?? 0));
  return { ...size, firstHeight, depth, height: size.height + firstHeight - size.firstHeight };
}

/** What LaTeX puts above and below a list or a display. */
function displayGap({ type }: Block, { bodyPoints }: Typesetter): number {
  return /^(math|list|definitionList|blockquote|division|code|preformatted)$/.test(type) ? 0.8 * bodyPoints : 0;
}

function isColorChange({ content }: Placed): boolean {
  return content.kind === "special" && content.onlyColor === true;
}

function packVertically(box: TexBox, setter: Typesetter): Packed {
  const parts: Placed[] = [];
  const addGlue = (content: TexGlue): number =>
    parts.push({ content, x: 0, y: 0, ...leaderSize(content, setter), height: content.glue.width, depth: 0 });
  let depthBefore = IGNORED_DEPTH;
  let firstHeight: number | undefined;
  let displayBefore = 0;
  for (const item of box.items as Block[]) {
    const piece = pieceOf(item);
    const setting = settingOf(item);
    if (piece?.kind === "glue" || piece?.kind === "kern") addGlue(piece);
    else if (piece?.kind === "rule") {
      parts.push({
        content: piece,
        x: 0,
        y: 0,
        width: piece.width ?? 0,
        height: piece.height ?? 0.4,
        depth: piece.depth ?? 0,
      });
      firstHeight ??= parts.length === 1 ? parts[0]!.height : 0;
      depthBefore = IGNORED_DEPTH;
    } else if (piece && piece.kind !== "box") parts.push(placed(piece, NOTHING));
    else if (!piece && item.type === "verticalSpace") addGlue(kernOf(item.points));
    else if (setting) {
      const size = piece && sizeOf(piece, setter);
      const part = size
        ? { content: piece, x: piece.shift ?? 0, y: 0, ...size, firstHeight: size.height }
        : paragraphOrBlocks(item, setting, setter);
      if (item.type === "paragraph" && parts.some(({ height }) => height > 0)) addGlue(kernOf(setting.parSkip));
      const display = piece ? 0 : displayGap(item, setter);
      if (depthBefore > IGNORED_DEPTH && display + displayBefore > 0) addGlue(kernOf(Math.max(display, displayBefore)));
      displayBefore = display;
      const above = setting.depthBefore ?? depthBefore;
      const gap = setting.baselineSkip - above - part.firstHeight;
      if (above > IGNORED_DEPTH) addGlue(kernOf(gap < setting.lineSkipLimit ? setting.lineSkip : gap));
      firstHeight ??= parts.every(isColorChange) ? part.firstHeight : 0;
      parts.push(part);
      depthBefore = part.depth;
    }
  }
  const width = parts.reduce((most, part) => Math.max(most, part.x + part.width), 0);
  const lastDepth =
    parts.findLast(({ content }) => content.kind !== "special" && content.kind !== "penalty")?.depth ?? 0;
  const natural = parts.reduce((sum, part) => sum + part.height + part.depth, 0) - lastDepth;
  const total = box.to ?? natural + (box.spread ?? 0);
  const centred = (total + lastDepth) / 2 + AXIS_IN_EMS * setter.bodyPoints;
  const height = box.baseline === "top" ? (firstHeight ?? 0) : box.baseline === "axis" ? centred : total;
  const set = glueSetter(parts, total - natural);
  let y = -height;
  for (const part of parts) {
    const { content } = part;
    if (content.kind === "glue") part.height = set(content.glue);
    const rule = content.kind === "glue" ? content.leader : content;
    if (rule?.kind === "rule") part.width = rule.width ?? width;
    part.y = y + part.height;
    y = part.y + part.depth;
  }
  return { width, height, depth: total + lastDepth - height, parts };
}
