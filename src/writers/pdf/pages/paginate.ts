import type { FloatRules } from "../../../document/design.js";
import { breaks, heightOf, Row, type Columns, type Marks } from "../../../layout/blocks/row.js";
import { sideBySide, Stack } from "../../../layout/blocks/stack.js";
import type { Drawable } from "../../../layout/canvas.js";
import type { Design } from "../../../layout/design.js";
import type { Folio, Spot, Target } from "../../../layout/targets.js";
import { floatGaps, floatPage, FloatPlan, standardRules } from "./floats.js";
import { breakAfter, fillColumns } from "./page-break.js";

export interface Page {
  /** Its text, floats and footnotes in reading order, from the top left corner of the text block. */
  parts: { stack: Stack; x: number; y: number; isNotes: boolean }[];
  folio: Folio;
  headings: Marks["headings"];
  marks: NonNullable<Marks["running"]>;
}

export interface Pagination {
  pages: Page[];
  spots: Map<Target, Spot>;
}

export type Footnotes = (identifier: string) => Row[];

interface Poured {
  rows: Row[];
  /** The page numbers that went into the rows. */
  asked: Map<Target, number | undefined>;
}

/** The room between the text and the first footnote. */
export function notesGap({ author, em }: Design): number {
  return author ? 0.8 * em : 16;
}

/** Roughly how far the glue of LaTeX's lists and headings shrinks and stretches. */
const [gapShrink, gapStretch] = [0.2, 0.6];

/** Breaks a document into pages. It goes round again only if an index named a page that then moved. */
export function paginate(galley: readonly Row[], design: Design, footnotes: Footnotes): Pagination {
  const poured = new Map<Columns, Poured>();
  let earlier = new Map<Target, Spot>();
  for (let round = 1; ; round++) {
    const result = new Paginator([...galley], design, footnotes, poured, earlier).run();
    const stale = [...poured].filter(([, { asked }]) =>
      [...asked].some(([target, page]) => result.spots.get(target)?.folio.number !== page),
    );
    if (stale.length === 0 || round === 4) return result;
    for (const [columns] of stale) poured.delete(columns);
    earlier = result.spots;
  }
}

class Paginator {
  private readonly pages: Page[] = [];
  private readonly spots = new Map<Target, Spot>();
  private readonly placedNotes = new Set<string>();
  /** For the rest of a set of columns, how many of its rows are done. */
  private readonly resumeAt = new Map<Row, number>();
  private carriedNotes: Row[] = [];
  private carriedAside: Row[] = [];
  /** Floats that have found no place yet. */
  private waiting: Row[] = [];
  private from = 0;

  constructor(
    private readonly rows: Row[],
    private readonly design: Design,
    private readonly footnotes: Footnotes,
    private readonly poured: Map<Columns, Poured>,
    private readonly earlier: ReadonlyMap<Target, Spot>,
  ) {}

  run(): Pagination {
    do this.addPage();
    while (this.hasText || this.carriedNotes.length > 0 || this.carriedAside.length > 0 || this.waiting.length > 0);
    return { pages: this.pages, spots: this.spots };
  }

  private get hasText(): boolean {
    return this.from < this.rows.length;
  }

  private get rules(): FloatRules {
    return this.design.author?.floats ?? standardRules;
  }

  private addPage(): void {
    const { author, width, height } = this.design;
    const { number: before = 0, numbering = author?.marks.numbering ?? "arabic" } = this.pages.at(-1)?.folio ?? {};
    const page: Page = { parts: [], folio: { number: before + 1, numbering }, headings: [], marks: [] };
    const number = this.pages.push(page);
    const opensChapter = (): boolean => this.rows[this.from]?.marks?.running?.[0]?.opensChapter === true;
    if (author?.opensRight && number % 2 === 0 && opensChapter() && this.waiting.length === 0) return;
    const gap = author?.page.columnGap;
    const top = gap === undefined ? 0 : this.addSpanningRows(page);
    if (top > 0.8 * height) return;
    this.addColumn(page, 0, top);
    if (gap !== undefined && !opensChapter()) this.addColumn(page, width + gap, top);
  }

  /** The title and the floats that reach across two columns. Returns where the columns start. */
  private addSpanningRows(page: Page): number {
    const start = this.from;
    while (this.rows[this.from]?.spans) this.from++;
    const wide = this.waiting.filter(({ float }) => float!.spans);
    const rows =
      this.from > start ? this.rows.slice(start, this.from) : floatPage(wide, this.rules, this.design.height, true);
    this.waiting = this.waiting.filter((row) => !rows.includes(row));
    return rows.length > 0 ? this.put(page, new Stack(rows), 0, 0) + floatGaps.toText : 0;
  }

