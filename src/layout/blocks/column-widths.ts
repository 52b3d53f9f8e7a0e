import type { Extent } from "./measure.js";

export interface ColumnNeed extends Extent {
  /** The width that the source asks for. */
  asked: number | "fill" | undefined;
  /** The length of all its text. */
  text: number;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function wantedWidth({ asked, natural, minimum }: ColumnNeed): number {
  return typeof asked === "number" ? Math.max(asked, minimum) : natural;
}

/** Widens the columns that a cell spans until they hold it. `between` is the room between two columns. */
export function spread(columns: readonly ColumnNeed[], cell: Extent, between: number): void {
  for (const key of ["natural", "minimum"] as const) {
    const lack = cell[key] - between * (columns.length - 1) - sum(columns.map((column) => column[key]));
    if (lack > 0) for (const column of columns) column[key] += lack / columns.length;
  }
  for (const column of columns) column.natural = Math.max(column.natural, column.minimum);
}

/**
 * Shares `room` among columns. Narrow ones get all that they need. The others wrap, and more text gets more room.
 * `limit` is how far the table may grow if that saves it from wrapping or from breaking words.
 */
export function columnWidths(columns: readonly ColumnNeed[], room: number, limit: number): number[] {
  const wanted = columns.map(wantedWidth);
  const fillers = columns.filter(({ asked }) => asked === "fill").length;
  const total = sum(wanted);
  if (total <= (fillers > 0 ? room : limit)) {
    return wanted.map((width, index) => (columns[index]!.asked === "fill" ? width + (room - total) / fillers : width));
  }
  const weights = columns.map(({ text }) => Math.sqrt(text + 1));
  const least = columns.map(({ minimum }) => minimum);
  if (sum(least) > limit)
    return capped(
      least,
      columns.map(() => 0),
      columns.map(() => 1),
      limit,
    );
  // Columns that are meant to wrap give way first, and short cells are not worth wrapping.
  const firm = wanted.map((width, index) =>
    columns[index]!.asked === undefined ? width : Math.min(width, Math.max(least[index]!, room / 4)),
  );
  const short = wanted.map((width, index) => (width < room / 4 ? width : least[index]!));
  return capped(
    wanted,
    [firm, short].find((widths) => sum(widths) <= room) ?? least,
    weights,
    Math.max(room, sum(least)),
  );
}

/** Lowers those of `wanted` that are widest for their weight, but none below `least`, until they add up to `total`. */
function capped(
  wanted: readonly number[],
  least: readonly number[],
  weights: readonly number[],
  total: number,
): number[] {
  const under = (cap: number): number[] =>
    wanted.map((width, index) => Math.max(Math.min(width, cap * weights[index]!), least[index]!));
  let [low, high] = [0, total];
  for (let step = 0; step < 30; step++) {
    const middle = (low + high) / 2;
    if (sum(under(middle)) > total) high = middle;
    else low = middle;
  }
  return under(low);
}
