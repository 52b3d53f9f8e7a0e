import type { ListDesign } from "../../document/design.js";
import type { Nodes, Phrasing } from "../../document/tree.js";
import type { Job } from "../job.js";
import { Tag } from "../tag.js";
import { widestRun } from "../text/division.js";
import type { Item } from "../text/items.js";
import type { Look } from "../text/look.js";
import { setParagraph, type Align, type Shape } from "../text/paragraph.js";
import { Composer } from "../text/phrasing.js";
import { breaks, heightOf, Marks, strut, type Decor, type Row } from "./row.js";

/** Where and how blocks are set. */
export interface Frame {
  /** From the left edge of the text block, or of the box. */
  left: number;
  width: number;
  look: Look;
  align: Align;
  tag: Tag;
  decor: Decor | undefined;
  /** Whether the page's margins are beside it: they are not in a cell, a column or a footnote. */
  hasMargin: boolean;
  /** Whether paragraphs are told apart by an indent, or else by space. */
  indents: boolean;
  listDepth: number;
  /** Of the list that it is in, in an author's design. */
  list?: ListDesign;
}

/** A narrower frame. Indents stop adding up where too little room would be left. */
export function inset(frame: Frame, left: number, right: number = 0): Frame {
  if (frame.width - left - right < (frame.look.exact ? 1 : 8) * frame.look.size) return frame;
  return { ...frame, left: frame.left + left, width: frame.width - left - right };
}

export function tagged(frame: Frame, role: string): Frame {
  return { ...frame, tag: new Tag(role, frame.tag) };
}

/** Between lines that would otherwise touch, as in TeX. */
const lineSkip = 1;

/** A column of rows as it is built, with all that waits for its next row. */
export class Flow {
  readonly rows: Row[] = [];
  /** The last block was a paragraph. */
  afterParagraph = false;
  /** The next paragraph starts flush, as after a heading. */
  startsFlush = true;
  isFloat = false;
  /** The widest run that could not be broken, if `measuring`. */
  minimumWidth = 0;
  /** A heading or term that the next paragraph starts with. */
  runIn: { items: Item[]; shape: Shape; frame: Frame } | undefined;
  /** The block that is being set. */
  node: Nodes | undefined;
  labels: Row[] | undefined;
  aside: Row[] | undefined;
  /** The next row starts below whatever is in the margin. */
  clears = false;
  private marks: Marks | undefined;
  /** The space before the next row so far. */
  gap = 0;
  private gapIsFixed = false;
  private extra = 0;
  private penalty = 0;

  constructor(
    readonly job: Job,
    readonly measuring: boolean = false,
  ) {}

  /** At least this much space before the next row. */
  space(points: number): void {
    if (!this.gapIsFixed && points > this.gap) this.gap = points;
  }

  /** The space between paragraphs in an author's design. A box has none. */
  paragraphSkip({ list, indents, hasMargin, look }: Frame): number {
    const { author } = this.job.design;
    if (!author) return 0;
    if (list) return list.betweenParagraphs;
    return indents ? author.paragraphSkip : hasMargin ? Math.max(author.paragraphSkip, 0.2 * look.size) : 0;
  }

  /** The space around a list, and around all that LaTeX makes of one. `usual` is for dtxkit's design. */
  around(frame: Frame, usual: number, own?: ListDesign): number {
    const { author } = this.job.design;
    return author ? ((own ?? frame.list)?.around ?? author.blockSkip) + this.paragraphSkip(frame) : usual;
  }

  /** Exactly this much, whatever the next block asks for, and no page break. */
  bind(points: number): void {
    this.gap = points;
    this.gapIsFixed = true;
    this.keep();
  }

  /** Space before a block that overrides `bind`. */
  open(points: number): void {
    this.gapIsFixed = false;
    this.space(points);
  }

  addSpace(points: number): void {
    this.extra += points;
  }

  keep(): void {
    if (this.penalty !== breaks.forced) this.penalty = breaks.never;
  }

  /** Sets the cost of a page break here, unless one is forced or forbidden. */
  suggestBreak(penalty: number): void {
    if (this.penalty === 0 || penalty === breaks.forced) this.penalty = penalty;
  }

