import { Row } from "../blocks/row.js";
import { authorsPitch, leading } from "../design.js";
import { round } from "../round.js";
import { widestRun, withDesperateBreaks, withWordBreaks } from "./division.js";
import type { Hyphenator } from "./hyphenation.js";
import { infinite, kinds, wordItem, type Item } from "./items.js";
import { firstFitBreaks, lineStart, optimalBreaks, type Measure } from "./line-breaker.js";
import { Line, type Alignment } from "./line.js";
import type { Look } from "./look.js";
import { inVisualOrder, startsAtRight } from "./right-to-left.js";

export type Align = "justify" | "left" | "center" | "right";

export interface Shape {
  left: number;
  width: number;
  align: Align;
  /** Sets the distance between lines. */
  look: Look;
  /** Of the first line. */
  indent?: number;
  /** The indent of the other lines. */
  hang?: number;
}

export const alignments: Record<Align, Alignment> = { justify: 0, left: 0, center: 0.5, right: 1 };
const penalties = { widow: 60_000, afterHyphen: 1500 };
/** A line that would have to stretch this many times its allowance is left ragged. */
const loosest = 5;

/** Breaks items into lines. */
export function setParagraph(items: readonly Item[], shape: Shape, hyphenator: Hyphenator | undefined): Row[] {
  const { left, width, align, indent = 0, hang = 0 } = shape;
  const measure = { first: width - indent, rest: width - hang };
  const { pieces, positions } = chooseBreaks(items, measure, shape, hyphenator);
  const isMixed = items.some(({ runsLeft }) => runsLeft);
  const isFromRight = isMixed && startsAtRight(items);
  const rows: Row[] = [];
  let start = 0;
  for (const end of positions) {
    const first = rows.length === 0;
    const ending = pieces[end];
    const justified = align === "justify" && ending !== undefined && ending.penalty > -infinite;
    const room = first ? measure.first : measure.rest;
    const line = lineItems(pieces, start, end);
    const row = lineRow(
      isMixed
        ? inVisualOrder(
            line.flatMap((item) => apartFromStops(item, isFromRight)),
            isFromRight,
          )
        : line,
      shape.look,
      room,
      isFromRight && align === "justify" ? 1 : alignments[align],
      justified,
      ending?.kind !== kinds.penalty || ending.penalty <= -infinite,
    );
    row.x = left + (isFromRight ? 0 : first ? indent : hang);
    if (!first && pieces[start - 1]?.text === "-") row.penalty = penalties.afterHyphen;
    rows.push(row);
    start = lineStart(pieces, end);
  }
  if (rows.length > 1) rows[1]!.penalty = rows.at(-1)!.penalty = penalties.widow;
  return rows;
}

/** The punctuation round a word that runs against its sentence goes with the sentence. */
function apartFromStops(item: Item, isFromRight: boolean): Item[] {
  const pattern = isFromRight ? /^(.+?)([.,;:!?]*)$/u : /^(\p{P}*)(.+?)(\p{P}*)$/u;
  const parts = item.word && item.runsLeft !== isFromRight ? pattern.exec(item.text)?.slice(1) : undefined;
  return parts?.flatMap((part) => (part ? [wordItem(part, item.look)] : [])) ?? [item];
}

function chooseBreaks(
  items: readonly Item[],
  measure: Measure,
  { align, look }: Shape,
  hyphenator: Hyphenator | undefined,
): { pieces: readonly Item[]; positions: number[] } {
  if (fitsOneLine(items, measure.first)) return { pieces: items, positions: [items.length] };
  const narrowest = Math.min(measure.first, measure.rest);
  if (align !== "justify") {
    if (widestRun(items) > narrowest + 0.01) items = withDesperateBreaks(withWordBreaks(items, hyphenator), narrowest);
    return { pieces: items, positions: firstFitBreaks(items, measure) };
  }
  let positions = optimalBreaks(items, measure, 100, 0);
  if (positions) return { pieces: items, positions };
  items = withWordBreaks(items, hyphenator);
  positions = optimalBreaks(items, measure, 250, 0) ?? optimalBreaks(items, measure, 1500, 2 * look.size);
  if (positions) return { pieces: items, positions };
  items = withDesperateBreaks(items, narrowest);
  return {
    pieces: items,
    positions: optimalBreaks(items, measure, 1000, narrowest / 3) ?? firstFitBreaks(items, measure),
  };
}

