import type { Nodes, Table, TableCell, TableRow, TableRule } from "../../document/tree.js";
import { black, colorOf } from "../color.js";
import { sizes } from "../design.js";
import type { Job } from "../job.js";
import { Tag } from "../tag.js";
import { resolveWidth } from "../text/boxes.js";
import type { Look } from "../text/look.js";
import { setApart } from "./blocks.js";
import { columnWidths, spread, wantedWidth, type ColumnNeed } from "./column-widths.js";
import { tagged, type Flow, type Frame } from "./flow.js";
import { measureBlocks, unbounded } from "./measure.js";
import { breaks, heightOf, Row, ruleRow } from "./row.js";
import { sideBySide, slices, Stack } from "./stack.js";

interface Cell {
  node: TableCell;
  blocks: readonly Nodes[];
  column: number;
  span: number;
}

const thickness = { light: 0.4, heavy: 0.8 };

export function setTable(flow: Flow, node: Table, frame: Frame): void {
  if (node.children.length === 0) return;
  const { size } = frame.look;
  flow.flushRunIn();
  const { author } = flow.job.design;
  const separate = (): void => {
    flow.space(author ? flow.paragraphSkip(frame) : 0.7 * size);
    // In TeX a table follows the ink of the line before it, not the room that a row has.
    if (author) flow.addSpace(-0.15 * size);
  };
  separate();
  new TableSetter(flow, node, tagged(frame, "Table")).set();
  separate();
}

function cellsOf(row: TableRow, { cellBlocks }: Job): Cell[] {
  let column = 0;
  return row.children.map((node) => {
    const [only, ...others] = node.children;
    if (!cellBlocks.has(node)) {
      cellBlocks.set(
        node,
        only?.type === "box" && others.length === 0 ? only.children : [{ type: "paragraph", children: node.children }],
      );
    }
    const span = Math.min(Math.max(node.columnSpan ?? 1, 1), 100);
    return { node, blocks: cellBlocks.get(node)!, column: (column += span) - span, span };
  });
}

class TableSetter {
  private readonly job: Job;
  private readonly cells: Cell[][];
  private readonly count: number;
  private readonly headRows: number;
  private look: Look;
  /** Between a column's edge and its text. */
  private padding: number;
  /** The left edge of each column, and the right edge of the last. */
  private edges: number[] = [];
  private left = 0;

  constructor(
    private readonly flow: Flow,
    private readonly node: Table,
    private readonly frame: Frame,
  ) {
    this.job = flow.job;
    this.cells = node.children.map((row) => cellsOf(row, flow.job));
    this.count = this.cells.reduce(
      (most, row) => Math.max(most, (row.at(-1)?.column ?? 0) + (row.at(-1)?.span ?? 0)),
      1,
    );
    this.headRows = node.headRows ?? 1;
    this.look = frame.look;
    this.padding = Math.min(0.6 * frame.look.size, frame.width / (6 * this.count));
  }

  set(): void {
    const { flow, node, frame } = this;
    this.chooseWidths();
    const start = flow.rows.length;
    const last = node.children.length - 1;
    let head: Row[] | undefined;
    node.children.forEach((row, index) => {
      const above = node.columns ? row.ruleAbove : index === 0 ? "heavy" : undefined;
      const below = node.columns
        ? row.ruleBelow
        : index === last
          ? "heavy"
          : index === this.headRows - 1
            ? "light"
            : undefined;
      const isRuledAbove =
        above !== undefined || node.children[index - 1]?.ruleBelow !== undefined || index === this.headRows;
      const rows = [
        ...this.rule(above),
        ...this.setRow(index, isRuledAbove, (below ?? node.children[index + 1]?.ruleAbove) !== undefined),
      ];
      if (above) rows[1]!.penalty = breaks.never;
      if (index > 0) rows[0]!.penalty = index <= this.headRows ? breaks.never : index === last ? breaks.poor : 0;
      for (const part of [...rows, ...this.rule(below, breaks.never)]) {
        part.head = head;
        flow.add(part, frame);
      }
      if (index === this.headRows - 1 && heightOf(flow.rows.slice(start)) < this.job.design.height / 4) {
        head = flow.rows
          .slice(start)
          .map(({ x, width, ascent, depth, content }) => new Row(x, width, ascent, depth, content));
      }
    });
    flow.keepTogether(start, this.job.design.author && this.node.unbroken ? 0.85 : 0.15);
  }

