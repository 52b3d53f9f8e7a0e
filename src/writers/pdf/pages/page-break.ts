import { breaks, heightOf, type Row } from "../../../layout/blocks/row.js";
import { Cursor } from "../../../layout/blocks/stack.js";

/** What differs between a page and a plain column. */
export interface PageHooks {
  /** How far down the margin is already taken. */
  asideBottom: number;
  /** The room that a row's footnotes take. */
  notesHeight(row: Row): number;
  /** Replaces the row at `index`, which stands for columns, by real ones. Returns false if `room` is too small. */
  pour(index: number, room: number): boolean;
  /** Finds a float its place. Returns the room that it takes from the text, or nothing if it stays among it. */
  float(row: Row, used: number): number | undefined;
  /** The share of the space between rows that may be given up to fit one more. */
  shrink: number;
}

/** Of a long list of names in the margin, this much must fit on the page where it starts. */
const asideKept = 150;
/** Leaving this much of a page empty costs 100. */
const tolerableGap = 40;

/** The end of the best run of rows, starting at `from`, that fits in `height`. */
export function breakAfter(rows: readonly Row[], from: number, height: number, hooks?: PageHooks): number {
  const cursor = new Cursor();
  cursor.asideBottom = hooks?.asideBottom ?? -Infinity;
  const mayBeEmpty = cursor.asideBottom > 0;
  let best = mayBeEmpty ? from : from + 1;
  let bestCost = Infinity;
  let give = 0;
  if (rows[from]?.head) height -= heightOf(rows[from].head);
  for (let at = from; at < rows.length; at++) {
    let row = rows[at]!;
    if (at > from) {
      if (row.penalty <= breaks.forced) return at;
      // Names in the margin fill a page too, but less well than text.
      const gap = height - Math.max(cursor.y, (cursor.y + Math.min(cursor.asideBottom, height)) / 2);
      const cost = row.penalty + 100 * (Math.max(gap, -2 * gap) / tolerableGap) ** 2;
      if (cost <= bestCost) {
        best = at;
        bestCost = cost;
      }
    }
    if (row.columns && hooks) {
      if (!hooks.pour(at, at === from ? Infinity : height - cursor.y - row.before)) return best;
      row = rows[at]!;
    }
    const taken = row.float && hooks?.float(row, cursor.y);
    if (taken !== undefined) {
      height -= taken;
      continue;
    }
    if (hooks && at > from) give += hooks.shrink * row.before;
    cursor.place(row);
    if (row.marks && hooks) height -= hooks.notesHeight(row);
    if (cursor.y > height + give + 0.01) return best;
    if (row.aside && Math.min(cursor.asideBottom, cursor.asideTop + asideKept) > height + 1) return best;
  }
  return rows.length;
}

/** Fills `count` columns from `from` on. If they take all that is left, they are made equally tall. */
export function fillColumns(rows: readonly Row[], from: number, count: number, height: number): Row[][] {
  const fill = (limit: number): { columns: Row[][]; complete: boolean } => {
    const columns: Row[][] = [];
    let at = from;
    while (columns.length < count && at < rows.length) {
      const end = breakAfter(rows, at, limit);
      columns.push(rows.slice(at, end));
      at = end;
    }
    return { columns, complete: at === rows.length };
  };
  const full = fill(height);
  if (!full.complete) return full.columns;
  const even = heightOf(rows.slice(from)) / count;
  for (let limit = even; limit < height; limit += 4) {
    const { columns, complete } = fill(limit);
    if (complete && columns.slice(1).every(([first]) => first!.penalty < breaks.poor * 10)) return columns;
  }
  return full.columns;
}
