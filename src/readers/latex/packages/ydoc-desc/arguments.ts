/** ydoc's notation for arguments, as in `\Macro\foo*[<option>]{<text>}'literal'!\emph{any LaTeX}!`. */
import type { Phrasing } from "../../../../document/tree.js";
import { readBalanced } from "../../../../tex/arguments.js";
import { BEGIN_GROUP, categoryOf, controlSequence, END, type Token } from "../../../../tex/tokens.js";
import { code, commandName, placeholder, text } from "../../reader/nodes.js";
import type { LatexReader } from "../../reader/reader.js";
import { accept } from "../../reader/signature.js";
import { readVerbatimUntil } from "../../reader/verbatim.js";
import { privateArgument } from "../doc/names.js";
import { readUpTo, typedCharacter } from "../../reader/typed-characters.js";

const ALSO_MACRO = controlSequence("AlsoMacro");
const SPACE_MACRO = controlSequence("space");

export function readMacroName(reader: LatexReader): string {
  const name = privateArgument(reader).raw.trim();
  return name.startsWith("\\") ? name : `\\${name}`;
}

function inTypewriter(reader: LatexReader, tokens: Token[]): Phrasing[] {
  return reader.phrasing([controlSequence("ttfamily"), ...tokens]);
}

/** What is not notation, up to the closing bracket, is ordinary text. */
function bracketed(reader: LatexReader, open: string, close: string): Phrasing[] {
  const { engine } = reader;
  const inner = engine.nested(() => readMacroArguments(reader));
  const rest = close === "}" ? readBalanced(engine) : readUpTo(engine, close);
  if (open === "<") accept(engine, (token) => typedCharacter(token) === ">");
  return [code(open), ...inner, ...inTypewriter(reader, rest), code(close)];
}

function readPart(reader: LatexReader, token: Token): Phrasing[] {
  const { engine } = reader;
  const mark = typedCharacter(token);
  if (categoryOf(token) === BEGIN_GROUP) return bracketed(reader, "{", "}");
  if (token === ALSO_MACRO || mark === "|") return [commandName(readMacroName(reader))];
  if (token === SPACE_MACRO || mark === "~") return [text("\u00a0")];
  if (mark === "[" || mark === "(") return bracketed(reader, mark, mark === "[" ? "]" : ")");
  if (mark === "'") return [code(readVerbatimUntil(engine, "'") || "'")];
  if (mark === "!") return inTypewriter(reader, readUpTo(engine, "!"));
  if (mark !== "<") return [code(mark)];
  if (accept(engine, (next) => typedCharacter(next) === "<", true) !== END) return bracketed(reader, "<", ">");
  return [placeholder(reader.phrasing(readUpTo(engine, ">")))];
}

/** `stop` is a character that ends the notation, though it would otherwise belong to it. */
export function readMacroArguments(reader: LatexReader, stop = ""): Phrasing[] {
  const belongs = (token: Token): boolean =>
    token === ALSO_MACRO ||
    token === SPACE_MACRO ||
    (/^[{[(<*='!~|]$/.test(typedCharacter(token)) && typedCharacter(token) !== stop);
  const parts: Phrasing[][] = [];
  for (let token; (token = accept(reader.engine, belongs)) !== END;) parts.push(readPart(reader, token));
  return parts.flat();
}
