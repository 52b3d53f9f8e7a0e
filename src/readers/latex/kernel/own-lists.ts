/** A package's own list, such as one of notes or theorems. Its file names an anchor where LaTeX's has a page number. */
import { expandFully } from "../../../tex/arguments.js";
import { showTokens } from "../../../tex/display.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, perDocument, tex } from "../reader/binding.js";
import { reference } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

/** The lines so far, by the file's ending. */
const lists = perDocument(() => new Map<string, string[]>());

export function addToOwnList(reader: LatexReader, ending: string, entry: Argument): void {
  const { engine, builder, files, jobName } = reader;
  if (!/^\w+$/.test(ending)) return;
  const lines = lists(reader).get(ending) ?? [];
  const label = `${ending} entry ${lines.length + 1}`;
  engine.beginGroup();
  reader.runTex(
    tex`\let\protect\@unexpandable@protect\let\label\@gobble\let\index\@gobble\let\glossary\@gobble\escapechar=92 `,
  );
  const text = showTokens(engine, expandFully(engine, entry.tokens));
  engine.endGroup();
  lists(reader).set(ending, [...lines, `\\@own@list@line{${text}}{${label}}`]);
  builder.inline({ type: "anchor", label });
  files.writeAtEnd(`${jobName}.${ending}`, `${lists(reader).get(ending)!.join("\n")}\n`);
}

export const ownLists = binding(() => ({
  commands: { "@own@list@page": command("m", (_reader, { raw }) => reference(raw, "page")) },
  macros: tex`
    \@own@list#1{\par\begingroup\makeatletter\let\footnote\@gobble\def\numberline##1{##1\quad}\let\addcontentsline\@gobblethree
      \@input{\jobname.#1}\par\endgroup}
    \@own@list@line#1#2{\par\noindent{#1}\dotfill\@own@list@page{#2}\par}
  `,
}));
