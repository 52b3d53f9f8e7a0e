import { plainText } from "../../document/text.js";
import type { AlignType, Column, Phrasing, Table, TableCell, TableRow, TableRule } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Input } from "./input.js";
import { filledPhrasing } from "./phrasing.js";
import type { Decoder } from "./runs.js";

/** One column of a format line. */
interface Key {
  letter: string;
  font: string;
  ruleBefore: boolean;
  ruleAfter: boolean;
}

interface Row {
  keys: Key[];
  cells: Phrasing[][];
  /** The columns in which the cell above reaches down into this row. */
  covered: Set<number>;
  ruleAbove?: TableRule;
}

const ALIGNMENTS: Record<string, AlignType> = { c: "center", r: "right", n: "right" };
const FORMAT_TOKEN =
  /[lrcnas^_=|,-]|f *(?:\(..|\[\w*\]|[A-Z]{2}(?= |$)|\w)|w *(?:\([^)]*\)?|[\d.]+[imnc]?)|[pv][+-]?\d*|[bi]/gi;
const MAX_COLUMNS = 100;
/** A column with a longer cell is one whose text wraps. */
const LONG_CELL = 30;

/** Sets the lines between `T{` and `T}`, which may hold all that a page does. */
export interface CellSetter {
  startCell(): void;
  endCell(): Phrasing[];
}

/** Reads the lines between `.TS` and `.TE`. */
export class TableReader {
  readonly place: Place;
  private state: "options" | "format" | "data" = "options";
  private options = "";
  private separator = "\t";
  private formats: Key[][] = [];
  private formatLines: string[] = [];
  private nextFormat = 0;
  private readonly rows: Row[] = [];
  private rule: TableRule | undefined;
  /** Between `T{` and `T}`. */
  isInCell = false;

  constructor(
    private readonly input: Input,
    private readonly decoder: Decoder,
    private readonly setter: CellSetter,
  ) {
    this.place = input.place;
  }

  /** `.T&` */
  restartFormat(): void {
    this.state = "format";
    this.formats = [];
    this.formatLines = [];
    this.nextFormat = 0;
  }

  endFormat(): void {
    if (this.formats.length > 0) this.state = "data";
  }

  line(line: string): void {
    if (this.state === "data") return this.dataLine(line);
    let format = line;
    if (this.state === "options" && line.includes(";")) {
      this.options = line.slice(0, line.lastIndexOf(";"));
      this.separator = /tab *\((.)\)/i.exec(this.options)?.[1] ?? "\t";
      format = line.slice(this.options.length + 1);
    }
    this.state = format.trimEnd().endsWith(".") ? "data" : "format";
    this.formatLines.push(format);
    this.formatLine(format);
  }

