/** Labels and references. */
import type { Anchor } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { isActive, nameOf, other, stringTokens, trimSpaces, unbraced } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, perDocument, tex, type Definition } from "../reader/binding.js";
import { reference } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { indexing } from "./indexing.js";

const KIND_NAMES: Record<string, string> = {
  subsection: "section",
  subsubsection: "section",
  paragraph: "section",
  part: "Part",
  figure: "Figure",
  table: "Table",
  equation: "Equation",
  enumi: "item",
  enumii: "item",
  enumiii: "item",
  lstlisting: "Listing",
};

/** A label as a name. Characters that are active in it stand for themselves. */
export function labelOf(reader: LatexReader, argument: Argument): string {
  const inert = argument.tokens.map((token) => (isActive(token) ? other(nameOf(token)) : token));
  return reader.expandToString(inert).trim();
}

export function anchorHere(reader: LatexReader, label: string): Anchor {
  const counter = reader.macroText("@currentcounter");
  const number = reader.quietly(() => reader.macroText("@currentlabel"));
  // Real packages read the labels back from the .aux file.
  if (reader.realKernel) {
    anchoredLabels(reader).add(label);
    const more = reader.isDefined("Hy@raisedlink") ? tex`{\@currentlabelname}{\@currentHref}{}` : "";
    reader.quietly(() =>
      reader.runTex(
        tex`\protected@write\@auxout{}{\string\newlabel{#1}{{\@currentlabel}{\thepage}${more}}}`,
        stringTokens(label),
      ),
    );
  }
  const kind = reader.quietly(() => reader.macroText(`${counter}autorefname`)) || (KIND_NAMES[counter] ?? counter);
  return { type: "anchor", label, number, ...(counter && { kind }) };
}

export function referenceCommand(show: "number" | "named" | "title" | "page"): Definition {
  return command("s m", (reader, _star, label) => reference(labelOf(reader, label), show));
}

const anchoredLabels = perDocument(() => new Set<string>());

/** A label that a package writes by itself marks a place too. */
function anchorWrittenLabel(reader: LatexReader, line: string): void {
  const [, label, rest] = /^\\newlabel ?\{([^{}]*)\}(\{\{.*)$/s.exec(line) ?? [];
  if (!label || label.endsWith("@cref") || anchoredLabels(reader).has(label)) return;
  anchoredLabels(reader).add(label);
  const [number = []] = new Argument(reader, unbraced(trimSpaces(tokenize(rest!)))).items;
  reader.builder.inline({ type: "anchor", label, number: reader.quietly(() => reader.textOf(number)) });
}

export const references = binding(() => ({
  parts: [indexing],
  ignored: { "m m": "newlabel" },
  commands: {
    label: command("o m", (reader, _kind, label) => anchorHere(reader, labelOf(reader, label))),
    ref: referenceCommand("number"),
    Ref: referenceCommand("number"),
    pageref: referenceCommand("page"),
  },
  macros: tex`
    \@currentlabel{}
    \@currentcounter{}
    \@currentlabelname{}
  `,
  setup(reader) {
    reader.files.auxListeners.push((line) => anchorWrittenLabel(reader, line));
  },
}));
