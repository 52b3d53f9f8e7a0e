import type { RunningMarks } from "../../document/design.js";
import type { Canvas, Drawable } from "../canvas.js";
import type { Tag } from "../tag.js";
import type { Bookmark, Target } from "../targets.js";

/** The cost of a page break before a row. */
export const breaks = { forced: -1e6, good: -250, poor: 400, never: 1e6 };

/** Something drawn beside or behind a run of rows, on each page that they reach: a frame, a bar. */
export interface Decor {
  outer: Decor | undefined;
  draw(canvas: Canvas, x: number, top: number, bottom: number): void;
}

/** What a row brings to the page that it lands on. */
export class Marks {
  readonly anchors: Target[] = [];
  /** The identifiers of footnotes. */
  readonly notes: string[] = [];
  readonly headings: (Bookmark & { runningHead?: string })[] = [];
  /** For the heads of an author's design. */
  running: (RunningMarks & { opensChapter?: boolean })[] | undefined = undefined;

  absorb(other: Marks): void {
    for (const anchor of other.anchors) this.anchors.push(anchor);
    for (const note of other.notes) this.notes.push(note);
    for (const heading of other.headings) this.headings.push(heading);
    if (other.running) this.running = [...(this.running ?? []), ...other.running];
  }
}

export type PageOf = (target: Target) => number | undefined;

export interface Columns {
  count: number;
  /** From one column's left edge to the next one's. */
  pitch: number;
  /** Called again if pages that it asked about have moved. */
  rows(pageOf: PageOf): Row[];
}

/** A slice of the page that no page break divides: a line, a rule, a row of a table. */
export class Row {
  /** The space above it, dropped at the top of a page. */
  before = 0;
  penalty = 0;
  /** For a row that is only as tall as its ink: how far below the last baseline its own should be. */
  baselineSkip = 0;
  tag: Tag | undefined = undefined;
  marks: Marks | undefined = undefined;
  /** The number of the code line, which is a target too. */
  line = 0;
  /** Rows that share its baseline and are read first: list markers. */
  labels: Row[] | undefined = undefined;
  /** Rows in the margin, from its baseline down. */
  aside: Row[] | undefined = undefined;
  /** A note in the margin that is painted after its line, as LaTeX paints it. In the structure it still comes first. */
  followsLine = false;
  /** It starts below whatever is in the margin. Otherwise its aside does. */
  clears = false;
  decor: Decor | undefined = undefined;
  /** Rows to repeat above it at the top of a page. */
  head: Row[] | undefined = undefined;
  /** It stands for rows that are yet to be poured into columns. */
  columns: Columns | undefined = undefined;
  /** It is a figure or table that may move. */
  float: { kind: string; placement: string; spans: boolean } | undefined = undefined;
  /** It is part of a title that reaches across both columns. */
  spans = false;

  constructor(
    public x: number,
    /** What it needs, without stretching. */
    public width: number,
    public ascent: number,
    public depth: number,
    public content: Drawable | undefined,
  ) {}

  get height(): number {
    return this.ascent + this.depth;
  }

  marked(): Marks {
    return (this.marks ??= new Marks());
  }
}

/** A row that only takes room. */
export function strut(height: number): Row {
  return new Row(0, 0, height, 0, undefined);
}

export function ruleRow(x: number, width: number, thickness: number, color: string): Row {
  return new Row(x, width, thickness, 0, {
    draw: (canvas, left, y) => canvas.rectangle(left, y - thickness, width, thickness, color),
  });
}

export function heightOf(rows: readonly Row[]): number {
  let height = -(rows[0]?.before ?? 0);
  for (const row of rows) height += row.before + row.ascent + row.depth;
  return height;
}

export function widthOf(rows: readonly Row[]): number {
  let width = 0;
  for (const row of rows) width = Math.max(width, row.x + row.width);
  return width;
}
