import type { Block, Phrasing, Table, TableCell, TableRow, TableRule } from "../../../document/tree.js";
import { nextExpandedNonSpace } from "../../../tex/arguments.js";
import { POINT } from "../../../tex/display.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { ALIGNMENT_TAB, categoryOf, controlSequence, END, RELAX, type Tokens } from "../../../tex/tokens.js";
import { breaksRow, watchCell, type Alignment } from "../reader/alignment.js";
import { scoped } from "../reader/binding.js";
import { asPhrasing } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import type { ColumnSpec } from "./columns.js";
import { expanded } from "./design/probe.js";
import { hasDesign } from "./design/sizes.js";
import { currentEnvironment } from "./environments.js";

/** The commands that act between cells. Any other token starts a cell. */
const BETWEEN_CELLS = new Set(["@table@rule", "@table@end", "@table@span", "noalign", "crcr"]);
const IGNORE_SPACES = controlSequence("ignorespaces");
const UNSKIP = controlSequence("unskip");
const PLAIN_COLUMN: ColumnSpec = { align: "left", before: [], after: [] };

/** Gives a row its colour, by its number from 1. */
export const rowStripes = scoped<((number: number) => string | undefined) | undefined>(undefined);

/** One table being read. Like TeX, it looks ahead at the start of each cell. */
export class TableBuilder implements Alignment {
  rows: TableRow[] = [];
  /** Blocks that go before the table, such as a longtable's caption. */
  readonly leading: Block[] = [];
  head: TableRow[] | undefined;
  foot: TableRow[] = [];
  /** How many groups were open before the table. */
  readonly groups: number;
  /** The colour behind the row that is open, or else behind the next. */
  rowGround: string | undefined;
  private row: TableRow | undefined;
  private column = 0;
  private cell: { groups: number; after: Tokens } | undefined;
  private ruleAbove: TableRule | undefined;
  private partialRules: [number, number][] = [];
  readonly reader: LatexReader;
  private readonly columns: ColumnSpec[];

  constructor(reader: LatexReader, columns: ColumnSpec[]) {
    this.reader = reader;
    this.columns = columns;
    this.groups = reader.engine.scopes.depth;
  }

  get inCell(): boolean {
    return this.cell !== undefined;
  }

  get openCell(): TableCell | undefined {
    return this.cell && this.row?.children.at(-1);
  }

  /** Starts a cell, unless what comes next belongs between rows. */
  lookAhead(): void {
    const { engine } = this.reader;
    for (;;) {
      const token = nextExpandedNonSpace(engine);
      const meaning = engine.meaningOf(token);
      if (token === RELAX && !this.row) continue;
      if (meaning?.kind === "command" && meaning.name === "omit") return this.beginCell(PLAIN_COLUMN, 1);
      engine.input.push(token);
      if (token === END || (meaning?.kind === "command" && BETWEEN_CELLS.has(meaning.name))) return;
      return this.beginCell(this.specOf(this.column), 1);
    }
  }

  beginCell(spec: ColumnSpec, span: number, spans = false): void {
    const { reader } = this;
    const { engine, builder } = reader;
    const row = (this.row ??= this.beginRow());
    const cell: TableCell = { type: "tableCell", children: [] };
    if (this.rowGround) cell.background = this.rowGround;
    if (span > 1) cell.columnSpan = span;
    if (spans) cell.align = spec.align;
    if (this.partialRules.some(([from, to]) => from <= this.column + 1 && this.column < to)) cell.ruleAbove = true;
    row.children.push(cell);
    this.column += span;
    this.cell = { groups: engine.scopes.depth, after: spec.after };
    reader.beginFrameGroup("semi", {
      kind: "cell",
      isolated: true,
      restricted: !spec.width,
      onClose(blocks, position) {
        cell.children = cellContent(blocks);
        cell.position = position;
      },
    });
    builder.frame.continued = true;
    engine.set(breaksRow(reader), true);
    if (typeof spec.width === "object" && "points" in spec.width)
      engine.set(parameterCell(engine, "hsize", "dimension"), Math.round(spec.width.points * POINT));
    // Column code that gathers its cell, as siunitx's does, knows the end of the row by this meaning.
    if (spec.before.length > 0 && !spec.width) engine.define("\\", engine.meaningOf(controlSequence("tabularnewline")));
    watchCell(engine, [...spec.before, IGNORE_SPACES], (how) => (how === "cr" ? this.nextRow() : this.nextCell()));
  }

  nextCell(): void {
    this.afterCell(() => this.lookAhead());
  }

