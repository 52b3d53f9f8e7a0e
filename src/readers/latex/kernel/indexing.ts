/** `\index`. An entry goes the way that it goes in LaTeX: it is written as text, taken apart, and read again. */
import { plainText } from "../../../document/text.js";
import type { IndexEntry, NumberFormat, Phrasing } from "../../../document/tree.js";
import { walk } from "../../../document/walk.js";
import { expandFully } from "../../../tex/arguments.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { COMMENT, controlSequence, LETTER, OTHER, SPACE, stringTokens, type Tokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, ignore, perDocument, tex } from "../reader/binding.js";
import { isMarker, text } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { readVerbatimArgument, sourceOf } from "../reader/verbatim.js";
import { parseEntry, PLAIN_MARKS, type Marks } from "./makeindex.js";

/** Stands for the page when a format is tried out. */
const SAMPLE_NUMBER = "8086";
const VERBATIM = /\\verb ?(\*?)([^a-zA-Z*])(.*?)\2/g;
const MARK_COMMANDS = /\\(?:actual|level|encap|quote|verbatim)char(?![a-zA-Z]) ?/g;

/** doc defines these commands, and its style files set the same characters. */
export function marksOf(reader: LatexReader): Marks {
  const mark = (name: keyof Marks): string => sourceOf(reader.macroBody(`${name}char`)) || PLAIN_MARKS[name];
  return { actual: mark("actual"), level: mark("level"), encap: mark("encap"), quote: mark("quote") };
}

/** What `\protected@write` would write. */
export function writtenText(reader: LatexReader, tokens: Tokens): string {
  const { engine } = reader;
  engine.beginGroup();
  reader.runTex(tex`\let\protect\noexpand\escapechar=92 `);
  try {
    return sourceOf(expandFully(engine, tokens));
  } finally {
    engine.endGroup();
  }
}

/** The next argument. Straight from a file it is taken as typed, and from a macro it is expanded. */
export function readEntry(reader: LatexReader): string {
  const { engine } = reader;
  if (engine.input.hasPending || !engine.input.directFile?.peekRest().startsWith("{")) {
    const { tokens } = Argument.read(reader);
    return reader.quietly(() => {
      let written = sourceOf(tokens);
      reader.execute([engine.action(() => void (written = writtenText(reader, tokens)))]);
      return written;
    });
  }
  const isOnOneLine = /^\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}/.test(engine.input.directFile.peekRest());
  const typed = isOnOneLine ? readVerbatimArgument(engine) : Argument.read(reader).raw;
  return typed.replace(MARK_COMMANDS, (name) => sourceOf(reader.macroBody(name.slice(1).trim())));
}

/** Typesets part of an entry, as the index's file would be read. */
export function entryNodes(reader: LatexReader, source: string): Phrasing[] {
  if (/^[\w .,:()]*$/.test(source) && !source.includes("_")) return source.trim() ? [text(source.trim())] : [];
  const { engine } = reader;
  engine.beginGroup();
  engine.setCategory("@", LETTER);
  engine.setCategory("%", /(?<!\\)%/.test(source) ? OTHER : COMMENT);
  const ordinary = (part: string): Tokens => [
    ...(part.startsWith(" ") ? [SPACE] : []),
    ...tokenize(`${part}\\relax`, engine.state).slice(0, -1),
  ];
  const tokens = source.split(VERBATIM).flatMap((part, index, parts) => {
    if (index % 4 === 0) return ordinary(part);
    return index % 4 === 1 ? [controlSequence("verb"), ...stringTokens(`${part}\x7f${parts[index + 2]}\x7f`)] : [];
  });
  engine.endGroup();
  return reader.quietly(() => reader.phrasing(tokens)).filter((node) => !isMarker(node));
}

/** How a command such as `textbf` sets a number, or else what it prints in the number's place. */
export function tryFormat(reader: LatexReader, command: string): Pick<IndexEntry, "format" | "remark"> {
  const nodes = entryNodes(reader, `\\${command}{${SAMPLE_NUMBER}}`);
  const [before = "", after] = plainText(nodes).split(SAMPLE_NUMBER);
  if (after === undefined) return { remark: nodes };
  const format: NumberFormat = { ...(before && { before }), ...(after && { after }) };
  walk({ type: "paragraph", children: nodes }, (node) => {
    if (!plainText([node]).includes(SAMPLE_NUMBER)) return "skip";
    const style = node.type === "styled" ? node.style : {};
    if (node.type === "strong" || style.weight === "bold") format.bold = true;
    if (node.type === "emphasis" || style.shape === "italic" || style.shape === "slanted") format.italic = true;
    if (style.underline) format.underline = true;
    return undefined;
  });
  return { format };
}

const formats = perDocument(() => new Map<string, Partial<IndexEntry>>());

function meaningOfFormat(reader: LatexReader, format: string): Partial<IndexEntry> {
  // hyperref wraps a format in commands of its own.
  const bare = format.replace(/^(?:hdclindex\{\d*\}|hdpindex)\{(.*)\}$/, "$1").replace(/^hyperpage$/, "");
  if (bare === "" || bare === "code") return {};
  if (bare === "usage" || bare === "main") return { role: bare === "main" ? "definition" : "description" };
  const [, kind, other = ""] = /^(see|seealso) ?\{(.*)\}$/.exec(bare) ?? [];
  if (!kind) return tryFormat(reader, bare);
  const word = reader.macroText(kind === "see" ? "seename" : "alsoname") || (kind === "see" ? "see" : "see also");
  const nodes = entryNodes(reader, other);
  return word === "see"
    ? { see: nodes }
    : { remark: [{ type: "emphasis", children: [text(word)] }, text(" "), ...nodes] };
}

export function indexEntry(reader: LatexReader, source: string): IndexEntry | undefined {
  const marks = marksOf(reader);
  const { levels, format, range, fault } = parseEntry(source, marks);
  if (fault) {
    reader.report("note", "index-entry", `makeindex rejects the entry {${source}}, which has ${fault}`, {
      hint: `it was indexed all the same. Write ${marks.quote} before a character that is to be printed.`,
    });
  }
  const path = levels
    .map(({ key, shown }) => {
      const term = entryNodes(reader, shown ?? key);
      return { sortKey: shown === undefined ? plainText(term) : key.trim(), term };
    })
    .filter(({ term }) => term.length > 0);
  if (path.length === 0) return undefined;
  const known = formats(reader);
  if (!known.has(format)) known.set(format, meaningOfFormat(reader, format));
  return { type: "indexEntry", path, role: "use", ...known.get(format), ...(range && { range }) };
}

export const indexing = binding(() => ({
  ignored: { "": "indexspace", m: "glossary" },
  commands: {
    ...each("makeindex makeglossary", () => ignore("")),
    index: command("", (reader) => {
      if (reader.engine.input.directFile?.peekRest().startsWith("{")) return indexEntry(reader, readEntry(reader));
      return reader.push(tex`\@named@index`);
    }),
    "@named@index": command("o", (reader) => indexEntry(reader, readEntry(reader))),
    "@the@index": command("", ({ builder }) => builder.block({ type: "index" })),
  },
  defaults: tex`
    \@indexfile{\m@ne}
    \@glossaryfile{\m@ne}
  `,
  macros: tex`
    \indexname{Index}
    \theindex{\@top@heading{\indexname}\def\item{\par\noindent}}
    \endtheindex{\par}
    \subitem{\par\noindent\quad}
    \subsubitem{\par\noindent\qquad}
    \@idxitem{\par\noindent}
  `,
}));
