/** What `\write` makes of tokens. */
import { expandFully, readArgument } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { macroText } from "../../tex/macros.js";
import { writtenText } from "../../tex/primitives/files.js";
import { characterRun, controlSequence, isNamed, type Token, type Tokens } from "../../tex/tokens.js";

const QUICK_DEPTH = 4;
const partsOfBodies = new WeakMap<Tokens, (string | Token)[]>();

/** Runs of plain characters as strings, and the other tokens as they are. */
function partsOf(tokens: Tokens): (string | Token)[] {
  const parts: (string | Token)[] = [];
  for (let start = 0; start < tokens.length;) {
    const run = characterRun(tokens, start);
    parts.push(run === "" ? tokens[start]! : run);
    start += run.length || 1;
  }
  return parts;
}

/** The text, if it needs only macros without parameters. So a preamble is not expanded anew for each of its files. */
function quickText(engine: Engine, parts: (string | Token)[], depth: number): string | undefined {
  let text = "";
  for (const part of parts) {
    const piece = typeof part === "string" ? part : quickExpansion(engine, part, depth);
    if (piece === undefined) return undefined;
    engine.spend(1 + (piece.length >> 1));
    text += piece;
  }
  return text;
}

function quickExpansion(engine: Engine, token: Token, depth: number): string | undefined {
  const meaning = isNamed(token) && depth < QUICK_DEPTH ? engine.meaningOf(token) : undefined;
  if (meaning?.kind !== "macro" || meaning.protected) return undefined;
  const { prefix, delimiters, body } = macroText(meaning);
  if (prefix.length + delimiters.length > 0) return undefined;
  let parts = partsOfBodies.get(body);
  if (!parts) partsOfBodies.set(body, (parts = partsOf(body)));
  return quickText(engine, parts, depth + 1);
}

export function textOf(engine: Engine, tokens: Tokens): string {
  const newLine = engine.state.newLineChar.value;
  const text = newLine === 10 || newLine < 0 ? quickText(engine, partsOf(tokens), 0) : undefined;
  return text ?? writtenText(engine, expandFully(engine, tokens));
}

export function textNamed(engine: Engine, name: string): string {
  return textOf(engine, [controlSequence(name)]);
}

export function readText(engine: Engine): string {
  return textOf(engine, readArgument(engine));
}
