/** Figures and tables. */
import type { Caption, Phrasing } from "../../../document/tree.js";
import type { Argument } from "../reader/argument.js";
import { binding, blockEnvironment, command, tex } from "../reader/binding.js";
import { counterText, stepLabelCounter } from "../reader/counters.js";
import { division } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

/** About that of "Figure 1: ", in points. */
const LABEL_WIDTH = 40;

/** LaTeX tries a caption on one line, and sets a longer one again. Packages count on that. */
function captionText(reader: LatexReader, text: Argument): Phrasing[] {
  const notes = reader.footnotes.length;
  const trial = text.nodes;
  if (!reader.realKernel || reader.settler.measurer.line(trial).width < reader.lineWidth() - LABEL_WIDTH) return trial;
  reader.footnotes.length = notes;
  return text.nodes;
}

export function makeCaption(reader: LatexReader, kind: string, text: Argument, numbered: boolean): Caption {
  const of = kind === "figure" || kind === "table" ? kind : "listing";
  if (!numbered) return { type: "caption", of, children: text.nodes };
  stepLabelCounter(reader, kind);
  const name = reader.macroText(`${kind}name`) || reader.macroText(`fname@${kind}`);
  return {
    type: "caption",
    of,
    label: `${name} ${counterText(reader, kind)}`.trim(),
    children: captionText(reader, text),
  };
}

export const floats = binding(() => ({
  counters: "figure table",
  lengths: "abovecaptionskip belowcaptionskip",
  commands: {
    caption: command("s o m", (reader, star, _short, text) =>
      reader.builder.block(makeCaption(reader, reader.macroText("@captype") || "figure", text, !star)),
    ),
  },
  environments: {
    "@float": blockEnvironment("m o", (reader, kind, given) => {
      reader.setMacro("@captype", kind.tokens);
      const role = kind.name === "table" ? "table" : "figure";
      const sideways = reader.isDefined("@float@sideways");
      const asked = given?.name || reader.macroText(`fps@${kind.name}`) || "tbp";
      const placement = asked.replace(/[^htbp!]/g, "") + (reader.isDefined("@float@spans") ? "*" : "");
      return (blocks) => ({
        ...division(role, blocks),
        ...(!asked.includes("H") && { placement }),
        ...(sideways && { sideways }),
      });
    }),
  },
  defaults: tex`
    \@makecaption#1#2{\par#1: #2\par}
    \fnum@figure{\figurename~\thefigure}
    \fnum@table{\tablename~\thetable}
  `,
  macros: tex`
    \@dblfloat{\let\@float@spans\@empty\@float}
    \@xfloat#1[#2]{\@float{#1}[#2]}
    \@caption#1[#2]#3{\def\@captype{#1}\addtocounter{#1}\m@ne\@@caption{#3}}
    \@@caption=\caption
    \end@dblfloat=\end@float
    \figure{\@float{figure}}
    \endfigure{\end@float}
    \figure*{\@dblfloat{figure}}
    \endfigure*=\endfigure
    \table{\@float{table}}
    \endtable{\end@float}
    \table*{\@dblfloat{table}}
    \endtable*=\endtable
    \figurename{Figure}
    \tablename{Table}
  `,
}));
