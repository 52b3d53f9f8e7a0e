/** The real package reads and shapes the lines. They are gathered into one listing, in place of a box for each. */
import type { Phrasing } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { controlSequence, hasCategory, NAMED } from "../../../tex/tokens.js";
import { colorSetBy } from "../kernel/boxes.js";
import { listingOf } from "../kernel/verbatim-commands.js";
import { Argument } from "../reader/argument.js";
import { BLACK } from "../reader/boxes/pdf-syntax.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
import { asPhrasing, code, division, paragraph, styled } from "../reader/nodes.js";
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
  const block = listingOf(shown, counts ? { firstLine } : {});
  const length = (name: string): number => new Argument(reader, [controlSequence(name)]).points;
  const has = (frame: string): boolean => reader.isOn(`@frame@${frame}`);
  const [color, background] = ["FancyVerbRuleColor", "FancyVerbBackgroundColor"].map((name) => colorIn(reader, name));
  const thickness = has("single") ? length("FV@FrameRule") : 0;
  if (hasLabel("Top")) addLabel(reader, "FV@LabelBegin");
  if (has("top")) reader.builder.display({ type: "thematicBreak" });
  if (lines.length > 0)
    reader.builder.display(
      thickness > 0 || background
        ? { ...division("frame", [block]), color: color ?? BLACK, background, thickness }
        : block,
    );
  if (has("bottom")) reader.builder.display({ type: "thematicBreak" });
  if (hasLabel("Bottom")) addLabel(reader, "FV@LabelEnd");
}

/** The macro holds the name of a colour, or a command that sets one. */
function colorIn(reader: LatexReader, macro: string): string | undefined {
  const body = reader.macroBody(macro);
  if (body.length === 0 || !reader.isDefined("color")) return undefined;
  return colorSetBy(reader, macro.includes("Rule") && hasCategory(body, NAMED) ? "#1" : tex`\color{#1}`, body);
}

export const fancyvrbBackEnd = binding(() => ({
  switches: "@frame@single @frame@top @frame@bottom",
  commands: {
    "@listing@line": command("m", (reader, line) => {
      const number = reader.macroText("FV@LeftListNumber") || reader.macroText("FV@RightListNumber");
      const nodes = asPhrasing(reader.blocks([controlSequence("FV@SetupFont"), ...line.tokens], true));
      const isMarked = reader.isDefined(
        `FV@HighlightLine:${reader.expandToString(tokenize(tex`\the\c@FancyVerbLine`))}`,
      );
      const background = isMarked ? colorIn(reader, "FancyVerbHighlightColor") : undefined;
      listing(reader).push({ number, nodes: background ? [styled({ background }, nodes)] : nodes });
    }),
    "@listing@end": command("", endListing),
  },
  macros: tex`
    \FV@List#1{\begingroup\FV@UseKeyValues\par\FV@SetLineNo\let\FV@ProcessLine\@listing@process\FV@CatCodes\FV@FormattingPrep\FV@ObeyTabsInit}
    \@listing@process#1{\@listing@line{\FV@ObeyTabs{\FancyVerbFormatLine{#1}}}}
    \FV@EndList{\ifx\FV@BeginListFrame\FV@BeginListFrame@Single\@frame@singletrue\fi
      \ifx\FV@BeginListFrame\FV@BeginListFrame@Lines\@frame@toptrue\fi
      \ifx\FV@EndListFrame\FV@EndListFrame@Lines\@frame@bottomtrue\fi\@listing@end\endgroup}
  `,
}));
