import type { TableRule } from "../../../document/tree.js";
import { breaksRow, currentAlignment, enterAlignment } from "../reader/alignment.js";
import { binding, choice, command, ignore, tex, type Definition, type ValuesOf } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { parseColumns, type ColumnSpec } from "./columns.js";
import { TableBuilder } from "./table-builder.js";

export function currentTable(reader: LatexReader): TableBuilder | undefined {
  const alignment = currentAlignment(reader).value;
  return alignment instanceof TableBuilder ? alignment : undefined;
}

/** Whether light text may count on a ground here. */
export function mayHaveGround(reader: LatexReader): boolean {
  return reader.builder.frame.withinBox || currentTable(reader)?.openCell?.background !== undefined;
}

/** A command that acts between rows. Under the name `@table@…`, the table knows not to start a cell for it. */
export function betweenRows<const Signature extends string>(
  signature: Signature,
  act: (table: TableBuilder, ...values: ValuesOf<Signature>) => void,
): Definition {
  const definition = command(signature, (reader, ...values) => {
    const table = currentTable(reader);
    if (!table) return;
    act(table, ...values);
    if (!table.inCell) table.lookAhead();
  });
  return () => definition("@table@rule");
}

export function tableRule(rule: TableRule, signature: "" | "o" = ""): Definition {
  return betweenRows(signature, (table, ..._width) => table.addRule(rule));
}

export function addPartialRule(table: TableBuilder, range: string): void {
  const [from = 1, to = from] = range.split("-").map(Number);
  table.addPartialRule(from, to);
}

function beginTable(reader: LatexReader, columns: ColumnSpec[]): void {
  const { builder } = reader;
  if (builder.isVertical && builder.frame.isBox) builder.startedLine();
  const table = new TableBuilder(reader, columns);
  reader.beginFrameGroup("semi", {
    kind: "table",
    isolated: true,
    onClose(_, position) {
      const children = table.finish().map((block) => ({ position, ...block }));
      if (children.length > 0) builder.place([{ type: "box", children, position }]);
    },
  });
  enterAlignment(reader, table);
  table.lookAhead();
}

export const tabular = binding(() => ({
  lengths: "tabcolsep arraycolsep arrayrulewidth doublerulesep extrarowheight",
  ignored: { "": "arraybackslash" },
  commands: {
    extracolsep: ignore("m"),
    vline: command("", (reader) => (currentTable(reader) ? undefined : reader.push("\\vrule width\\arrayrulewidth"))),
    "@if@table": choice("", (reader) => currentTable(reader) !== undefined),
    "@table@begin": command("m", (reader, preamble) => beginTable(reader, parseColumns(reader, preamble.tokens))),
    "@table@end": command("", (reader) => {
      const table = currentTable(reader);
      table?.afterCell(() => reader.engine.endGroupsTo(table.groups));
    }),
    "@table@span": command("m m m", (reader, count, preamble, content) => {
      const table = currentTable(reader);
      reader.engine.input.pushAll(content.tokens);
      if (!table || table.inCell) return;
      const [spec = { align: "left", before: [], after: [] }] = parseColumns(reader, preamble.tokens);
      table.beginCell(spec, Math.max(1, Math.min(count.integer, 200)), true);
    }),
    hline: tableRule("light"),
    cline: betweenRows("m", (table, range) => addPartialRule(table, range.name)),
    // Unlike \\, it ends the row from within a box of paragraphs too.
    tabularnewline: command("", (reader) => {
      reader.engine.set(breaksRow(reader), true);
      reader.push(currentAlignment(reader).value ? "\\@normalcr" : "\\@@cr");
    }),
  },
  macros: tex`
    \tabular(o m){\@table@begin{#2}}
    \endtabular{\@@crcr\@table@end}
    \tabular*(m o m){\@table@begin{#3}}
    \endtabular*{\@@crcr\@table@end}
    \multicolumn{\@if@table\@table@span{\ifmmode\expandafter\@thirdofthree\else\expandafter\real@multicolumn\fi}}
  `,
  defaults: tex`
    \@tabularcr=\@normalcr
    \@arraycr=\@normalcr
    \arraystretch{1}
    \real@multicolumn=\@thirdofthree
    \multispan#1{\omit\@more@spans{#1}}
    \@more@spans#1{\ifnum#1>1 \expandafter\@firstofone\else\expandafter\@gobble\fi{\span\omit\@more@spans{\numexpr#1-1\relax}}}
    \ialign{\everycr{}\tabskip\z@skip\halign}
  `,
  setup(reader) {
    reader.runTex(tex`\tabcolsep=6pt \arraycolsep=5pt \arrayrulewidth=.4pt \doublerulesep=2pt`);
  },
}));
