/** TeX's own alignment. Within a box it becomes rows of boxes, as in TeX. In the text it becomes a table. */
import type { Block, Phrasing, TableCell, TableRow } from "../../../document/tree.js";
import { characterOf, expectOpenBrace, nextExpandedNonSpace } from "../../../tex/arguments.js";
import type { Engine } from "../../../tex/engine.js";
import { rigid, type Glue } from "../../../tex/meaning.js";
import { expandOnce } from "../../../tex/primitives/expansion.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import {
  categoryOf,
  controlSequence,
  depthChange,
  END,
  END_GROUP,
  nameOf,
  PARAMETER,
  SPACER,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import {
  breaksRow,
  cellEndOf,
  currentAlignment,
  enterAlignment,
  watchCell,
  type Alignment,
  type CellEnd,
} from "../reader/alignment.js";
import { binding, command, each, ignore, tex } from "../reader/binding.js";
import { sizeOf } from "../reader/boxes/packing.js";
import {
  amongBlocks,
  inLine,
  inPoints,
  kernOf,
  pieceOf,
  withSetting,
  type Item,
  type Setting,
  type TexBox,
} from "../reader/boxes/pieces.js";
import { realName } from "../reader/install.js";
import { asPhrasing, isBlank, paragraph } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { beginBox, scanBoxSize } from "./box-primitives.js";
import { cellContent } from "./table-builder.js";
import { currentTable } from "./tabular.js";

interface Template {
  before: Tokens;
  after: Tokens;
  /** The glue after its column, in points. */
  gap: Glue;
}

interface Entry {
  items: Item[];
  column: number;
  span: number;
}

const NO_ALIGN_GROUP = 7;

function tabSkip(engine: Engine): Glue {
  return inPoints(parameterCell(engine, "tabskip", "glue").value);
}

function nameOfPrimitive(engine: Engine, token: Token): string | undefined {
  const meaning = engine.meaningOf(token);
  return meaning && "name" in meaning ? meaning.name : undefined;
}

class Halign implements Alignment {
  private readonly reader: LatexReader;
  private readonly templates: Template[] = [];
  /** The templates from this one on come again and again. */
  private repeatsFrom = -1;
  private firstGap: Glue;
  /** Rows, and what `\noalign` put between them. */
  private readonly lines: ({ entries: Entry[]; setting: Setting } | { between: Item[] })[] = [];
  private entries: Entry[] = [];
  private column = 0;
  private endCell: ((how: CellEnd) => void) | undefined;

  /** With `isTurned` it is a `\valign`, whose entries are vertical boxes. */
  constructor(
    reader: LatexReader,
    private readonly isTurned: boolean,
  ) {
    this.reader = reader;
    this.firstGap = tabSkip(reader.engine);
  }

  readPreamble(): void {
    const { engine } = this.reader;
    let [before, after]: [Token[], Token[] | undefined] = [[], undefined];
    for (let depth = 0; ;) {
      const token = engine.input.next();
      if (token === END) engine.fail("runaway-argument", "the preamble of this alignment has no \\cr");
      const end = cellEndOf(engine, token);
      const category = categoryOf(characterOf(engine, token));
      if (end === "span") expandOnce(engine);
      else if (nameOfPrimitive(engine, token) === "tabskip") engine.execute(token);
      else if (end && depth === 0) {
        if (after) this.templates.push({ before, after, gap: tabSkip(engine) });
        else if (end === "tab") this.repeatsFrom = this.templates.length;
        if (end === "cr") return;
        [before, after] = [[], undefined];
      } else if (category === PARAMETER && !after) after = [];
      else if (after || before.length > 0 || category !== SPACER) {
        depth += depthChange(token);
        (after ?? before).push(token);
      }
    }
  }

  afterRow(): void {
    const { engine } = this.reader;
    engine.input.pushAll(parameterCell(engine, "everycr", "tokens").value);
    this.lookAhead();
  }

  /** Starts a row, unless what comes next belongs between rows. */
  private lookAhead(): void {
    const { reader } = this;
    const { engine } = reader;
    for (;;) {
      const token = this.nextToStart();
      const name = nameOfPrimitive(engine, token);
      if (name === "crcr") continue;
      if (name === "noalign") {
        expectOpenBrace(engine);
        const between = (items: Item[]): void => {
          this.lines.push({ between: items });
          engine.input.push(engine.action(() => this.lookAhead()));
        };
        beginBox(reader, "brace", !this.isTurned, between).type = NO_ALIGN_GROUP;
      } else if (token === END || categoryOf(characterOf(engine, token)) === END_GROUP) engine.input.push(token);
      else this.beginCell(token, undefined);
      return;
    }
  }

