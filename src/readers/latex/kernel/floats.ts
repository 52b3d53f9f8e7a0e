/** Figures and tables. They stay where they stand in the source. */
import type { Caption } from "../../../document/tree.js";
import type { Argument } from "../argument.js";
import { binding, blockEnvironment, command, tex } from "../binding.js";
import { counterText, stepLabelCounter } from "../counters.js";
import { division } from "../nodes.js";
import type { LatexReader } from "../reader.js";

export function makeCaption(reader: LatexReader, kind: string, text: Argument, numbered: boolean): Caption {
  const of = kind === "figure" || kind === "table" ? kind : "listing";
  if (!numbered) return { type: "caption", of, children: text.nodes };
  stepLabelCounter(reader, kind);
  const name = reader.macroText(`${kind}name`) || reader.macroText(`fname@${kind}`);
  return { type: "caption", of, label: `${name} ${counterText(reader, kind)}`.trim(), children: text.nodes };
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
    "@float": blockEnvironment("m o", (reader, kind) => {
      reader.setMacro("@captype", kind.tokens);
      const role = kind.name === "table" ? "table" : "figure";
      return (blocks) => division(role, blocks);
    }),
  },
  macros: tex`
    \@dblfloat=\@float
    \end@dblfloat=\end@float
    \figure{\@float{figure}}
    \endfigure{\end@float}
    \figure*=\figure
    \endfigure*=\endfigure
    \table{\@float{table}}
    \endtable{\end@float}
    \table*=\table
    \endtable*=\endtable
    \@makecaption#1#2{\par#1: #2\par}
    \figurename{Figure}
    \tablename{Table}
    \fnum@figure{\figurename~\thefigure}
    \fnum@table{\tablename~\thetable}
  `,
}));
