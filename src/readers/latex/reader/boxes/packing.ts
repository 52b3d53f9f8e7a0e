/** The size of a box and the places of what it holds, by TeX's rules. Text is measured by `layout`, and only when asked. */
import { plainText } from "../../../../document/text.js";
import type { Block, Paragraph, Phrasing } from "../../../../document/tree.js";
import { Measurer, type Size } from "../../../../layout/measurer.js";
import { rigid, type Glue } from "../../../../tex/meaning.js";
import {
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

export type Content = Piece | { kind: "text"; nodes: Phrasing[] } | { kind: "blocks"; blocks: Block[] };

/** `x` is its left edge and `y` its baseline, from the box's own, downwards. */
export interface Placed extends Size {
  content: Content;
  x: number;
  y: number;
}

export interface Packed extends Size {
  parts: Placed[];
}

/** What packing needs of the reading. */
export interface Typesetter {
  readonly measurer: Measurer;
  readonly bodyPoints: number;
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

/** How long each glue becomes when the list must grow by `excess`. */
function glueSetter(parts: Placed[], excess: number): (glue: Glue) => number {
  const give = (glue: Glue): [amount: number, order: number] =>
    excess > 0 ? [glue.stretch, glue.stretchOrder] : [glue.shrink, glue.shrinkOrder];
  const totals = [0, 0, 0, 0];
  for (const { content } of parts) if (content.kind === "glue") totals[give(content.glue)[1]]! += give(content.glue)[0];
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

function packHorizontally(box: TexBox, setter: Typesetter): Packed {
  const parts = contentsOfLine(box.items as Phrasing[]).map((content): Placed => {
    const at = { content, x: 0, y: 0 };
    switch (content.kind) {
      case "text":
        return { ...at, ...setter.measurer.line(content.nodes) };
      case "box":
        return { ...at, ...sizeOf(content, setter), y: content.shift ?? 0 };
      case "rule":
        return { ...at, width: content.width ?? 0.4, height: content.height ?? 0, depth: content.depth ?? 0 };
      case "glue":
      case "kern":
        return { ...at, ...leaderSize(content, setter), width: content.glue.width };
      default:
        return { ...at, ...NOTHING };
    }
  });
  const natural = parts.reduce((sum, { width }) => sum + width, 0);
  const width = box.to ?? natural + (box.spread ?? 0);
  const height = parts.reduce((most, part) => Math.max(most, part.height - part.y), 0);
  const depth = parts.reduce((most, part) => Math.max(most, part.depth + part.y), 0);
  const set = glueSetter(parts, width - natural);
  let x = 0;
  for (const part of parts) {
    const { content } = part;
    if (content.kind === "glue") part.width = set(content.glue);
    const rule = content.kind === "glue" ? content.leader : content;
    if (rule?.kind === "rule") [part.height, part.depth] = [rule.height ?? height, rule.depth ?? depth];
    part.x = x;
    x += part.width;
  }
  return { width, height, depth, parts };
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
    alignment === "flushRight" || (leftSkip.stretchOrder > 0 && !isRagged)
      ? rightSkip
      : { ...FIL, width: rightSkip.width };
  return { kind: "box", vertical: false, to: width, items: [glue(before), ...paragraph.children, glue(after)] };
}

/** A box, or blocks as `layout` sets them. `firstHeight` counts for the space above. */
function lineOrBlocks(item: Block, setting: Setting, setter: Typesetter): Placed & { firstHeight: number } {
  const at = { x: 0, y: 0 };
  if (item.type === "paragraph" && !item.children.some(({ type }) => type === "break")) {
    const line = asLine(item, setting);
    const { parts, height, depth } = packed(line, setter);
    const last = parts.at(-1)!;
    const fits = last.x + last.width <= setting.width + 0.1;
    if (fits || (parts.filter(({ width }) => width > 0).length < 2 && !/ /.test(plainText(item.children))))
      return { ...at, content: line, width: setting.width, height, depth, firstHeight: height };
  }
  const blocks = setter.settleBlocks([item]);
  const size = setter.measurer.blocks(blocks, Math.max(1, setting.width));
  return { ...at, ...size, width: setting.width, content: { kind: "blocks", blocks } };
}

function packVertically(box: TexBox, setter: Typesetter): Packed {
  const parts: Placed[] = [];
  const addGlue = (content: TexGlue): number =>
    parts.push({ content, x: 0, y: 0, ...leaderSize(content, setter), height: content.glue.width, depth: 0 });
  let depthBefore = IGNORED_DEPTH;
  let firstHeight: number | undefined;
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
    } else if (piece && piece.kind !== "box") parts.push({ content: piece, x: 0, y: 0, ...NOTHING });
    else if (!piece && item.type === "verticalSpace") addGlue(kernOf(item.points));
    else if (setting) {
      const size = piece && sizeOf(piece, setter);
      const part = size
        ? { content: piece, x: piece.shift ?? 0, y: 0, ...size, firstHeight: size.height }
        : lineOrBlocks(item, setting, setter);
      const above = setting.depthBefore ?? depthBefore;
      const gap = setting.baselineSkip - above - part.firstHeight;
      if (above > IGNORED_DEPTH) addGlue(kernOf(gap < setting.lineSkipLimit ? setting.lineSkip : gap));
      firstHeight ??= parts.length === 0 ? part.firstHeight : 0;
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
