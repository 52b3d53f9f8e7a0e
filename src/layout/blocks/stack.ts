import type { Canvas, Drawable } from "../canvas.js";
import { heightOf, Row, type Decor } from "./row.js";

const asideGap = 3;

/** Follows rows down a page. */
export class Cursor {
  /** The bottom of the last row. */
  y = 0;
  asideTop = 0;
  asideBottom = -Infinity;
  private started = false;
  /** A float among the text has as much space below it as above. */
  private afterFloat = 0;

  /** `spread` multiplies the spaces between rows. */
  constructor(private readonly spread: number = 1) {}

  /** Returns the row's baseline. */
  place(row: Row): number {
    let top = this.started
      ? this.y + this.spread * (this.afterFloat ? Math.max(row.before, this.afterFloat) : row.before)
      : this.y;
    this.afterFloat = row.float ? row.before : 0;
    this.started = true;
    if (row.clears) top = Math.max(top, this.asideBottom + Math.max(row.before, asideGap));
    const baseline = top + row.ascent;
    this.y = baseline + row.depth;
    if (row.aside) {
      this.asideTop = row.clears ? top : Math.max(baseline - row.aside[0]!.ascent, this.asideBottom + asideGap);
      if (row.clears && row.ascent < 2 * row.aside[0]!.ascent) this.asideTop = baseline - row.aside[0]!.ascent;
      this.asideBottom = this.asideTop + heightOf(row.aside);
    }
    return baseline;
  }
}

/** Rows in their places, in reading order. It is drawn from its top left corner. */
export class Stack implements Drawable {
  readonly rows: Row[] = [];
  readonly baselines: number[] = [];
  /** Margin rows that fell below the limit. */
  readonly overflow: Row[] = [];
  readonly height: number;
  private readonly decors = new Map<Decor, [top: number, bottom: number]>();

  /** `inMargin` is left over from the page before. */
  constructor(
    rows: readonly Row[],
    private readonly limit: number = Infinity,
    inMargin: readonly Row[] = [],
    spread: number = 1,
  ) {
    const cursor = new Cursor(spread);
    if (inMargin.length > 0) cursor.asideBottom = this.placeAside(inMargin, 0);
    for (const row of rows) {
      const baseline = cursor.place(row);
      if (row.aside) this.placeAside(row.aside, cursor.asideTop);
      if (row.labels) for (const label of row.labels) this.put(label, baseline);
      this.put(row, baseline);
      if (row.decor) this.extend(row.decor, baseline - row.ascent, cursor.y);
    }
    this.height = cursor.y;
  }

  /** Of the first line of text, or else of the first row. */
  get firstBaseline(): number {
    return (
      this.baselines[
        Math.max(
          this.rows.findIndex(({ tag }) => tag),
          0,
        )
      ] ?? 0
    );
  }

  draw(canvas: Canvas, x: number, top: number): void {
    canvas.tag = undefined;
    for (const [decor, [start, end]] of this.decors) decor.draw(canvas, x, top + start, top + end);
    let painted = 0;
    for (let at = 0; at < this.rows.length; at++) {
      const { followsLine, tag } = this.rows[at]!;
      if (followsLine && at < this.rows.length - 1) {
        if (tag) canvas.include(tag);
        continue;
      }
      this.paint(canvas, at, x, top);
      while (painted < at) this.paint(canvas, painted++, x, top);
      painted++;
    }
  }

  /** Gives `row` the marks of all that is in here. */
  hoistMarks(row: Row): void {
    for (const { marks, line } of this.rows) {
      if (marks) row.marked().absorb(marks);
      if (line) row.marked().anchors.push(line);
    }
  }

  private paint(canvas: Canvas, at: number, x: number, top: number): void {
    const row = this.rows[at]!;
    canvas.tag = row.tag;
    row.content?.draw(canvas, x + row.x, top + this.baselines[at]!);
  }

  private put(row: Row, baseline: number): void {
    this.rows.push(row);
    this.baselines.push(baseline);
  }

  private placeAside(rows: readonly Row[], top: number): number {
    let y = top - rows[0]!.before;
    for (const row of rows) {
      y += row.before + row.height;
      if (y > this.limit + 1 && y > row.height + 1) this.overflow.push(row);
      else this.put(row, y - row.depth);
    }
    return y;
  }

  private extend(decor: Decor, top: number, bottom: number): void {
    if (decor.outer) this.extend(decor.outer, top, bottom);
    const extent = this.decors.get(decor);
    if (extent) extent[1] = bottom;
    else this.decors.set(decor, [top, bottom]);
  }
}

/** One row that shows stacks side by side, each `offset` to the right. Its baseline is `ascent` below their tops. */
export function sideBySide(
  stacks: readonly Stack[],
  offset: (index: number) => number,
  width: number,
  ascent: number,
): Row {
  const height = stacks.reduce((tallest, stack) => Math.max(tallest, stack.height), 0);
  const row = new Row(0, width, ascent, height - ascent, {
    draw: (canvas, x, y) => stacks.forEach((stack, index) => stack.draw(canvas, x + offset(index), y - ascent)),
  });
  for (const stack of stacks) stack.hoistMarks(row);
  return row;
}

/** Cuts rows into runs of at most `height`. A taller row is a run of its own. */
export function slices(rows: readonly Row[], height: number): Row[][] {
  const runs: Row[][] = [[]];
  let used = 0;
  for (const row of rows) {
    if (used > 0 && used + row.before + row.height > height) {
      runs.push([]);
      used = 0;
    }
    runs.at(-1)!.push(row);
    used += row.before + row.height;
  }
  return runs;
}
