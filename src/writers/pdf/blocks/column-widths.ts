import type { Extent } from "./measure.js";

export interface ColumnNeed extends Extent {
  /** The width that the source asks for. */
  asked: number | "fill" | undefined;
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Widens the columns that a cell spans until they hold it. `between` is the room between two columns. */
export function spread(columns: readonly ColumnNeed[], cell: Extent, between: number): void {
  for (const key of ["natural", "minimum"] as const) {
    const lack = cell[key] - between * (columns.length - 1) - sum(columns.map((column) => column[key]));
    if (lack > 0) for (const column of columns) column[key] += lack / columns.length;
  }
  for (const column of columns) column.natural = Math.max(column.natural, column.minimum);
}

/**
 * Shares `room` among columns. Those that need less than an even share get all that they need, and the others wrap.
 * `limit` is how far the table may grow if that saves it from wrapping or from breaking words.
 */
export function columnWidths(columns: readonly ColumnNeed[], room: number, limit: number): number[] {
  const wanted = columns.map(({ asked, natural, minimum }) => (typeof asked === "number" ? Math.max(asked, minimum) : natural));
  const fillers = columns.filter(({ asked }) => asked === "fill").length;
  const total = sum(wanted);
  if (total <= (fillers > 0 ? room : limit)) {
    return wanted.map((width, index) => (columns[index]!.asked === "fill" ? width + (room - total) / fillers : width));
  }
  const least = columns.map(({ minimum }) => minimum);
  if (sum(least) > limit) return capped(least, columns.map(() => 0), limit);
  // Columns that are meant to wrap give way first.
  const firm = wanted.map((width, index) => (columns[index]!.asked === undefined ? width : Math.min(width, Math.max(least[index]!, room / 4))));
  return capped(wanted, sum(firm) <= room ? firm : least, Math.max(room, sum(least)));
}

/** Lowers the widest of `wanted`, but none below `least`, until they add up to `total`. */
function capped(wanted: readonly number[], least: readonly number[], total: number): number[] {
  const under = (cap: number): number[] => wanted.map((width, index) => Math.max(Math.min(width, cap), least[index]!));
  let [low, high] = [0, total];
  for (let step = 0; step < 20; step++) {
    const middle = (low + high) / 2;
    if (sum(under(middle)) > total) high = middle;
    else low = middle;
  }
  return under(low);
}
