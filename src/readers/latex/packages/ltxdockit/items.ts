/** The entries of ltxdockit's lists of commands and options. */
import type { Phrasing } from "../../../../document/tree.js";
import { readBalanced } from "../../../../tex/arguments.js";
import {
  BEGIN_GROUP,
  categoryOf,
  controlSequence,
  END,
  isActive,
  nameOf,
  other,
  type Tokens,
} from "../../../../tex/tokens.js";
import { addEntry, headword, itemList } from "../../kernel/synopsis.js";
import type { Argument } from "../../reader/argument.js";
import { binding, command, tex, type Definition } from "../../reader/binding.js";
import { code, placeholder, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { accept } from "../../reader/signature.js";
import { readUpTo, typedCharacter } from "../../reader/typed-characters.js";

const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "<": ">", "|": "|" };
const LINE_BREAK = controlSequence("\\");

function inTypewriter(reader: LatexReader, tokens: Tokens): Phrasing[] {
  const inert = tokens.map((token) => (isActive(token) && nameOf(token) !== "~" ? other(nameOf(token)) : token));
  return reader.phrasing([controlSequence("ttfamily"), ...inert]);
}

function parameter(reader: LatexReader, tokens: Tokens): Phrasing[] {
  const nodes = reader.phrasing(tokens);
  return nodes.length > 0 ? [placeholder(nodes)] : [];
}

/** Reads `[optional]{mandatory}(picture)<bare>|literal|*` for as long as they follow. */
function readParameters(reader: LatexReader): Phrasing[] {
  const { engine } = reader;
  const nodes: Phrasing[] = [];
  for (;;) {
    const token = accept(engine, (next) => next === LINE_BREAK || /^[[(<|*{]$/.test(typedCharacter(next)));
    const open = typedCharacter(token);
    if (token === END) return nodes;
    if (token === LINE_BREAK) nodes.push(code("%"), { type: "break" }, { type: "space", em: 2 });
    else if (open === "*") nodes.push(headword("*"));
    else if (categoryOf(token) === BEGIN_GROUP)
      nodes.push(code("{"), ...parameter(reader, readBalanced(engine)), code("}"));
    else {
      const close = CLOSERS[open] ?? "}";
      const tokens = readUpTo(engine, close);
      if (open === "|") nodes.push(...inTypewriter(reader, tokens));
      else if (open === "<") nodes.push(...parameter(reader, tokens));
      else nodes.push(code(open), ...parameter(reader, tokens), code(close));
    }
  }
}

/** A name may hold a `\prm`, and is then shown as it is set. */
function nameIn(reader: LatexReader, prefix: string, argument: Argument): { name: string; shown: Phrasing[] } {
  const children = inTypewriter(reader, [...(prefix ? [other(prefix)] : []), ...argument.tokens]);
  return { name: prefix + reader.quietly(() => argument.text), shown: [{ type: "strong", children }] };
}

function namedItem(category: string, prefix: string, takesParameters = false): Definition {
  return command("s m", (reader, star, argument) => {
    const { name, shown } = nameIn(reader, prefix, argument);
    const synopsis = takesParameters ? [...shown, ...readParameters(reader)] : shown;
    addEntry(reader, { name: { name, category, ...(star && { unindexed: true }) }, synopsis });
  });
}

function addOption(
  reader: LatexReader,
  key: Argument,
  values: Argument,
  fallback: Argument,
  note: Argument | undefined,
): void {
  const { name, shown } = nameIn(reader, "", key);
  const synopsis = values.isEmpty ? shown : [...shown, code("="), ...values.nodes];
  const remarks: Phrasing[] = [
    ...(fallback.isEmpty ? [] : [text("default:\u00a0"), ...inTypewriter(reader, fallback.tokens)]),
    ...(note && !note.isEmpty ? [text(fallback.isEmpty ? "(" : " ("), ...note.nodes, text(")")] : []),
  ];
  if (remarks.length > 0) synopsis.push({ type: "space", em: 2, fill: true }, ...remarks);
  addEntry(reader, { name: { name, category: "option" }, synopsis });
}

export const items = binding(() => ({
  commands: {
    "ltd@cmditem": namedItem("macro", "\\", true),
    "ltd@csitem": namedItem("macro", "\\"),
    "ltd@lenitem": namedItem("length", "\\"),
    "ltd@cntitem": namedItem("counter", ""),
    "ltd@item": namedItem("option", ""),
    "ltd@envitem": command("m", (reader, argument) => {
      const { name, shown } = nameIn(reader, "", argument);
      const opening = [code("\\begin{"), ...shown, code("}"), ...readParameters(reader)];
      addEntry(reader, {
        name: { name, category: "environment" },
        synopsis: [...opening, { type: "break" }, code(`\\end{${name}}`)],
      });
    }),
    "ltd@boolitem": command("m", (reader, argument) => {
      for (const name of ["true", "false"].map((value) => `\\${argument.text}${value}`)) {
        addEntry(reader, { name: { name, category: "switch" }, synopsis: [headword(name)] });
      }
    }),
    "ltd@option": command("m m m m o", (reader, _bookmark, key, values, fallback, note) =>
      addOption(reader, key, values, fallback, note),
    ),
    // A category, a name, and what is said beside it.
    "ltd@entry": command("m m m", (reader, category, key, remark) => {
      const { name, shown } = nameIn(reader, "", key);
      const synopsis: Phrasing[] = remark.isEmpty ? shown : [...shown, { type: "space", em: 1 }, ...remark.nodes];
      addEntry(reader, { name: { name, category: category.name }, synopsis });
    }),
  },
  environments: { "ltd@list": itemList },
  macros: tex`
    \ltxsyntax{\ltd@list\let\cmditem\ltd@cmditem\let\csitem\ltd@csitem\let\envitem\ltd@envitem\let\lenitem\ltd@lenitem
      \let\boolitem\ltd@boolitem\let\cntitem\ltd@cntitem\let\optitem\ltd@item}
    \endltxsyntax=\endlist
    \optionlist{\ltd@list\ltd@optionlist}
    \endoptionlist=\endlist
    \optionlist*=\optionlist
    \endoptionlist*=\endlist
    \ltd@optionlist{\let\optitem\ltd@ol@optitem\let\varitem\ltd@ol@varitem\let\valitem\ltd@ol@valitem
      \let\choitem\ltd@ol@choitem\let\boolitem\ltd@ol@boolitem\let\intitem\ltd@ol@intitem\let\legitem\ltd@ol@legitem}
    \ltd@ol@optitem(O{} m m){\ltd@option{}{#2}{#3}{#1}}
    \ltd@ol@varitem(O{} m m){\ltd@option{}{\prm{#2}}{#3}{#1}}
    \ltd@ol@valitem(O{} m m){\ltd@option{}{#2}{\prm{#3}}{#1}}
    \ltd@ol@choitem(O{} m m){\ltd@option{}{#2}{\ltd@verblist{#3}}{#1}}
    \ltd@ol@boolitem(O{} m){\ltd@option{}{#2}{\ltd@verblist{true,false}}{#1}}
    \ltd@ol@intitem(O{} m){\ltd@option{}{#2}{\prm{integer}}{#1}}
    \ltd@ol@legitem#1{\ltd@entry{option}{#1}{}}
    \ltd@textverb=\texttt
    \ltd@verblist#1{{\def\ltd@between{\def\ltd@between{, }}\def\do##1{\ltd@between\texttt{##1}}\docsvlist{#1}}}
    \ltd@pdfbookmark#1#2{}
  `,
}));