  /** A structural command for the rules of tables gives way to the real one here. */
  private nextToStart(): Token {
    const { engine } = this.reader;
    const token = nextExpandedNonSpace(engine);
    const real =
      nameOfPrimitive(engine, token) === "@table@rule" &&
      controlSequence(realName(nameOf(token).replace(/@@\w+$/, "")));
    if (!real || !engine.meaningOf(real)) return token;
    engine.input.push(real);
    return this.nextToStart();
  }

  private templateOf(column: number): Template {
    const { templates, repeatsFrom } = this;
    const isRepeated = repeatsFrom >= 0 && column >= templates.length;
    const index = isRepeated ? repeatsFrom + ((column - repeatsFrom) % (templates.length - repeatsFrom)) : column;
    return templates[index] ?? { before: [], after: [], gap: rigid(0) };
  }

  /** `joined` is the cell that a `\span` has kept open. */
  private beginCell(first: Token, joined: { entry: Entry; groups: number } | undefined): void {
    const { reader } = this;
    const { engine } = reader;
    const omits = nameOfPrimitive(engine, first) === "omit";
    const { before, after } = omits ? { before: [], after: [] } : this.templateOf(this.column);
    const open = joined ?? { entry: { items: [], column: this.column, span: 0 }, groups: engine.scopes.depth };
    if (!joined) {
      this.entries.push(open.entry);
      beginBox(reader, "semi", this.isTurned, (items) => (open.entry.items = items)).type = 6;
      engine.set(breaksRow(reader), true);
    }
    open.entry.span++;
    this.column++;
    if (!omits) engine.input.push(first);
    this.endCell = (how) => {
      engine.input.cell = this.endCell = undefined;
      const finish = (): void => {
        if (how !== "span") engine.endGroupsTo(open.groups);
        if (how !== "cr") return this.beginCell(this.nextToStart(), how === "span" ? open : undefined);
        this.lines.push({ entries: this.entries, setting: reader.builder.setting() });
        [this.entries, this.column] = [[], 0];
        this.afterRow();
      };
      engine.input.pushAll([...after, engine.action(finish)]);
    };
    watchCell(engine, before, this.endCell);
  }

  nextCell(): void {
    this.endCell?.("tab");
  }

  nextRow(): void {
    this.endCell?.("cr");
  }

  /** Each row as a box, with its entries set to the widths of their columns. */
  asRows(size: Pick<TexBox, "to" | "spread">): Item[] {
    const { settler } = this.reader;
    const entries = this.lines.flatMap((line) => ("entries" in line ? line.entries : []));
    const widths = Array.from(
      { length: entries.reduce((most, { column, span }) => Math.max(most, column + span), 0) },
      () => 0,
    );
    const room = (column: number, span: number): number =>
      widths
        .slice(column, column + span)
        .reduce(
          (sum, width, index) => sum + width + (index > 0 ? this.templateOf(column + index - 1).gap.width : 0),
          0,
        );
    for (const { items, column, span } of entries.toSorted((one, another) => one.span - another.span)) {
      const lack = sizeOf({ kind: "box", vertical: false, items: [...items] }, settler).width - room(column, span);
      if (lack > 0) widths[column + span - 1]! += lack;
    }
    return this.lines.flatMap((line): Item[] => {
      if ("between" in line) return line.between;
      const sizes = line.entries.map(({ items }) =>
        sizeOf({ kind: "box", vertical: false, items: [...items] }, settler),
      );
      const [height, depth] = (["height", "depth"] as const).map((side) =>
        Math.max(0, ...sizes.map((each) => each[side])),
      );
      const strut = inLine({ kind: "rule", width: 0, height, depth });
      const cells = line.entries.flatMap(({ items, column, span }) => [
        inLine({ kind: "box", vertical: false, items: [...items, strut], to: room(column, span) }),
        inLine({ kind: "glue", glue: this.templateOf(column + span - 1).gap }),
      ]);
      const reached = line.entries.reduce((sum, { span }) => sum + span, 0);
      const rest =
        reached < widths.length
          ? [
              inLine(kernOf(room(reached, widths.length))),
              inLine({ kind: "glue", glue: this.templateOf(widths.length - 1).gap }),
            ]
          : [];
      const row: TexBox = {
        kind: "box",
        vertical: false,
        items: [inLine({ kind: "glue", glue: this.firstGap }), ...cells, ...rest],
        ...size,
      };
      return [withSetting(amongBlocks(row), line.setting)];
    });
  }

