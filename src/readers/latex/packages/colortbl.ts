import type { Tokens } from "../../../tex/tokens.js";
import { colorSetBy } from "../kernel/boxes.js";
import { rowStripes } from "../kernel/table-builder.js";
import { betweenRows, currentTable } from "../kernel/tabular.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, perDocument, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

const stripes = perDocument(() => ({ areShown: true }));

function colorNamed(reader: LatexReader, name: Tokens, model?: Argument): string {
  return colorSetBy(reader, model ? tex`\color[#2]{#1}` : tex`\color{#1}`, name, model?.tokens ?? []);
}

function startStripes(reader: LatexReader, first: number, odd: Argument, even: Argument): void {
  stripes(reader).areShown = true;
  reader.engine.set(rowStripes(reader), (number) => {
    const { isEmpty, tokens } = number % 2 === 1 ? odd : even;
    reader.runTex(`\\global\\rownum=${number} `);
    return isEmpty || number < first || !stripes(reader).areShown ? undefined : colorNamed(reader, tokens);
  });
}

const stripeSwitch = (areShown: boolean) => betweenRows("", ({ reader }) => void (stripes(reader).areShown = areShown));

/** A cell's own colour counts before its row's, and that before its column's. */
export const tableColors = binding(() => ({
  lengths: "minrowclearance",
  counts: "rownum",
  commands: {
    cellcolor: command("o m", (reader, model, { tokens }) => {
      const cell = currentTable(reader)?.openCell;
      if (cell) cell.background = colorNamed(reader, tokens, model);
    }),
    columncolor: command("o m o o", (reader, model, { tokens }) => {
      const cell = currentTable(reader)?.openCell;
      if (cell) cell.background ??= colorNamed(reader, tokens, model);
    }),
    rowcolor: betweenRows("o m !o !o", (table, model, { tokens }) => {
      table.rowGround = colorNamed(table.reader, tokens, model);
      if (table.openCell) table.openCell.background = table.rowGround;
    }),
    rowcolors: command("s o m m m", (reader, _star, _between, first, odd, even) =>
      startStripes(reader, first.integer, odd, even),
    ),
    hiderowcolors: stripeSwitch(false),
    showrowcolors: stripeSwitch(true),
    ...each("arrayrulecolor doublerulesepcolor", () =>
      betweenRows("o m", ({ reader }) => reader.approximated("the colour of a table's rules", "note")),
    ),
  },
}));

export const colortbl = binding(() => ({ requires: ["array", "color"], parts: [tableColors] }));