function fitsOneLine(items: readonly Item[], room: number): boolean {
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!;
    if (item.kind !== kinds.penalty) room -= item.width;
    if (room < -0.01 || item.penalty <= -infinite) return false;
  }
  return true;
}

/** The items of one line, with divided words joined again so that they get their kerns and ligatures. */
export function lineItems(items: readonly Item[], start: number, end: number): Item[] {
  const line: Item[] = [];
  for (let at = start; at < end; at++) {
    const item = items[at]!;
    if (item.kind === kinds.penalty) continue;
    let { text } = item;
    if (item.kind === kinds.word) {
      for (; at + 2 < end && items[at + 2]!.joins; at += 2) text += items[at + 2]!.text;
      if (at + 1 === end && items[end]?.text === "-") text += "-";
    }
    line.push(text === item.text ? item : wordItem(text, item.look));
  }
  while (line.at(-1)?.kind === kinds.glue && line.at(-1)!.text === " " && line.at(-1)!.stretch < infinite) line.pop();
  return line;
}

/** LaTeX's distances between baselines, where they are not 1.2 times the type size. */
const baselineSkips: Record<string, number> = {
  6: 7,
  7: 8,
  8: 9.5,
  9: 11,
  10.95: 13.6,
  11: 13.6,
  12: 14,
  14.4: 18,
  17.28: 22,
};

function baselineSkip(size: number): number {
  return baselineSkips[round(size)] ?? 1.2 * size;
}

/** A row for items that are known to make one line. */
export function lineRow(
  items: readonly Item[],
  look: Look,
  room: number,
  alignment: Alignment = 0,
  justified: boolean = false,
  endsWord: boolean = true,
): Row {
  const row = new Row(0, 0, 0, 0, undefined);
  let width = 0;
  let stretch = 0;
  let size = 0;
  let ascent = 0;
  let depth = 0;
  for (let at = 0; at < items.length; at++) {
    const item = items[at]!;
    const { inset } = item;
    width += item.width;
    stretch += item.stretch;
    if (item.word && item.look.size > size) size = item.look.size;
    // The usual room of a line holds a script, but not text that is raised further.
    if (item.word && (look.exact || Math.abs(item.look.rise) > 0.51 * item.look.size)) {
      const { top, bottom } = item.look.face.ink(item.text);
      ascent = Math.max(ascent, top * item.look.size + item.look.rise);
      depth = Math.max(depth, -bottom * item.look.size - item.look.rise);
    }
    if (!inset) continue;
    ascent = Math.max(ascent, inset.ascent + item.look.rise);
    depth = Math.max(depth, inset.depth - item.look.rise);
    if (inset.marks) row.marked().absorb(inset.marks);
    if (inset.aside) for (const note of inset.aside) (row.aside ??= []).push(note);
  }
  // A line that is all in smaller type is set closer.
  const { author } = look.design;
  const ruling = size > look.size || (size > 0 && size < 0.92 * look.size) ? size : look.size;
  const pitch = author ? authorsPitch(author, ruling) : leading * ruling;
  row.width = Math.min(width, room);
  row.ascent = look.exact ? ascent : Math.max(0.72 * pitch, ascent);
  row.depth = look.exact ? depth : Math.max(0.28 * pitch, depth - 0.04 * pitch);
  // A line that is only a picture has no letters to leave room for, and TeX's \lineskip follows it.
  if (!look.exact && size === 0 && ascent + depth > 1.5 * pitch) row.depth = depth + 1;
  if (look.exact) row.baselineSkip = baselineSkip(size || look.size);
  row.content = new Line(items, room, alignment, justified && room - width < loosest * stretch, endsWord);
  return row;
}
