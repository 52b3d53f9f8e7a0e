import type { TableCell, TableRow } from "./tree.js";

/** The empty cells into which one above them reaches, each with that one. */
export function coveredCells(rows: readonly TableRow[]): Map<TableCell, TableCell> {
  const covered = new Map<TableCell, TableCell>();
  const reaching = new Map<number, { top: TableCell; until: number }>();
  for (const [index, row] of rows.entries()) {
    let column = 0;
    for (const cell of row.children) {
      const above = reaching.get(column);
      if (above && index < above.until && cell.children.length === 0) covered.set(cell, above.top);
      else reaching.set(column, { top: cell, until: index + (cell.rowSpan ?? 1) });
      column += cell.columnSpan ?? 1;
    }
  }
  return covered;
}
