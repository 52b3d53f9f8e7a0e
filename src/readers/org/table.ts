import type { AlignType, Table, TableRow } from "../../document/tree.js";
import { spanOf, type Line } from "../shared/lines.js";
import type { Context } from "./context.js";
import { readInline } from "./inline.js";

const COOKIE = /^<([lcr]?)\d*>$/;
const ALIGNS: Record<string, AlignType> = { l: "left", c: "center", r: "right" };

const isRule = ({ text }: Line): boolean => text.startsWith("|-");

function cellsOf({ text }: Line): string[] {
  return text
    .replace(/^\||\|$/g, "")
    .split("|")
    .map((cell) => cell.trim());
}

export function readTable(lines: Line[], context: Context): Table {
  const rows: { line: Line; cells: string[] }[] = [];
  const chosen: (AlignType | undefined)[] = [];
  let headRows = 0;
  const marks = lines.filter((line) => !isRule(line)).map((line) => cellsOf(line)[0] ?? "");
  // A first column with nothing but the spreadsheet's marks is not exported, and neither are the rows for its names.
  const hasMarks = marks.some(Boolean) && marks.every((mark) => /^[/#!$*_^]?$/.test(mark));
  for (const line of lines) {
    const cells = cellsOf(line);
    const mark = (hasMarks ? cells.shift() : cells[0]) ?? "";
    if (isRule(line)) headRows ||= rows.length;
    else if (mark === "/" || (hasMarks && /^[!$_^]$/.test(mark))) continue;
    else if (cells.some(Boolean) && cells.every((cell) => !cell || COOKIE.test(cell))) {
      for (const [column, cell] of cells.entries()) chosen[column] ??= ALIGNS[COOKIE.exec(cell)?.[1] ?? ""];
    } else rows.push({ line, cells });
  }
  if (headRows === rows.length) headRows = 0;
  // As in Emacs, a column that holds mostly numbers is set to the right.
  const numbers: number[] = [];
  for (const [row, { cells }] of rows.entries()) {
    for (const [column, cell] of cells.entries()) {
      numbers[column] =
        (numbers[column] ?? 0) + (row < headRows || !cell ? 0 : /^[-+]?\.?\d[\d.,:]*%?$/.test(cell) ? 1 : -1);
    }
  }
  const children = rows.map(({ line, cells }): TableRow => {
    const position = spanOf([line]);
    return {
      type: "tableRow",
      children: cells.map((cell) => ({ type: "tableCell", children: readInline(cell, position, context), position })),
      position,
    };
  });
  const align = numbers.map((balance, column) => chosen[column] ?? (balance > 0 ? "right" : null));
  return { type: "table", align, headRows, children, position: spanOf(lines) };
}