  /** Each column of a `\valign` as a box. Entries that are side by side are equally tall. */
  asColumns(): Item[] {
    const heights: number[] = [];
    const stacked = (items: Item[], to?: number): TexBox => ({
      kind: "box",
      vertical: true,
      items: [...items, amongBlocks(kernOf(0))],
      to,
    });
    for (const { items, column } of this.lines.flatMap((line) => ("entries" in line ? line.entries : [])))
      heights[column] = Math.max(heights[column] ?? 0, sizeOf(stacked(items), this.reader.settler).height);
    return this.lines.flatMap((line): Item[] => {
      if ("between" in line) return line.between;
      const setting = { ...line.setting, depthBefore: -1000 };
      const cells = line.entries.flatMap(({ items, column }) => [
        withSetting(amongBlocks(stacked(items, heights[column])), setting),
        amongBlocks(kernOf(this.templateOf(column).gap.width)),
      ]);
      return [inLine(stacked(cells))];
    });
  }

  asBlocks(): Block[] {
    const { settler } = this.reader;
    const rows: TableRow[] = [];
    let isRuled = false;
    const fills = (item: Item | undefined): boolean => {
      const piece = pieceOf(item);
      return piece?.kind === "glue" && piece.glue.stretchOrder > 0;
    };
    for (const line of this.lines) {
      const between = "between" in line ? settler.settleBlocks(line.between as Block[]) : [];
      const content = between.filter(({ type }) => type !== "thematicBreak" && type !== "verticalSpace");
      isRuled ||= between.some(({ type }) => type === "thematicBreak");
      const entries =
        "entries" in line
          ? line.entries
          : content.length > 0
            ? [{ items: asPhrasing(content), span: this.templates.length }]
            : [];
      if (entries.length === 0) continue;
      const children = entries.map(({ items, span }): TableCell => {
        const [first, last] = [
          items.findIndex((item) => !pieceOf(item)),
          items.findLastIndex((item) => !pieceOf(item)),
        ];
        const align = items.slice(0, Math.max(0, first)).some(fills)
          ? items.slice(last).some(fills)
            ? "center"
            : "right"
          : "left";
        return {
          type: "tableCell",
          align,
          ...(span > 1 && { columnSpan: span }),
          children: cellContent([paragraph(settler.settleLine(items as Phrasing[], false))]),
        };
      });
      rows.push({ type: "tableRow", ...(isRuled && { ruleAbove: "light" }), children });
      isRuled = false;
    }
    const count = Math.max(
      0,
      ...rows.map(({ children }) => children.reduce((sum, cell) => sum + (cell.columnSpan ?? 1), 0)),
    );
    if (count === 0) return [];
    if (isRuled) rows.at(-1)!.ruleBelow = "light";
    const columns = Array.from({ length: count }, () => ({}));
    return [{ type: "table", align: columns.map(() => "left"), columns, headRows: 0, children: rows }];
  }
}

function beginAlignment(reader: LatexReader, isTurned: boolean): void {
  const { engine, builder } = reader;
  const size = scanBoxSize(engine);
  expectOpenBrace(engine);
  if (isTurned) builder.startedLine();
  else if (!builder.formula && !builder.frame.keepsSpaces) builder.endParagraph();
  const keepsShape = builder.frame.isBox && builder.isVertical;
  const alignment = new Halign(reader, isTurned);
  const group = reader.beginFrameGroup("brace", { kind: "halign", isolated: true, onClose() {} });
  group.type = 6;
  group.afterEnd = () => {
    if (isTurned) builder.piece({ kind: "box", vertical: false, items: alignment.asColumns(), isLaidOut: true });
    else if (keepsShape) for (const row of alignment.asRows(size)) builder.frame.blocks.push(row as Block);
    else for (const block of alignment.asBlocks()) builder.block(block);
  };
  enterAlignment(reader, alignment, false);
  alignment.readPreamble();
  alignment.afterRow();
}

/** `\noalign` in a table of the tree: a rule, or a row across it. */
function betweenTableRows(reader: LatexReader): void {
  const { engine, settler } = reader;
  const table = currentTable(reader);
  expectOpenBrace(engine);
  beginBox(reader, "brace", true, (items) => {
    const blocks = settler.settleBlocks(items as Block[]);
    const content = blocks.filter(({ type }) => type !== "thematicBreak");
    if (content.length < blocks.length) table?.addRule("light");
    if (!isBlank(content)) table?.addWideRow(asPhrasing(content));
    if (table && !table.inCell) engine.input.push(engine.action(() => table.lookAhead()));
  });
}

export const alignmentPrimitives = binding(() => ({
  primitives: {
    ...each("halign valign", (name) => command("", (reader) => beginAlignment(reader, name === "valign"))),
    noalign: command("", betweenTableRows),
    cr: command("", (reader) => currentAlignment(reader).value?.nextRow(0)),
    crcr: command("", (reader) => {
      const table = currentTable(reader);
      if (table?.inCell) table.nextRow();
      else table?.lookAhead();
    }),
    ...each("omit span", () => ignore("")),
  },
  macros: tex`
    \@@cr=\cr
    \@@crcr=\crcr
  `,
}));