  /** The marks of the next row. */
  marked(): Marks {
    return (this.marks ??= new Marks());
  }

  /** Puts rows in the margin beside the next row. */
  addAside(rows: readonly Row[]): void {
    for (const row of rows) (this.aside ??= []).push(row);
  }

  anchor(id: string | undefined): void {
    if (id) this.marked().anchors.push(id);
  }

  add(row: Row, frame: Frame, tag?: Tag): void {
    if (this.runIn) this.flushRunIn();
    row.tag = tag;
    if (tag) tag.node ??= this.node;
    row.decor = frame.decor;
    // An author's space mostly stands in for what the next block would get anyway.
    const shared = this.job.design.author ? 0 : 0.7 * Math.min(this.gap, Math.max(this.extra, 0));
    row.before = Math.max(this.gap + this.extra - shared, 0);
    if (this.penalty !== 0) row.penalty = this.penalty;
    if (this.marks) row.marked().absorb(this.marks);
    if (this.aside) row.aside = row.aside ? [...this.aside, ...row.aside] : this.aside;
    if (this.labels) {
      row.labels = this.labels;
      for (const label of this.labels) {
        row.ascent = Math.max(row.ascent, label.ascent);
        row.depth = Math.max(row.depth, label.depth);
      }
    }
    const previous = row.baselineSkip > 0 ? this.rows.at(-1) : undefined;
    if (previous) {
      const spare = row.baselineSkip - previous.depth - row.ascent;
      row.before += spare < 0 ? lineSkip : spare;
    }
    row.clears = this.clears;
    this.rows.push(row);
    this.gap = this.extra = this.penalty = 0;
    this.marks = this.aside = this.labels = undefined;
    this.gapIsFixed = this.clears = this.afterParagraph = this.startsFlush = false;
  }

  /** Adds a row that may move, so that all that waits goes on waiting for the next. */
  addFloat(row: Row): void {
    row.penalty = this.penalty;
    if (this.penalty !== breaks.never) this.penalty = 0;
    this.rows.push(row);
  }

  compose(nodes: readonly Phrasing[], frame: Frame, look: Look = frame.look): Item[] {
    return new Composer(this.job, frame).add(nodes, look).finish();
  }

  /** Breaks items into lines and adds them. */
  lines(items: readonly Item[], frame: Frame, tag: Tag, shape: Shape = frame): void {
    if (this.measuring)
      this.minimumWidth = Math.max(this.minimumWidth, shape.left + (shape.hang ?? 0) + widestRun(items));
    for (const row of setParagraph(items, shape, this.job.stock.hyphenator)) this.add(row, frame, tag);
  }

  /** Sets a waiting run-in heading on a line of its own. */
  flushRunIn(): void {
    if (!this.runIn) return;
    const { items, shape, frame } = this.runIn;
    this.runIn = undefined;
    this.lines(items, frame, new Tag("P", frame.tag), { ...shape, align: "left" });
    this.bind(0.2 * frame.look.size);
  }

  /** Gives a row to a marker or a margin name that has found none. */
  settle(frame: Frame): void {
    this.flushRunIn();
    if (this.labels || this.aside) {
      const row = strut(0.9 * frame.look.size);
      row.depth = 0.35 * frame.look.size;
      this.add(row, frame);
    }
    if (this.penalty === breaks.never) this.penalty = 0;
    this.gapIsFixed = false;
  }

  /** Forbids page breaks among the rows from `start` on, if they take at most a share of the page. */
  keepTogether(start: number, share: number): void {
    const rows = this.rows.slice(start);
    if (heightOf(rows) > share * this.job.design.height) return;
    for (const row of rows.slice(1)) if (row.penalty !== breaks.forced) row.penalty = breaks.never;
  }

  finish(frame: Frame): Row[] {
    this.settle(frame);
    if (this.marks) {
      if (this.rows.length === 0) this.rows.push(strut(0));
      this.rows.at(-1)!.marked().absorb(this.marks);
    }
    return this.rows;
  }
}
