/** Figures and tables. */
import type { Caption, Phrasing } from "../../../document/tree.js";
import { stringTokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, blockEnvironment, command, tex } from "../reader/binding.js";
import { counterText, stepLabelCounter } from "../reader/counters.js";
import { division, text as plain } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { realCommand, wording } from "./design/probe.js";
import { currentTable } from "./tabular.js";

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

/** What the class, a package or the author would print before a caption's text and after it. */
function wordsAround(reader: LatexReader, kind: string): string[] | undefined {
  const real = kind !== "lstlisting" && reader.isDefined(`fnum@${kind}`) && realCommand(reader, "@makecaption");
  if (!real) return undefined;
  const setUp = reader.isDefined("caption@setfnum") ? tex`\caption@setoptions{#2}\caption@setfnum{#2}` : "";
  const template = tex`\def\@captype{#2}${setUp}#1{\csname fnum@#2\endcsname}{thetext}\par`;
  const parts = wording(reader, template, [real], stringTokens(kind)).split(/thetext/i);
  return parts.length === 2 ? parts : undefined;
}

export function makeCaption(reader: LatexReader, kind: string, text: Argument, numbered: boolean): Caption {
  const of = kind === "figure" || kind === "table" ? kind : "listing";
  if (!numbered) return { type: "caption", of, children: text.nodes };
  stepLabelCounter(reader, kind);
  reader.runTex(tex`\global\@captionedtrue`);
  const name = reader.macroText(`${kind}name`) || reader.macroText(`fname@${kind}`);
  const own = (of !== "listing" || !name) && wording(reader, tex`\csname fnum@#1\endcsname`, stringTokens(kind));
  const [before = own || `${name} ${counterText(reader, kind)}`, after] = wordsAround(reader, kind) ?? [];
  const label = before.replace(/[\s:.–—|-]+$/, "").trim();
  const children = captionText(reader, text);
  return { type: "caption", of, ...(label && { label }), children: after ? [...children, plain(after)] : children };
}

export const floats = binding(() => ({
  counters: "figure table",
  switches: "@captioned",
  counts: "@subfloats",
  lengths: "abovecaptionskip belowcaptionskip",
  commands: {
    caption: command("s o m", (reader, star, _short, text) =>
      reader.builder.block(
        makeCaption(reader, reader.macroText("@captype") || (currentTable(reader) ? "table" : "figure"), text, !star),
      ),
    ),
  },
  environments: {
    "@float": blockEnvironment("m o", (reader, kind, given) => {
      reader.setMacro("@captype", kind.tokens);
      reader.runTex(tex`\global\@captionedfalse\global\@subfloats\z@`);
      if (reader.realKernel) reader.push("\\@floatboxreset");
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