  private chooseWidths(): void {
    const { frame, job, count } = this;
    const { overhang, em } = job.design;
    const isFree = frame.hasMargin && !frame.decor;
    let needs = this.needs(1);
    let reach = frame.width + (isFree ? overhang * (frame.align === "center" ? 2 : 1) : 0);
    // A table that is short of room may take the margin that is kept for names.
    const wanted = needs.reduce((sum, need) => sum + wantedWidth(need), 2 * count * this.padding);
    const spareMargin = 2 * job.design.left + job.design.width - job.design.pageWidth;
    const borrowed =
      isFree && wanted > reach && spareMargin > 3 * em && !this.flow.aside ? frame.left + spareMargin : 0;
    if (borrowed > 0) {
      reach = frame.width + borrowed;
      this.flow.clears = true;
    }
    const total = (key: "natural" | "minimum"): number =>
      needs.reduce((sum, need) => sum + need[key], 2 * count * this.padding);
    const wraps = needs.some(({ asked }) => asked !== undefined);
    // Slightly smaller type is better than wrapped cells, and much smaller type better than broken words.
    const scale =
      !wraps && reach / total("natural") >= sizes.note ? reach / total("natural") : reach / total("minimum");
    if (scale < 1) {
      const applied = Math.max(scale - 0.002, Math.min((sizes.tiny * em) / frame.look.size, 1));
      this.look = frame.look.sized(frame.look.size * applied);
      this.padding *= applied;
      needs = this.needs(applied);
    }
    if (this.flow.measuring) this.flow.minimumWidth = Math.max(this.flow.minimumWidth, frame.left + total("minimum"));
    const taken = 2 * count * this.padding;
    const room =
      frame.width > unbounded / 2 && wraps ? Math.min(total("natural"), job.design.width) : frame.width + borrowed;
    let edge = 0;
    this.edges = [
      0,
      ...columnWidths(needs, room - taken, reach - taken).map((width) => (edge += width + 2 * this.padding)),
    ];
    const share = this.flow.measuring
      ? 0
      : frame.align === "center"
        ? 0.5
        : frame.align === "right" && edge < frame.width
          ? 1
          : 0;
    this.left = frame.left + (borrowed > 0 && edge > frame.width ? 1 : share) * (frame.width - edge);
  }

  private needs(scale: number): ColumnNeed[] {
    const needs = Array.from({ length: this.count }, (_, index): ColumnNeed => {
      const width = this.node.columns?.[index]?.width;
      return {
        natural: 0,
        minimum: 0,
        text: 0,
        asked: typeof width === "object" ? resolveWidth(width, { job: this.job, frame: this.frame }) * scale : width,
      };
    });
    for (const spanning of [false, true]) {
      this.cells.forEach((row, index) => {
        for (const { blocks, column, span } of row) {
          if (span > 1 !== spanning) continue;
          const { natural, minimum } = measureBlocks(this.job, blocks, this.lookOf(index, this.frame.look));
          if (!spanning) needs[column]!.text += natural;
          spread(
            needs.slice(column, column + span),
            { natural: natural * scale + 0.05, minimum: minimum * scale + 0.05 },
            2 * this.padding,
          );
        }
      });
    }
    return needs;
  }

  private lookOf(rowIndex: number, look: Look): Look {
    return rowIndex < this.headRows && !this.node.columns ? look.emboldened() : look;
  }

  private rule(kind: TableRule | undefined, penalty: number = 0): Row[] {
    if (!kind) return [];
    const width = this.edges.at(-1)!;
    const row =
      kind !== "double"
        ? ruleRow(this.left, width, thickness[kind], black)
        : new Row(this.left, width, 2.4, 0, {
            draw: (canvas, x, y) =>
              [2.4, 0.4].forEach((rise) => canvas.rectangle(x, y - rise, width, thickness.light, black)),
          });
    return [Object.assign(row, { penalty })];
  }

