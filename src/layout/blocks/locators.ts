/** The numbers in an index. There are thousands, so they are set here without the machinery of paragraphs. */
import type { Index, Locator, NumberFormat } from "../../document/tree.js";
import type { Canvas, Drawable } from "../canvas.js";
import { colors } from "../design.js";
import type { Job } from "../job.js";
import type { Tag } from "../tag.js";
import { drawLeaders } from "../text/line.js";
import type { Look } from "../text/look.js";
import type { Flow, Frame } from "./flow.js";
import { breaks, Row, type PageOf } from "./row.js";

export interface Span {
  first: number;
  last: number;
  /** Names the file of a code line. */
  prefix: string;
  format: NumberFormat;
  locator: Locator;
}

const USUAL_FORMATS: Record<Locator["role"], NumberFormat> = {
  description: { italic: true },
  definition: { underline: true },
  use: {},
};

/** The anchor of a line that is `row` lines into a chunk. */
export function rowId(chunk: string, row = 0): string {
  return row > 0 ? `${chunk} ${row}` : chunk;
}

/** As in makeindex, repeats are dropped, a range takes in what lies within it, and three numbers in a row are one. */
export function spansOf(
  locators: readonly Locator[],
  formats: NonNullable<Index["formats"]>,
  job: Job,
  pageOf: PageOf,
): Span[] {
  const spans: Span[] = [];
  for (let at = 0; at < locators.length; at++) {
    const locator = locators[at]!;
    const { line, target, role, until, format = formats[role] ?? USUAL_FORMATS[role] } = locator;
    const chunk = line === undefined ? undefined : job.stock.survey.chunks.get(target);
    const first = line === undefined ? pageOf(rowId(target, locator.row)) : line - (chunk?.lineOffset ?? 0);
    if (first === undefined) continue;
    const last = Math.max(first, (until === undefined ? undefined : pageOf(until)) ?? first);
    const span = { first, last, prefix: chunk?.linePrefix ?? "", format, locator };
    const holder = line === undefined ? spans.find((earlier) => holds(earlier, span)) : undefined;
    if (holder) {
      holder.last = Math.max(holder.last, last);
      continue;
    }
    const previous = spans.at(-1);
    if (!previous || !continues(previous, span)) spans.push(span);
    else if (previous.last > previous.first || last > first) previous.last = last;
    else if (spans.length > 1 && continues(spans.at(-2)!, previous)) {
      spans.pop();
      spans.at(-1)!.last = last;
    } else spans.push(span);
  }
  return spans;
}

function isAlike(one: Span, another: Span): boolean {
  return (
    (one.format === another.format || JSON.stringify(one.format) === JSON.stringify(another.format)) &&
    one.prefix === another.prefix &&
    (one.locator.line === undefined) === (another.locator.line === undefined)
  );
}

function holds(earlier: Span, span: Span): boolean {
  if (span.first < earlier.first || span.first > earlier.last) return false;
  return isAlike(earlier, span) || (earlier.locator.until !== undefined && span.format === USUAL_FORMATS.use);
}

function continues(previous: Span, span: Span): boolean {
  return span.first === previous.last + 1 && isAlike(previous, span);
}

function textOf({ first, last, prefix, format: { before = "", after = "" } }: Span): string {
  return before + (first === last ? prefix + first : `${prefix}${first}–${prefix}${last}`) + after;
}

/** Upright digits and the dash are all half an em wide. */
function isPlain({ prefix, format }: Span): boolean {
  return !(prefix || format.bold || format.italic || format.before || format.after);
}

function lookOf({ format }: Span, look: Look): Look {
  const weighted = format.bold ? look.emboldened() : look;
  return format.italic ? weighted.inShape("italic") : weighted;
}

function widthOf(span: Span, look: Look): number {
  return isPlain(span) ? (textOf(span).length * look.size) / 2 : lookOf(span, look).widthOf(textOf(span));
}

/** Sets the numbers flush right: after leaders on the flow's last row, and then on rows of their own. */
export function addLocators(flow: Flow, spans: readonly Span[], frame: Frame, hang: number, tag: Tag): void {
  const { look, left, width } = frame;
  const comma = look.widthOf(", ");
  let row = flow.rows.at(-1)!;
  let room = left + width - row.x - row.width - look.size;
  for (let start = 0, end = 0; start < spans.length; start = end) {
    let used = 0;
    for (; end < spans.length; end++) {
      const next = widthOf(spans[end]!, look) + (end + 1 < spans.length ? comma : 0);
      if (used + next > room && (end > start || row.content)) break;
      used += next;
    }
    if (end < spans.length && end > start) used -= look.widthOf(" ");
    row.content = new LocatorLine(row.content, row.width, spans, start, end, left + width - row.x - used, look);
    if (end === spans.length) return;
    flow.suggestBreak(end === 0 ? breaks.never : breaks.poor / 4);
    flow.add((row = new Row(left + hang, 0, row.ascent, row.depth, undefined)), frame, tag);
    room = width - hang;
  }
}

class LocatorLine implements Drawable {
  constructor(
    private readonly term: Drawable | undefined,
    private readonly termWidth: number,
    private readonly spans: readonly Span[],
    private readonly start: number,
    private readonly end: number,
    private readonly offset: number,
    private readonly look: Look,
  ) {}

  draw(canvas: Canvas, left: number, y: number): void {
    const { look, spans } = this;
    const { size, face } = look;
    const comma = face.shape(", ");
    let x = left + this.offset;
    if (this.term) {
      this.term.draw(canvas, left, y);
      drawLeaders(canvas, left + this.termWidth, y, this.offset - this.termWidth, size);
    }
    for (let at = this.start; at < this.end; at++) {
      const span = spans[at]!;
      const { line, target, row } = span.locator;
      const text = textOf(span);
      const word =
        isPlain(span) && span.first === span.last ? face.shapeAscii(text) : lookOf(span, look).face.shape(text);
      const width = (word.width * size) / 1000;
      if (span.format.underline) canvas.rectangle(x, y + 0.14 * size, width, 0.04 * size, colors.link);
      canvas.text(word, size, colors.link, x, y);
      canvas.link(line ?? rowId(target, row), x, y - 0.8 * size, width, size);
      if (at + 1 < spans.length) canvas.text(comma, size, colors.link, x + width, y);
      x += width + (comma.width * size) / 1000;
    }
  }
}