  nextRow(): void {
    this.afterCell(() => {
      this.endRow();
      this.lookAhead();
    });
  }

  /** Ends the open cell, with its column's closing code, and then goes on with `next`. */
  afterCell(next: () => void): void {
    const { engine } = this.reader;
    const { cell } = this;
    engine.input.cell = undefined;
    if (!cell) return next();
    const finish = (): void => {
      engine.endGroupsTo(cell.groups);
      this.cell = undefined;
      next();
    };
    engine.input.pushAll([
      UNSKIP,
      ...cell.after.filter((token) => categoryOf(token) !== ALIGNMENT_TAB),
      engine.action(finish),
    ]);
  }

  /** Ends a row that was only there to be measured. */
  dropRow(): void {
    this.afterCell(() => {
      this.rows.pop();
      this.nextRow();
    });
  }

  endRow(): void {
    if (this.row) this.partialRules = [];
    this.row = this.rowGround = undefined;
    this.column = 0;
  }

  addWideRow(children: Phrasing[]): void {
    this.beginRow().children.push({
      type: "tableCell",
      columnSpan: Math.max(1, this.columns.length),
      align: "left",
      children,
    });
  }

  addRule(rule: TableRule): void {
    this.ruleAbove = this.ruleAbove === "light" && rule === "light" ? "double" : rule;
  }

  addPartialRule(from: number, to: number): void {
    this.partialRules.push([from, to]);
  }

  /** The rows so far, with the rule below them. */
  takeRows(): TableRow[] {
    // A row that held only a caption is left empty.
    const rows = this.leading.length > 0 && this.rows[0] && isEmptyRow(this.rows[0]) ? this.rows.slice(1) : this.rows;
    const last = rows.at(-1);
    if (last && this.ruleAbove) last.ruleBelow = this.ruleAbove;
    this.ruleAbove = undefined;
    this.rows = [];
    return rows;
  }

  finish(): Block[] {
    const closingRule = this.ruleAbove;
    const body = this.takeRows();
    const rows = [...(this.head ?? []), ...body, ...this.foot].filter((row) => row.children.length > 0);
    while (rows.length > 1 && isEmptyRow(rows.at(-1)!) && !rows.at(-1)!.ruleAbove && !closingRule) rows.pop();
    if (rows.length === 0) return this.leading;
    const count = Math.max(
      this.columns.length,
      ...rows.map(({ children }) => children.reduce((sum, cell) => sum + (cell.columnSpan ?? 1), 0)),
    );
    const specs = Array.from({ length: count }, (_, index) => this.specOf(index));
    const firstRuled = rows.findIndex((row, index) => index > 0 && row.ruleAbove);
    const stretch = hasDesign(this.reader) ? Number(expanded(this.reader, "arraystretch")) : 1;
    const table: Table = {
      type: "table",
      ...(stretch > 1 && stretch <= 10 && { stretch }),
      ...(hasDesign(this.reader) &&
        !/long|super|xltab|xtab/i.test(currentEnvironment(this.reader)) && { unbroken: true }),
      align: specs.map(({ align }) => align),
      columns: specs.map(({ width, ruleBefore, ruleAfter }) => ({
        ...(width && { width }),
        ...(ruleBefore && { ruleBefore }),
        ...(ruleAfter && { ruleAfter }),
      })),
      headRows: this.head?.length ?? (firstRuled === 1 || firstRuled === 2 ? firstRuled : 0),
      children: rows,
    };
    return [...this.leading, table];
  }

  private specOf(column: number): ColumnSpec {
    return this.columns[column] ?? PLAIN_COLUMN;
  }

  private beginRow(): TableRow {
    const row: TableRow = { type: "tableRow", children: [] };
    if (this.ruleAbove) row.ruleAbove = this.ruleAbove;
    this.ruleAbove = undefined;
    this.rows.push(row);
    const stripe = rowStripes(this.reader).value?.(this.rows.length + (this.head?.length ?? 0));
    this.rowGround ??= stripe;
    return row;
  }
}

function isEmptyRow(row: TableRow): boolean {
  return row.children.every((cell) => cell.children.length === 0);
}

export function cellContent(blocks: Block[]): Phrasing[] {
  const nodes = asPhrasing(blocks);
  const prints = (node: Phrasing): boolean => node.type !== "space" || !node.fill;
  if (nodes.every(({ type }) => type === "space")) return [];
  return nodes.slice(nodes.findIndex(prints), nodes.findLastIndex(prints) + 1);
}
