import type { Table, TableRow } from "../../../document/tree.js";
import { STANDARD_INDENT } from "../macros.js";
import { ROMAN } from "../runs.js";
import { needsWrapping } from "../table.js";
import type { State } from "./state.js";

const KINDS = /^-(bullet|column|dash|diag|enum|hang|hyphen|inset|item|ohang|tag)$/;

/** `.Bl`. Widths and offsets are left to the writers. */
export function startList(state: State, args: string[]): void {
  const kind = args.map((word) => KINDS.exec(word)?.[1]).find(Boolean);
  if (!kind) state.warn("bad-list", "this list has no type, such as -tag or -bullet", "it was read as one with -item.");
  const { layout } = state.page;
  const { indent, inSynopsis } = layout;
  const isCompact = args.includes("-compact");
  state.words.flush();
  layout.inSynopsis = false;
  if (kind === "column") return startColumns(state);
  let count = 0;

  function item(words: string[]): void {
    count++;
    if (kind === "item" || !kind) {
      if (isCompact && count > 1) layout.lineBreak();
      else layout.space();
      layout.indent = args.includes("-offset") ? indent + STANDARD_INDENT : indent;
      return state.run(words);
    }
    layout.tag(indent, indent + STANDARD_INDENT);
    if (/bullet|dash|hyphen|enum/.test(kind)) {
      layout.line([{ text: kind === "enum" ? `${count}.` : "•", font: ROMAN }], false);
      return state.run(words);
    }
    state.enclose("It", undefined, () => {
      state.words.flush();
      state.words.unglue();
      layout.stopWaiting();
    });
    if (kind === "diag") state.words.add(words.join(" "), "B");
    else state.run(words);
  }

  state.open({
    macro: "Bl",
    end: "El",
    item,
    close() {
      Object.assign(layout, { indent, inSynopsis });
      layout.endNesting();
    },
  });
}

function startColumns(state: State): void {
  const { page } = state;
  const { place } = page.input;
  const rows: TableRow[] = [];
  let isInRow = false;

  function endCell(): void {
    state.closeText();
    if (isInRow) rows.at(-1)?.children.push({ type: "tableCell", children: page.endCell() });
    isInRow = false;
  }

  function startCell(isNewRow: boolean): void {
    endCell();
    if (isNewRow || rows.length === 0) rows.push({ type: "tableRow", children: [] });
    page.startCell();
    isInRow = true;
  }

  state.open({
    macro: "Bl",
    end: "El",
    item(words) {
      startCell(true);
      // A tab parts cells as `Ta` does.
      state.run(words.flatMap((word) => word.split(/(\t)/)).flatMap((word) => (word === "\t" ? "Ta" : word || [])));
    },
    nextCell: () => startCell(false),
    close() {
      endCell();
      page.input.spend(rows.length * widest(rows));
      if (rows.length > 0) page.layout.block(tableOf(rows), place);
    },
  });
}

function widest(rows: TableRow[]): number {
  return rows.reduce((most, { children }) => Math.max(most, children.length), 0);
}

function tableOf(rows: TableRow[]): Table {
  const count = widest(rows);
  for (const { children } of rows) while (children.length < count) children.push({ type: "tableCell", children: [] });
  const columns = Array.from({ length: count }, (_, index) =>
    rows.some(({ children }) => needsWrapping(children[index]?.children ?? [])) ? { width: "fill" as const } : {},
  );
  const isMarked = (row?: TableRow): boolean =>
    row?.children.every(({ children }) => children.every(({ type }) => type === "strong" || type === "emphasis")) ??
    true;
  const headRows = isMarked(rows[0]) && !isMarked(rows[1]) ? 1 : 0;
  return { type: "table", align: columns.map(() => "left"), columns, headRows, children: rows };
}
