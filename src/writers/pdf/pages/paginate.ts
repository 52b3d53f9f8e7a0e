import { breaks, heightOf, Row, type Columns, type Marks } from "../../../layout/blocks/row.js";
import { sideBySide, Stack } from "../../../layout/blocks/stack.js";
import type { Drawable } from "../../../layout/canvas.js";
import type { Design } from "../../../layout/design.js";
import type { Spot, Target } from "../../../layout/targets.js";
import { breakAfter, fillColumns } from "./page-break.js";

export interface Page {
  body: Stack;
  notes: Stack | undefined;
  headings: Marks["headings"];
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
export const notesGap = 16;

/** Breaks a document into pages. It goes round again only if an index named a page that then moved. */
export function paginate(galley: readonly Row[], design: Design, footnotes: Footnotes): Pagination {
  const poured = new Map<Columns, Poured>();
  let earlier = new Map<Target, Spot>();
  for (let round = 1; ; round++) {
    const result = new Paginator([...galley], design, footnotes, poured, earlier).run();
    const stale = [...poured].filter(([, { asked }]) =>
      [...asked].some(([target, page]) => result.spots.get(target)?.page !== page),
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
    while (this.from < this.rows.length || this.carriedNotes.length > 0 || this.carriedAside.length > 0);
    return { pages: this.pages, spots: this.spots };
  }

  private addPage(): void {
    const { height } = this.design;
    const carried = this.carriedNotes.length > 0 ? Math.min(heightOf(this.carriedNotes), 0.6 * height) + notesGap : 0;
    const counted = new Set<string>();
    const end = breakAfter(this.rows, this.from, height - carried, {
      asideBottom: this.carriedAside.length > 0 ? heightOf(this.carriedAside) : -Infinity,
      notesHeight: (row) => this.notesHeight(row, counted),
      pour: (index, room) => this.pour(index, Math.min(room, height - carried)),
    });
    const rows = this.rows.slice(this.from, end);
    this.from = end;
    if (rows[0]?.head) rows.unshift(repeated(rows[0].head));
    const page: Page = { body: new Stack(rows, height, this.carriedAside), notes: undefined, headings: [] };
    this.pages.push(page);
    this.carriedAside = page.body.overflow;
    this.record(page.body, this.design.top, page);
    if (this.carriedNotes.length > 0) this.addNotes(page);
  }

  private addNotes(page: Page): void {
    const room = this.design.height - page.body.height - notesGap;
    if (page.body.height > 0 && room < this.carriedNotes[0]!.height) return;
    const end = breakAfter(this.carriedNotes, 0, room + 1);
    page.notes = new Stack(this.carriedNotes.splice(0, end));
    this.record(page.notes, this.design.top + this.design.height - page.notes.height, page);
  }

  private record(stack: Stack, top: number, page: Page): void {
    for (let at = 0; at < stack.rows.length; at++) {
      const { marks, line, ascent } = stack.rows[at]!;
      if (!marks && !line) continue;
      const spot = { page: this.pages.length, y: top + stack.baselines[at]! - ascent };
      if (line) this.spots.set(line, spot);
      if (!marks) continue;
      for (const anchor of marks.anchors) if (!this.spots.has(anchor)) this.spots.set(anchor, spot);
      for (const heading of marks.headings) page.headings.push(heading);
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
    return first && height > 0 ? height + notesGap : height;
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
      const page = known?.page ?? (here.has(target) ? this.pages.length + 1 : undefined);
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