  private addColumn(page: Page, x: number, top: number): void {
    const height = this.design.height - top;
    const next = this.rows[this.from];
    const isFlushed = !next || (next.penalty === breaks.forced && !next.columns);
    const narrow = this.waiting.filter(({ float }) => !float!.spans);
    const floats = floatPage(narrow, this.rules, height, isFlushed);
    if (floats.length > 0 && (top === 0 || heightOf(floats) <= height)) {
      this.waiting = this.waiting.filter((row) => !floats.includes(row));
      const stack = new Stack(floats);
      this.put(page, stack, x, top + Math.max(height - stack.height, 0) / 2);
    } else this.addText(page, x, top, height);
  }

  private addText(page: Page, x: number, top: number, height: number): void {
    const plan = new FloatPlan(this.rules, height);
    for (const row of this.waiting) plan.place(row);
    const floatRoom = (): number => plan.roomOf("top") + plan.roomOf("bottom");
    const carried =
      this.carriedNotes.length > 0 ? Math.min(heightOf(this.carriedNotes), 0.6 * height) + notesGap(this.design) : 0;
    const counted = new Set<string>();
    const end = breakAfter(this.rows, this.from, height - carried - floatRoom(), {
      asideBottom: this.carriedAside.length > 0 ? heightOf(this.carriedAside) : -Infinity,
      shrink: this.design.author ? gapShrink : 0,
      notesHeight: (row) => this.notesHeight(row, counted),
      pour: (index, room) => this.pour(index, Math.min(room, height - carried - floatRoom())),
      float(row, used) {
        const before = floatRoom();
        return plan.place(row, used) === "here" ? undefined : floatRoom() - before;
      },
    });
    const met = this.rows.slice(this.from, end);
    this.from = end;
    for (const row of plan.areas.keys()) if (!met.includes(row) && !this.waiting.includes(row)) plan.areas.delete(row);
    this.waiting = plan.in("later");
    const rows = plan.areas.size > 0 ? met.filter((row) => !row.float || plan.areas.get(row) === "here") : met;
    if (rows[0]?.head) rows.unshift(repeated(rows[0].head));

    const [above, below] = [plan.roomOf("top"), plan.roomOf("bottom")];
    if (above > 0) this.put(page, new Stack(plan.in("top")), x, top);
    const room = height - above - below;
    const body = new Stack(rows, room, this.carriedAside, this.spreadOf(rows, room - carried));
    this.carriedAside = body.overflow;
    this.put(page, body, x, top + above - (above === 0 ? this.liftOf(rows[0]) : 0));
    if (this.carriedNotes.length > 0) this.addNotes(page, x, top + above + room, room - body.height);
    if (below > 0) this.put(page, new Stack(plan.in("bottom")), x, top + height - below + floatGaps.toText);
  }

  /** `\topskip` leaves room above a page's first line, which a tall line takes for itself. */
  private liftOf(first: Row | undefined): number {
    const { author, top } = this.design;
    if (!author || !first) return 0;
    return Math.max(0, Math.min(top - author.page.top, top + first.ascent - author.page.top - author.page.topSkip));
  }

  /** How far the spaces between these rows give, so that they fit or, in a design with level pages, fill the room. */
  private spreadOf(rows: readonly Row[], room: number): number {
    const { author } = this.design;
    const gaps = author ? rows.slice(1).reduce((sum, { before }) => sum + before, 0) : 0;
    if (gaps === 0) return 1;
    const counted = new Set<string>();
    const spare = rows.reduce((left, row) => left - this.notesHeight(row, counted), room) - new Stack(rows).height;
    if (spare < 0) return Math.max(1 + spare / gaps, 1 - gapShrink);
    const isFull = this.hasText && this.rows[this.from]!.penalty !== breaks.forced;
    return author!.flushBottom && isFull && spare < gapStretch * gaps ? 1 + spare / gaps : 1;
  }

  private addNotes(page: Page, x: number, bottom: number, spare: number): void {
    const room = spare - notesGap(this.design);
    if (spare < this.design.height && room < this.carriedNotes[0]!.height - 0.01) return;
    const notes = new Stack(this.carriedNotes.splice(0, breakAfter(this.carriedNotes, 0, room + 1)));
    this.put(page, notes, x, bottom - notes.height, true);
  }

  /** Returns the stack's height. */
  private put(page: Page, stack: Stack, x: number, y: number, isNotes: boolean = false): number {
    page.parts.push({ stack, x, y, isNotes });
    this.record(stack, this.design.top + y, page);
    return stack.height;
  }

