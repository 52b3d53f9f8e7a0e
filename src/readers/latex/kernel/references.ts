/** Labels, references and index entries. */
import { plainText } from "../../../document/text.js";
import type { Anchor, IndexEntry, Locator, Phrasing } from "../../../document/tree.js";
import { tokenize } from "../../../tex/tokenizer.js";
import {
  depthChange,
  END,
  isActive,
  isNamed,
  nameOf,
  other,
  stringTokens,
  trimSpaces,
  unbraced,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, ignore, perDocument, tex, type Definition } from "../reader/binding.js";
import { isMarker, reference } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";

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
const ROLES: Record<string, Locator["role"]> = { usage: "description", main: "definition", textbf: "definition" };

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
  return { type: "anchor", label, number, ...(counter && { kind: KIND_NAMES[counter] ?? counter }) };
}

export function referenceCommand(show: "number" | "named" | "title" | "page"): Definition {
  return command("s m", (reader, _star, label) => reference(labelOf(reader, label), show));
}

/** Splits at makeindex's special characters, but not within braces or after its quote. */
function splitEntry(tokens: Tokens, separator: string, quote: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  tokens.forEach((token, index) => {
    depth += depthChange(token);
    const isQuoted = index > 0 && characterIn(tokens[index - 1]!) === quote;
    if (depth === 0 && !isQuoted && characterIn(token) === separator) parts.push([]);
    else parts.at(-1)!.push(token);
  });
  return parts;
}

function characterIn(token: Token): string {
  return isNamed(token) && !isActive(token) ? "" : nameOf(token);
}

function indexEntry(reader: LatexReader, argument: Argument): IndexEntry | undefined {
  const mark = (name: string, usual: string): string =>
    reader.isDefined(name) ? sourceOf(reader.macroBody(name)) : usual;
  const marks = {
    actualchar: mark("actualchar", "@"),
    levelchar: mark("levelchar", "!"),
    encapchar: mark("encapchar", "|"),
    quotechar: mark("quotechar", '"'),
  };
  const { actualchar, levelchar, encapchar, quotechar } = marks;
  const tokens = argument.tokens.flatMap((token) => {
    const name = isNamed(token) ? nameOf(token) : "";
    return name in marks || name === "verbatimchar" ? reader.macroBody(token) : [token];
  });
  const [entry = [], format = []] = splitEntry(tokens, encapchar, quotechar);
  const unquoted = (part: Tokens): Tokens =>
    part.filter(
      (token, index) => characterIn(token) !== quotechar || characterIn(part[index - 1] ?? END) === quotechar,
    );
  const nodes = (part: Tokens): Phrasing[] =>
    reader.phrasing(withoutStrings(unquoted(part))).filter((node) => !isMarker(node));
  const path = splitEntry(entry, levelchar, quotechar)
    .map((level) => {
      const [key = [], shown] = splitEntry(level, actualchar, quotechar);
      const term = nodes(shown ?? key);
      return { sortKey: shown ? sourceOf(unquoted(key)).trim() : plainText(term), term };
    })
    .filter(({ term }) => term.length > 0);
  const style = /^\(?(\w*)/.exec(sourceOf(format))?.[1] ?? "";
  if (path.length === 0 || sourceOf(format) === ")") return undefined;
  const see = style.startsWith("see")
    ? nodes(format.slice(format.findIndex((token) => depthChange(token) > 0)))
    : undefined;
  return { type: "indexEntry", path, role: ROLES[style] ?? "use", ...(see && { see }) };
}

/** `\string\verb` writes `\verb` to the index file, where it is a command again. */
function withoutStrings(tokens: Tokens): Tokens {
  return tokens.filter((token) => !isNamed(token) || nameOf(token) !== "string");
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
  ignored: { "": "indexspace", m: "glossary", "m m": "newlabel" },
  commands: {
    label: command("o m", (reader, _kind, label) => anchorHere(reader, labelOf(reader, label))),
    ...each("makeindex makeglossary", () => ignore("")),
    ref: referenceCommand("number"),
    Ref: referenceCommand("number"),
    pageref: referenceCommand("page"),
    index: command("o m", (reader, _index, entry) => reader.quietly(() => indexEntry(reader, entry))),
    "@the@index": command("", ({ builder }) => builder.block({ type: "index" })),
  },
  defaults: tex`
    \@indexfile{\m@ne}
    \@glossaryfile{\m@ne}
  `,
  macros: tex`
    \@currentlabel{}
    \@currentcounter{}
    \@currentlabelname{}
    \indexname{Index}
    \theindex{\@top@heading{\indexname}\def\item{\par\noindent}}
    \endtheindex{\par}
    \subitem{\par\noindent\quad}
    \subsubitem{\par\noindent\qquad}
    \@idxitem{\par\noindent}
  `,
  setup(reader) {
    reader.files.auxListeners.push((line) => anchorWrittenLabel(reader, line));
  },
}));
