/** The real package reads and shapes the lines. They are gathered into one listing, in place of a box for each. */
import type { Phrasing } from "../../../document/tree.js";
import { controlSequence } from "../../../tex/tokens.js";
import { listingOf } from "../kernel/verbatim-commands.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
import { asPhrasing, code, division, paragraph } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

const listing = perDocument<{ number: string; nodes: Phrasing[] }[]>(() => []);

function addLabel(reader: LatexReader, name: string): void {
  const label = reader.isDefined(name) ? reader.phrasing([controlSequence(name)]) : [];
  if (label.length > 0) reader.builder.display(division("center", [paragraph(label)]));
}

function endListing(reader: LatexReader): void {
  const lines = listing(reader).splice(0);
  const firstLine = Number(lines[0]?.number || Number.NaN);
  const counts = lines.every(({ number }, index) => number === String(firstLine + index));
  const margin = Math.max(0, ...lines.map(({ number }) => number.length));
  const shown = lines.map(({ number, nodes }) =>
    counts || margin === 0 ? nodes : [code(`${number.padStart(margin)}  `), ...nodes],
  );

  const hasLabel = (side: string): boolean =>
    reader.isDefined(`FV@LabelPosition${side}Line`) && reader.isDefined("FV@BeginListFrame");
  if (hasLabel("Top")) addLabel(reader, "FV@LabelBegin");
  if (lines.length > 0) reader.builder.display(listingOf(shown, counts ? { firstLine } : {}));
  if (hasLabel("Bottom")) addLabel(reader, "FV@LabelEnd");
}

export const fancyvrbBackEnd = binding(() => ({
  commands: {
    "@listing@line": command("m", (reader, line) => {
      const number = reader.macroText("FV@LeftListNumber") || reader.macroText("FV@RightListNumber");
      const nodes = asPhrasing(reader.blocks([controlSequence("FV@SetupFont"), ...line.tokens], true));
      listing(reader).push({ number, nodes });
    }),
    "@listing@end": command("", endListing),
  },
  macros: tex`
    \FV@List#1{\begingroup\FV@UseKeyValues\par\FV@SetLineNo\let\FV@ProcessLine\@listing@process\FV@CatCodes\FV@FormattingPrep\FV@ObeyTabsInit}
    \@listing@process#1{\@listing@line{\FV@ObeyTabs{\FancyVerbFormatLine{#1}}}}
    \FV@EndList{\@listing@end\endgroup}
  `,
}));