  private record(stack: Stack, top: number, page: Page): void {
    for (let at = 0; at < stack.rows.length; at++) {
      const { marks, line, ascent } = stack.rows[at]!;
      if (!marks && !line) continue;
      const spot = { page: this.pages.length, folio: page.folio, y: top + stack.baselines[at]! - ascent };
      if (line) this.spots.set(line, spot);
      if (!marks) continue;
      for (const anchor of marks.anchors) if (!this.spots.has(anchor)) this.spots.set(anchor, spot);
      for (const heading of marks.headings) page.headings.push(heading);
      for (const running of marks.running ?? []) {
        page.marks.push(running);
        if (running.numbering) Object.assign(page.folio, { number: 1, numbering: running.numbering });
      }
      for (const note of this.withNested(marks.notes, this.placedNotes)) {
        for (const row of this.footnotes(note)) this.carriedNotes.push(row);
      }
    }
  }

  /** The notes that are still to be placed, and those that they cite. They are added to `seen`. */
  private withNested(notes: readonly string[], seen: Set<string>): string[] {
    const fresh: string[] = [];
    const waiting = [...notes];
    for (const note of waiting) {
      if (seen.has(note) || this.placedNotes.has(note)) continue;
      seen.add(note);
      fresh.push(note);
      for (const row of this.footnotes(note)) if (row.marks) waiting.push(...row.marks.notes);
    }
    return fresh;
  }

  /** A very long note only has to start on its page. */
  private notesHeight({ marks }: Row, counted: Set<string>): number {
    if (!marks || marks.notes.length === 0) return 0;
    const first = counted.size === 0 && this.carriedNotes.length === 0;
    let height = 0;
    for (const note of this.withNested(marks.notes, counted)) {
      const rows = this.footnotes(note);
      height += Math.min(heightOf(rows) + (rows[0]?.before ?? 0), 0.4 * this.design.height);
    }
    return first && height > 0 ? height + notesGap(this.design) : height;
  }

  private pour(index: number, room: number): boolean {
    const pending = this.rows[index]!;
    const columns = pending.columns!;
    if (room < 5 * this.design.em) return false;
    const rows = this.rowsOf(columns);
    const start = this.resumeAt.get(pending) ?? 0;
    const fill = (height: number): [row: Row, end: number] => {
      const filled = fillColumns(rows, start, columns.count, height);
      const row = sideBySide(
        filled.map((column) => new Stack(column)),
        (at) => at * columns.pitch,
        pending.width,
        0,
      );
      return [row, filled.reduce((sum, { length }) => sum + length, start)];
    };
    let [row, end] = fill(room);
    const notes = this.notesHeight(row, new Set());
    if (notes > 0) [row, end] = fill(Math.max(room - notes, room / 3));
    const { x, before, penalty, decor, aside, labels, clears } = pending;
    Object.assign(row, { x, before, penalty, decor, aside, labels, clears });
    if (pending.marks) row.marked().absorb(pending.marks);
    this.rows[index] = row;
    if (end < rows.length) {
      const rest = Object.assign(new Row(x, pending.width, 0, 0, undefined), {
        columns,
        decor,
        penalty: breaks.forced,
      });
      this.resumeAt.set(rest, end);
      this.rows.splice(index + 1, 0, rest);
    }
    return true;
  }

  private rowsOf(columns: Columns): Row[] {
    let poured = this.poured.get(columns);
    if (poured) return poured.rows;
    // What precedes the columns on this page is most likely to stay here.
    const here = new Set<Target>();
    for (let at = this.from; !this.rows[at]!.columns; at++) {
      for (const anchor of this.rows[at]!.marks?.anchors ?? []) here.add(anchor);
    }
    const asked = new Map<Target, number | undefined>();
    const rows = columns.rows((target) => {
      const known = this.spots.get(target) ?? this.earlier.get(target);
      const page = known?.folio.number ?? (here.has(target) ? this.pages.at(-1)!.folio.number : undefined);
      asked.set(target, page);
      return page;
    });
    this.poured.set(columns, (poured = { rows, asked }));
    return poured.rows;
  }
}

function repeated(head: readonly Row[]): Row {
  const stack = new Stack(head);
  const content: Drawable = {
    draw(canvas, x, y) {
      canvas.decorative = true;
      stack.draw(canvas, x, y - stack.height);
      canvas.decorative = false;
    },
  };
  return new Row(0, 0, stack.height, 0, content);
}