  private formatLine(line: string): void {
    let keys: Key[] = [];
    let ruled = false;
    for (const [token] of `${line},`.matchAll(FORMAT_TOKEN)) {
      const letter = token.charAt(0).toLowerCase();
      const last = keys.at(-1);
      if (letter === "|") {
        ruled = true;
      } else if (letter === ",") {
        if (last) last.ruleAfter = ruled;
        if (last) this.formats.push(keys);
        keys = [];
        ruled = false;
      } else if ("lrcnas^_=-".includes(letter)) {
        if (keys.length < MAX_COLUMNS) keys.push({ letter, font: "", ruleBefore: ruled, ruleAfter: false });
        ruled = false;
      } else if (last && letter === "f") last.font = token.slice(1).replace(/[ ([\]]/g, "");
      else if (last && "bi".includes(letter)) last.font += letter.toUpperCase();
    }
  }

  private dataLine(line: string): void {
    const goesOn = this.isInCell;
    this.closeCell();
    if (!goesOn && /^[_=] *$/.test(line)) {
      this.rule = line.startsWith("=") ? "double" : "light";
      return;
    }
    const row = (goesOn && this.rows.at(-1)) || this.startRow();
    const fields = line.split(this.separator).slice(goesOn ? 1 : 0);
    for (const [index, field] of fields.entries()) {
      while (row.keys[row.cells.length]?.letter === "s") row.cells.push([]);
      this.decoder.setFont(row.keys[row.cells.length]?.font || "R");
      if (field.trim() === "\\^") row.covered.add(row.cells.length);
      this.isInCell = this.state === "data" && index === fields.length - 1 && field.trim() === "T{";
      if (this.isInCell) this.setter.startCell();
      else addCell(row, /^(?:\\?[_=]|\\R.)$/.test(field) ? [] : filledPhrasing(this.decoder.decode(field)));
    }
  }

  private closeCell(): void {
    const row = this.rows.at(-1);
    if (row && this.isInCell) addCell(row, this.setter.endCell());
    this.isInCell = false;
  }

  private startRow(): Row {
    // A format line of nothing but rules takes no data.
    const isRule = (keys: Key[] = []): boolean => keys.every(({ letter }) => "_=-".includes(letter));
    while (this.nextFormat < this.formats.length - 1 && isRule(this.formats[this.nextFormat])) {
      this.rule = "light";
      this.nextFormat++;
    }
    const row: Row = {
      keys: this.formats[this.nextFormat++] ?? this.formats.at(-1) ?? [],
      cells: [],
      covered: new Set(),
      ruleAbove: this.rule,
    };
    this.rule = undefined;
    this.rows.push(row);
    return row;
  }

  finish(): Table | undefined {
    this.closeCell();
    if (this.state !== "data") {
      this.input.report(
        "warning",
        "bad-table",
        "this table's format does not end with a full stop",
        "its lines were read as rows.",
        this.place,
      );
      this.formats = [];
      for (const line of this.formatLines) this.dataLine(line);
    }
    const rows = this.rows.filter(({ cells, ruleAbove }) => ruleAbove || cells.some((cell) => plainText(cell).trim()));
    const [first, second] = rows;
    if (!first) return undefined;
    const count = rows.reduce(
      (most, { keys, cells }) => Math.max(most, keys.length, cells.findLastIndex((cell) => cell.length > 0) + 1),
      1,
    );
    this.input.spend(count * rows.length);
    const allRuled = /allbox/i.test(this.options);
    const boxed = /box|frame/i.test(this.options);
    const { keys } = rows.at(-1) ?? first;
    const align = Array.from({ length: count }, (_, index) => ALIGNMENTS[keys[index]?.letter ?? ""] ?? "left");
    const children = rows.map((row, index): TableRow => {
      const ruleAbove = row.ruleAbove ?? (allRuled || (boxed && index === 0) ? "light" : undefined);
      const ruleBelow = index < rows.length - 1 ? undefined : (this.rule ?? (boxed ? "light" : undefined));
      return { type: "tableRow", ruleAbove, ruleBelow, children: cellsOf(row, align) };
    });
    spanRows(rows, children);
    const columns = align.map((_, index): Column => {
      const wraps = rows.some((row) => row.keys[index + 1]?.letter !== "s" && needsWrapping(row.cells[index] ?? []));
      return {
        ...(wraps && { width: "fill" }),
        ruleBefore: allRuled || (boxed && index === 0) || !!keys[index]?.ruleBefore,
        ruleAfter: (boxed && index === count - 1) || !!keys[index]?.ruleAfter,
      };
    });
    const isBold = first.cells.flat().every((node) => node.type === "strong" || !plainText([node]).trim());
    const hasHead = !!second && (isBold || (!!second.ruleAbove && !rows[2]?.ruleAbove));
    return { type: "table", align, columns, headRows: hasHead ? 1 : 0, children };
  }
}

export function needsWrapping(cell: Phrasing[]): boolean {
  return cell[0]?.type === "box" || plainText(cell).length > LONG_CELL;
}

function addCell({ cells }: Row, cell: Phrasing[]): void {
  if (cells.length < MAX_COLUMNS) cells.push(cell);
  else for (const node of [{ type: "text", value: " " } as const, ...cell]) cells.at(-1)?.push(node);
}

/** Lets cells reach down where the format has `^` or the data `\^`. No rule crosses such a cell. */
function spanRows(rows: Row[], made: TableRow[]): void {
  let above = new Map<number, TableCell>();
  for (const [index, row] of made.entries()) {
    const { keys, covered } = rows[index]!;
    const here = new Map<number, TableCell>();
    const own: TableCell[] = [];
    let column = 0;
    for (const cell of row.children) {
      const top = covered.has(column) || keys[column]?.letter === "^" ? above.get(column) : undefined;
      const isCovered = top && cell.children.length === 0 && top.columnSpan === cell.columnSpan;
      if (isCovered) top.rowSpan = (top.rowSpan ?? 1) + 1;
      else own.push(cell);
      here.set(column, isCovered ? top : cell);
      column += cell.columnSpan ?? 1;
    }
    if (row.ruleAbove && own.length < row.children.length) {
      row.ruleAbove = undefined;
      for (const cell of own) cell.ruleAbove = true;
    }
    above = here;
  }
}

function cellsOf({ keys, cells }: Row, columns: AlignType[]): TableCell[] {
  const made: TableCell[] = [];
  for (const [index, usual] of columns.entries()) {
    const letter = keys[index]?.letter ?? "l";
    const last = made.at(-1);
    const align = ALIGNMENTS[letter] ?? "left";
    if (letter === "s" && last) last.columnSpan = (last.columnSpan ?? 1) + 1;
    else made.push({ type: "tableCell", ...(align !== usual && { align }), children: cells[index] ?? [] });
  }
  return made;
}
