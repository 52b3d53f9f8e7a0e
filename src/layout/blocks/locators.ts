/** The numbers in an index. There are thousands, so they are set here without the machinery of paragraphs. */
import type { Locator } from "../../document/tree.js";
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
  locator: Locator;
}

/** Repeats are dropped, and three or more numbers in a row become a range. */
export function spansOf(locators: readonly Locator[], job: Job, pageOf: PageOf): Span[] {
  const spans: Span[] = [];
  let seen: Set<string> | undefined;
  for (let at = 0; at < locators.length; at++) {
    const locator = locators[at]!;
    const { line, target, role } = locator;
    const number = line === undefined ? pageOf(target) : line - (job.stock.survey.chunks.get(target)?.lineOffset ?? 0);
    if (number === undefined) continue;
    if (line === undefined) {
      if ((seen ??= new Set()).has(role + number)) continue;
      seen.add(role + number);
    }
    const previous = spans.at(-1);
    if (previous && continues(previous, number, locator)) {
      if (previous.last > previous.first) {
        previous.last = number;
        continue;
      }
      if (spans.length > 1 && continues(spans.at(-2)!, previous.first, previous.locator)) {
        spans.pop();
        spans.at(-1)!.last = number;
        continue;
      }
    }
    spans.push({ first: number, last: number, locator });
  }
  return spans;
}

function continues({ last, locator }: Span, number: number, next: Locator): boolean {
  return (
    number === last + 1 && locator.role === next.role && (locator.line === undefined) === (next.line === undefined)
  );
}

function textOf({ first, last }: Span): string {
  return first === last ? String(first) : `${first}–${last}`;
}

function widthOf(span: Span, look: Look): number {
  if (span.locator.role === "description") return look.inShape("italic").widthOf(textOf(span));
  // Upright digits and the dash are all half an em wide.
  return (textOf(span).length * look.size) / 2;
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
      const { role, line, target } = span.locator;
      const text = textOf(span);
      const isPlain = role !== "description" && span.first === span.last;
      const word = isPlain
        ? face.shapeAscii(text, 500)
        : (role === "description" ? look.inShape("italic") : look).face.shape(text);
      const width = (word.width * size) / 1000;
      if (role === "definition") canvas.rectangle(x, y + 0.14 * size, width, 0.04 * size, colors.link);
      canvas.text(word, size, colors.link, x, y);
      canvas.link(line ?? target, x, y - 0.8 * size, width, size);
      if (at + 1 < spans.length) canvas.text(comma, size, colors.link, x + width, y);
      x += width + (comma.width * size) / 1000;
    }
  }
}
