import type { AlignType, Column, Table, TableCell, TableRow, TableRule } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Input } from "./input.js";
import { filledPhrasing } from "./phrasing.js";
import { ROMAN, textOf, type Decoder, type Run } from "./runs.js";

/** One column of a format line. */
interface Key {
  letter: string;
  font: string;
  ruleBefore: boolean;
  ruleAfter: boolean;
}

interface Row {
  keys: Key[];
  cells: Run[][];
  ruleAbove?: TableRule;
}

const ALIGNMENTS: Record<string, AlignType> = { c: "center", r: "right", n: "right" };
const FORMAT_TOKEN =
  /[lrcnas^_=|,-]|f *(?:\(..|\[\w*\]|[A-Z]{2}(?= |$)|\w)|w *(?:\([^)]*\)?|[\d.]+[imnc]?)|[pv][+-]?\d*|[bi]/gi;
const MAX_COLUMNS = 100;
/** A column with a longer cell is one whose text wraps. */
const LONG_CELL = 30;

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
  /** The cell between `T{` and `T}`. */
  private openCell: Run[] | undefined;

  constructor(
    private readonly input: Input,
    private readonly decoder: Decoder,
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

  lineBreak(): void {
    this.openCell?.push({ text: "\n", font: ROMAN });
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
    const { openCell } = this;
    if (openCell && !line.startsWith("T}")) {
      if (!this.decoder.continued && openCell.at(-1)?.text !== "\n")
        openCell.push({ text: " ", font: this.decoder.font });
      for (const run of this.decoder.decode(line)) openCell.push(run);
      return;
    }
    this.openCell = undefined;
    if (!openCell && /^[_=] *$/.test(line)) {
      this.rule = line.startsWith("=") ? "double" : "light";
      return;
    }
    const row = (openCell && this.rows.at(-1)) || this.startRow();
    const fields = line.split(this.separator).slice(openCell ? 1 : 0);
    for (const [index, field] of fields.entries()) {
      while (row.keys[row.cells.length]?.letter === "s") row.cells.push([]);
      this.decoder.setFont(row.keys[row.cells.length]?.font || "R");
      const opens = index === fields.length - 1 && field.trim() === "T{";
      const cell = opens || /^(?:\\?[_=]|\\\^|\\R.)$/.test(field) ? [] : this.decoder.decode(field);
      if (opens) this.openCell = cell;
      if (row.cells.length < MAX_COLUMNS) row.cells.push(cell);
      else row.cells.at(-1)?.push({ text: ` ${textOf(cell)}`, font: ROMAN });
    }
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
      ruleAbove: this.rule,
    };
    this.rule = undefined;
    this.rows.push(row);
    return row;
  }

  finish(): Table | undefined {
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
    const rows = this.rows.filter(({ cells, ruleAbove }) => ruleAbove || cells.some((cell) => textOf(cell).trim()));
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
    const columns = align.map((_, index): Column => {
      const wraps = rows.some(
        (row) => row.keys[index + 1]?.letter !== "s" && textOf(row.cells[index] ?? []).length > LONG_CELL,
      );
      return {
        ...(wraps && { width: "fill" }),
        ruleBefore: allRuled || (boxed && index === 0) || !!keys[index]?.ruleBefore,
        ruleAfter: (boxed && index === count - 1) || !!keys[index]?.ruleAfter,
      };
    });
    const isBold = first.cells.flat().every(({ text, font }) => font.bold || !text.trim());
    const hasHead = !!second && (isBold || (!!second.ruleAbove && !rows[2]?.ruleAbove));
    return { type: "table", align, columns, headRows: hasHead ? 1 : 0, children };
  }
}

function cellsOf({ keys, cells }: Row, columns: AlignType[]): TableCell[] {
  const made: TableCell[] = [];
  for (const [index, usual] of columns.entries()) {
    const letter = keys[index]?.letter ?? "l";
    const last = made.at(-1);
    const align = ALIGNMENTS[letter] ?? "left";
    if (letter === "s" && last) last.columnSpan = (last.columnSpan ?? 1) + 1;
    else
      made.push({ type: "tableCell", ...(align !== usual && { align }), children: filledPhrasing(cells[index] ?? []) });
  }
  return made;
}