  /** One row, or several if it is so tall that the page may have to break within it. */
  private setRow(index: number, ruledAbove: boolean, ruledBelow: boolean): Row[] {
    const { job, node, edges, padding } = this;
    const cells = this.cells[index]!;
    const { size } = this.look;
    const rowTag = new Tag("TR", this.frame.tag);
    const tags = cells.map(({ span }) => new Tag(index < this.headRows ? "TH" : "TD", rowTag, { columnSpan: span }));
    // Assistive software finds a cell's heading only if all rows are equally long.
    const missing = this.count - cells.reduce((sum, { span }) => sum + span, 0);
    if (missing > 0) tags.push(new Tag("TD", rowTag, { columnSpan: missing }));
    const contents = cells.map(({ node: cell, blocks, column, span }, at) => {
      const width = edges[column + span]! - edges[column]! - 2 * padding;
      const align = cell.align ?? node.align?.[column] ?? "left";
      const isJustified = align === "left" && width > 22 * size && node.columns?.[column]?.width !== undefined;
      return setApart(
        job,
        blocks,
        { ...this.frame, look: this.lookOf(index, this.look), align: isJustified ? "justify" : align, tag: tags[at]! },
        width,
      );
    });
    const isTall = contents.some((rows) => heightOf(rows) > job.design.height / 3);
    const pieces = contents.map((rows) => (isTall ? slices(rows, 5.1 * size) : [rows]));
    const count = pieces.reduce((most, { length }) => Math.max(most, length), 1);
    // TeX keeps rows apart by a strut alone.
    const { author } = job.design;
    const strut = size * ((author && node.stretch) || 1);
    const hasRoomyRules = node.children[0]?.ruleAbove === "heavy" && (ruledAbove || ruledBelow);
    const exact = job.design.exact || (author !== undefined && !hasRoomyRules);
    const air = exact ? 0 : contents.some(({ length }) => length > 1) ? 0.2 * size : 0.06 * size;
    const ascent = contents.reduce((most, rows) => Math.max(most, rows[0]?.ascent ?? 0), (exact ? 0.84 : 0.89) * strut);

    return Array.from({ length: count }, (_, piece) => {
      const stacks = pieces.map((cell) => {
        const rows = cell[piece] ?? [];
        if (piece === 0 && rows[0] && (exact || rows[0].ascent > 0)) rows[0].ascent = ascent;
        return new Stack(rows);
      });
      const row = sideBySide(stacks, (at) => edges[cells[at]!.column]! + padding, edges.at(-1)!, ascent);
      const text = row.content!;
      row.x = this.left;
      row.depth =
        Math.max(row.depth, (exact ? 0.36 : 0.35) * strut) +
        (exact || piece < count - 1 ? 0 : ruledBelow ? 0.22 * size : air);
      row.ascent +=
        exact || piece > 0 ? 0 : ruledAbove || cells.some((cell) => cell.node.ruleAbove) ? 0.26 * size : air;
      row.content = {
        draw: (canvas, x, y) => {
          if (!canvas.decorative) for (const tag of tags) canvas.include(tag);
          canvas.tag = undefined;
          for (const {
            node: { background },
            column,
            span,
          } of cells) {
            const [left, right] = [edges[column]!, edges[column + span]!];
            if (background) canvas.rectangle(x + left, y - row.ascent, right - left, row.height, colorOf(background));
          }
          text.draw(canvas, x, y);
          canvas.tag = undefined;
          for (const [left, width, height] of this.cellRules(cells, piece === 0, row.height)) {
            canvas.rectangle(x + left, y - row.ascent, width, height, black);
          }
        },
      };
      return row;
    });
  }

  /** The upright rules of a row and those above single cells, each from the row's top. */
  private cellRules(
    cells: readonly Cell[],
    atTop: boolean,
    height: number,
  ): [left: number, width: number, height: number][] {
    const { edges, node } = this;
    const { light } = thickness;
    const rules: [number, number, number][] = [];
    for (const { node: cell, column, span } of cells) {
      if (cell.ruleAbove && atTop) rules.push([edges[column]!, edges[column + span]! - edges[column]!, light]);
    }
    edges.forEach((edge, at) => {
      if (!node.columns?.[at]?.ruleBefore && !node.columns?.[at - 1]?.ruleAfter) return;
      if (!cells.some(({ column, span }) => column < at && at < column + span))
        rules.push([edge - light / 2, light, height]);
    });
    return rules;
  }
}
