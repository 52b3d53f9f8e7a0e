import { coveredCells } from "../../../document/row-spans.js";
import type { Table, TableCell, TableRow } from "../../../document/tree.js";
import { attribute, classes } from "../escape.js";
import type { State } from "../state.js";
import { printsNothing } from "./blocks.js";
import { groundRules, isColor } from "./colors.js";
import { cssWidth } from "./lengths.js";

type Layout = Pick<Table, "align" | "columns"> & {
  covered?: Map<TableCell, TableCell>;
  rowSpans?: Map<TableCell, number>;
};

export function table(node: Table, state: State): string {
  const headRows = node.headRows ?? 1;
  // In HTML, no cell reaches from the head into the body.
  const covered = new Map(
    [node.children.slice(0, headRows), node.children.slice(headRows)].flatMap((part) => [...coveredCells(part)]),
  );
  const rowSpans = new Map<TableCell, number>();
  for (const top of covered.values()) rowSpans.set(top, (rowSpans.get(top) ?? 1) + 1);
  const rows = node.children.map((row, at) => tableRow(row, state, { ...node, covered, rowSpans }, at < headRows));
  const group = (tag: string, content: string[]): string =>
    content.length > 0 ? `<${tag}>\n${content.join("")}</${tag}>` : "";
  const content = group("thead", rows.slice(0, headRows)) + group("tbody", rows.slice(headRows));
  return `<div class="tabular scrolls"><table${classes(!node.columns && "plain")}>${content}</table></div>\n`;
}

export function tableRow(row: TableRow, state: State, layout: Layout = {}, isHead = false): string {
  const { ruleAbove, ruleBelow, children } = row;
  let column = 0;
  const cells = children.map((cell) => {
    const html = layout.covered?.has(cell) ? "" : tableCell(cell, state, layout, column, isHead);
    column += cell.columnSpan ?? 1;
    return html;
  });
  return `<tr${classes(ruleAbove && `above-${ruleAbove}`, ruleBelow && `below-${ruleBelow}`)}>${cells.join(" ")}</tr>\n`;
}

export function tableCell(cell: TableCell, state: State, layout: Layout = {}, column = 0, isHead = false): string {
  const { align, columns } = layout;
  const span = cell.columnSpan ?? 1;
  const [first, last] = [columns?.[column], columns?.[column + span - 1]];
  const tag = isHead && !cell.children.every(printsNothing) ? "th" : "td";
  const alignment = cell.align ?? align?.[column];
  const look = classes(
    alignment !== "left" && alignment,
    first?.ruleBefore && "rule-before",
    last?.ruleAfter && "rule-after",
    cell.ruleAbove && "rule-above",
    first && span === 1 && (first.width ? "wraps" : "natural"),
  );
  const width = span === 1 && first?.width && first.width !== "fill" && `width:${cssWidth(first.width)}`;
  const ground = isColor(cell.background) ? cell.background : undefined;
  const attributes =
    attribute("colspan", span > 1 && span) +
    attribute("rowspan", layout.rowSpans?.get(cell)) +
    look +
    attribute("style", [width, ground && `${groundRules(ground)};color:var(--ink)`].filter(Boolean).join(";"));
  return `<${tag}${attributes}>${state.allWith("background", ground ?? state.background, cell.children)}</${tag}>`;
}
