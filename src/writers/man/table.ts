import { coveredCells } from "../../document/row-spans.js";
import type { Table, TableCell, TableRule } from "../../document/tree.js";
import type { Context } from "./context.js";
import { fillLines, oneLine, printedWidth } from "./escape.js";
import { inlineLines } from "./inline.js";

interface Cell {
  node: TableCell;
  column: number;
  span: number;
  lines: string[];
}

/** What an 80-column terminal leaves for a table, and what tbl puts between two columns. */
const ROOM = 71;
const GAP = 3;
const RULES: Record<TableRule, string> = { light: "_\n", heavy: "_\n", double: "=\n" };

export function setTable(table: Table, context: Context): string {
  const headRows = table.headRows ?? 1;
  const covered = coveredCells(table.children);
  const rows = table.children.map((row, index) => {
    let column = 0;
    return row.children.map((node): Cell => {
      const span = Math.max(1, node.columnSpan ?? 1);
      const face = { bold: index < headRows && !table.columns };
      const lines = covered.has(node) ? ["\\^"] : inlineLines(node.children, context, face).map(oneLine);
      column += span;
      return { node, column: column - span, span, lines };
    });
  });
  if (!rows.some((row) => row.some(({ lines }) => lines.length > 0))) return "";
  const widths = naturalWidths(rows);
  const wraps = wrappingColumns(widths);
  const layouts: string[] = [];
  let data = "";
  let ruled = false;
  const addRule = (rule: TableRule | undefined): void => {
    if (rule && !ruled) data += RULES[rule];
    ruled ||= !!rule;
  };
  table.children.forEach((row, index) => {
    const cells = rows[index] ?? [];
    addRule(row.ruleAbove ?? (cells.some(({ node }) => node.ruleAbove) ? "light" : undefined));
    // mandoc allows no request within a table, so each further line of a cell is a row of its own.
    const height = cells.reduce((most, { lines }) => Math.max(most, lines.length), 1);
    for (let line = 0; line < height; line++) {
      layouts.push(layoutOf(cells, table, wraps));
      data += `${cells.map((cell) => cellText(cell, line, wraps)).join("\t") || "\\&"}\n`;
    }
    ruled = false;
    addRule(
      row.ruleBelow ?? (!table.columns && index === headRows - 1 && index < rows.length - 1 ? "light" : undefined),
    );
  });
  while (layouts.length > 1 && layouts.at(-1) === layouts.at(-2)) layouts.pop();
  return `.PP\n.TS\nnokeep;\n${layouts.join("\n")}.\n${data}.TE\n`;
}

function naturalWidths(rows: Cell[][]): number[] {
  const widths: number[] = [];
  for (const { column, span, lines } of rows.flat()) {
    while (widths.length < column + span) widths.push(0);
    if (span === 1) for (const line of lines) widths[column] = Math.max(widths[column] ?? 0, printedWidth(line));
  }
  return widths;
}

/** The columns that are wider than their share of what the narrow ones leave. */
function wrappingColumns(widths: number[]): boolean[] {
  let room = ROOM - GAP * (widths.length - 1);
  const ascending = widths.toSorted((a, b) => a - b);
  for (const [index, width] of ascending.entries()) {
    if (width * (widths.length - index) > room) return widths.map((other) => other >= Math.max(width, 12));
    room -= width;
  }
  return widths.map(() => false);
}

function layoutOf(cells: Cell[], table: Table, wraps: boolean[]): string {
  const keys: string[] = wraps.map(() => "l");
  for (const { node, column, span } of cells) {
    keys[column] = (node.align ?? table.align?.[column] ?? "left").charAt(0);
    keys.fill("s", column + 1, column + span);
  }
  return keys
    .map((key, index) => {
      const { columns = [] } = table;
      const before = key !== "s" && (columns[index]?.ruleBefore || columns[index - 1]?.ruleAfter);
      const after = index === keys.length - 1 && columns[index]?.ruleAfter;
      return `${before ? "| " : ""}${key}${wraps[index] && key !== "s" ? "x" : ""}${after ? " |" : ""}`;
    })
    .join(" ");
}

function cellText({ lines, column, span }: Cell, index: number, wraps: boolean[]): string {
  const text = lines[index] ?? "";
  const wrapped = span > 1 ? printedWidth(text) > ROOM / 2 : wraps[column];
  if (wrapped && text.includes(" ")) return `T{\n${fillLines(text).replace(/^T\}/gm, "\\&T}")}T}`;
  return /^(?:[.'_=]|T[{}])/.test(text) ? `\\&${text}` : text;
}
