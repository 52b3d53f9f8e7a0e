import type { TableRule } from "../../../document/tree.js";
import { expectOpenBrace, readGeneralText } from "../../../tex/arguments.js";
import { scanDimension } from "../../../tex/lengths.js";
import { scanKeyword } from "../../../tex/numbers.js";
import {
  ALIGNMENT_TAB,
  braced,
  categoryOf,
  characterToken,
  controlSequence,
  nameOf,
  PAR,
  PARAMETER,
  splitTokens,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { currentAlignment, enterAlignment } from "../alignment.js";
import { binding, command, each, tex, type Definition, type ValuesOf } from "../binding.js";
import { asPhrasing, isBlank } from "../nodes.js";
import type { LatexReader } from "../reader.js";
import { parseColumns, type ColumnSpec } from "./columns.js";
import { TableBuilder } from "./table-builder.js";

export function currentTable(reader: LatexReader): TableBuilder | undefined {
  const alignment = currentAlignment(reader).value;
  return alignment instanceof TableBuilder ? alignment : undefined;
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

function beginTable(reader: LatexReader, columns: ColumnSpec[], repeatsFrom = -1): void {
  const { builder } = reader;
  const table = new TableBuilder(reader, columns, repeatsFrom);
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

/** `\halign`: each template of its preamble becomes a column. */
function beginHalign(reader: LatexReader): void {
  const { engine } = reader;
  if (scanKeyword(engine, "to") || scanKeyword(engine, "spread")) scanDimension(engine);
  const body = readGeneralText(engine);
  const ends = [controlSequence("cr"), controlSequence("crcr")];
  const preambleEnd = body.findIndex((token) => ends.includes(token));
  const parts = splitTokens(body.slice(0, Math.max(0, preambleEnd)), characterToken(38, ALIGNMENT_TAB));
  const templates = parts.filter((part) => part.length > 0);
  const repeatsFrom = parts.findIndex((part) => part.length === 0);
  const isFill = (token: Token): boolean => nameOf(token).startsWith("hfil");
  const columns = templates.map((template): ColumnSpec => {
    const slot = template.findIndex((token) => categoryOf(token) === PARAMETER);
    const [before, after] = [template.slice(0, Math.max(0, slot)), template.slice(slot + 1)];
    const align = before.some(isFill) ? (after.some(isFill) ? "center" : "right") : "left";
    const keep = (tokens: Tokens): Tokens => tokens.filter((token) => !isFill(token));
    return { align, before: keep(before), after: keep(after) };
  });
  engine.input.pushAll([
    ...body.slice(preambleEnd + 1),
    controlSequence("@table@end"),
    ...(reader.builder.formula ? [] : [PAR]),
  ]);
  reader.builder.endParagraph();
  beginTable(reader, columns, repeatsFrom);
}

export const tabular = binding(() => ({
  lengths: "tabcolsep arraycolsep arrayrulewidth doublerulesep extrarowheight",
  ignored: { m: "extracolsep", "": "vline omit span arraybackslash" },
  commands: {
    "@table@begin": command("m", (reader, preamble) => beginTable(reader, parseColumns(reader, preamble.tokens))),
    "@table@end": command("", (reader) => {
      const table = currentTable(reader);
      table?.afterCell(() => reader.engine.endGroupsTo(table.groups));
    }),
    "@table@span": command("m m m", (reader, count, preamble, content) => {
      const table = currentTable(reader);
      reader.engine.input.pushAll(braced(content.tokens));
      if (!table || table.inCell) return;
      const [spec = { align: "left", before: [], after: [] }] = parseColumns(reader, preamble.tokens);
      table.beginCell(spec, Math.max(1, Math.min(count.integer, 200)), true);
    }),
    hline: tableRule("light"),
    cline: betweenRows("m", (table, range) => addPartialRule(table, range.name)),
    noalign: command("", (reader) => {
      const table = currentTable(reader);
      expectOpenBrace(reader.engine);
      reader.beginFrameGroup("brace", {
        kind: "box",
        isolated: true,
        onClose(blocks) {
          const content = blocks.filter(({ type }) => type !== "thematicBreak");
          if (content.length < blocks.length) table?.addRule("light");
          if (!isBlank(content)) table?.addWideRow(asPhrasing(content));
          if (table && !table.inCell) reader.engine.input.push(reader.engine.action(() => table.lookAhead()));
        },
      });
    }),
    ...each("cr tabularnewline", () => command("", (reader) => currentAlignment(reader).value?.nextRow(0))),
    crcr: command("", (reader) => {
      const table = currentTable(reader);
      if (table?.inCell) table.nextRow();
      else table?.lookAhead();
    }),
    ...each("halign ialign", () => command("", beginHalign)),
  },
  macros: tex`
    \tabular(o m){\@table@begin{#2}}
    \endtabular{\@table@end}
    \tabular*(m o m){\@table@begin{#3}}
    \endtabular*{\@table@end}
    \multicolumn#1#2#3{\ifmmode\expandafter\@thirdofthree\else\expandafter\@table@span\fi{#1}{#2}{#3}}
    \multispan#1{}
    \@tabularcr=\@normalcr
    \@arraycr=\@normalcr
    \arraystretch{1}
  `,
  setup(reader) {
    reader.runTex(tex`\tabcolsep=6pt \arraycolsep=5pt \arrayrulewidth=.4pt \doublerulesep=2pt`);
  },
}));
