/** Reading and storing the values that expl3's functions work on. */
import { expandFully } from "../../../../tex/arguments.js";
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { scanExpression, type NumericType } from "../../../../tex/expressions.js";
import { macroText } from "../../../../tex/macros.js";
import { constantMacro, relax, type Glue, type Meaning } from "../../../../tex/meaning.js";
import { MAX_INTEGER } from "../../../../tex/numbers.js";
import { expandOnce, readCsname } from "../../../../tex/primitives/expansion.js";
import {
  categoryOf,
  CLOSE_BRACE,
  controlSequence,
  depthChange,
  isNamed,
  OPEN_BRACE,
  other,
  RELAX,
  SPACER,
  splitTokens,
  trimSpaces,
  unbraced,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { valueTokens } from "../../../../tex/variables.js";
import { readerOf } from "../../reader/binding.js";

export const COMMA = other(",");

/** An `N` argument's token. */
export function single(argument: Tokens): Token {
  return argument[0] ?? RELAX;
}

export function meaningOf(engine: Engine, argument: Tokens): Meaning | undefined {
  return engine.meaningOf(single(argument));
}

export function exists(engine: Engine, name: Tokens): boolean {
  return (meaningOf(engine, name) ?? relax) !== relax;
}

/** An `N` argument that is about to be defined. */
export function definable(engine: Engine, argument: Tokens): Token {
  return argument.find(isNamed) ?? engine.fail("missing-name", "a control sequence is missing here");
}

export function nameFrom(engine: Engine, tokens: Tokens): Token {
  return engine.input.fenced([...tokens, controlSequence("endcsname")], () => readCsname(engine));
}

export function expandedOnce(engine: Engine, tokens: Tokens): Tokens {
  return engine.input.fenced(tokens, () => {
    expandOnce(engine);
    return engine.input.takePending();
  });
}

/** What a variable holds. One that was never declared is reported, and counts as empty. */
export function valueOf(engine: Engine, variable: Tokens): Tokens {
  const meaning = meaningOf(engine, variable);
  if (meaning?.kind === "macro" && macroText(meaning).delimiters.length === 0) {
    const { body } = macroText(meaning);
    engine.spend(body.length >> 3);
    return body;
  }
  if (meaning?.kind === "variable" || meaning?.kind === "constant") {
    return engine.input.fenced(variable.slice(1), () => valueTokens(engine, single(variable)));
  }
  if (meaning && meaning !== relax) return expandedOnce(engine, variable);
  engine.client.undefinedCommand(single(variable));
  return [];
}

/** Counts this many tokens against the limits. Call it before making a list that may be far longer than its sources. */
export function reserve(engine: Engine, size: number): void {
  if (size > engine.host.limits.tokenMemory) engine.overflow("tokenMemory");
  engine.spend(1 + (size >> 3));
}

export function store(engine: Engine, variable: Tokens, value: Tokens, global = false): void {
  reserve(engine, value.length);
  engine.define(definable(engine, variable), constantMacro(value), global);
}

export function expandedText(engine: Engine, tokens: Tokens): string {
  return showTokens(engine, expandFully(engine, tokens));
}

/** Reads something in a group in which `setup` has been carried out. */
export function withSetup<Result>(engine: Engine, setup: Tokens, read: () => Result): Result {
  const { depth } = engine.scopes;
  engine.beginGroup();
  try {
    readerOf(engine).execute(setup);
    return read();
  } finally {
    engine.endGroupsTo(depth);
  }
}

export function evaluate(engine: Engine, tokens: Tokens, type: NumericType): Glue {
  return engine.input.fenced([...tokens, RELAX], () => scanExpression(engine, type));
}

export function integerOf(engine: Engine, tokens: Tokens): number {
  return evaluate(engine, tokens, "integer").width;
}

/** The seed is fixed, so that a document reads the same each time. */
export function randomInteger({ state }: Engine, first: number, last: number): number {
  const seed = state.cell("random seed", 12_345);
  seed.value = (seed.value * 48_271) % MAX_INTEGER;
  return first + Math.floor((seed.value / MAX_INTEGER) * (last - first + 1));
}

/** Where the item or brace group that starts at `start` ends. */
export function endOfItem(tokens: Tokens, start: number): number {
  let end = start;
  for (let depth = 0; end < tokens.length && (end === start || depth > 0); end++) depth += depthChange(tokens[end]!);
  return end;
}

/** Tokens, spaces and whole brace groups. */
export function piecesOf(tokens: Tokens): Tokens[] {
  const pieces: Tokens[] = [];
  for (let start = 0; start < tokens.length; start += pieces.at(-1)!.length) {
    pieces.push(tokens.slice(start, endOfItem(tokens, start)));
  }
  return pieces;
}

/** A token list's items, as undelimited arguments would take them. */
export function itemsOf(tokens: Tokens): Tokens[] {
  return piecesOf(tokens)
    .filter((piece) => categoryOf(piece[0]!) !== SPACER)
    .map(unbraced);
}

export function pairsOf(items: Tokens[]): [Tokens, Tokens][] {
  return Array.from({ length: items.length >> 1 }, (_, index) => [items[2 * index]!, items[2 * index + 1]!]);
}

/** The parts between each `separator` outside braces, up to `most` of them. */
export function splitAt(tokens: Tokens, separator: Tokens, most = Infinity): Tokens[] {
  const parts: Tokens[] = [];
  let start = 0;
  for (let index = 0; index < tokens.length && separator.length > 0 && parts.length + 1 < most;) {
    if (separator.every((token, offset) => tokens[index + offset] === token)) {
      parts.push(tokens.slice(start, index));
      start = index += separator.length;
    } else {
      index = endOfItem(tokens, index);
    }
  }
  return [...parts, tokens.slice(start)];
}

/** Each item in braces. Sequences are rebuilt at every change, and this is many times faster than `flatMap`. */
export function eachBraced(items: Iterable<Tokens>): Tokens {
  const tokens: Token[] = [];
  for (const item of items) {
    tokens.push(OPEN_BRACE);
    for (const token of item) tokens.push(token);
    tokens.push(CLOSE_BRACE);
  }
  return tokens;
}

export function joined(items: Tokens[], separator: Tokens): Tokens {
  return items.flatMap((item, index) => (index === 0 ? item : [...separator, ...item]));
}

export function commaItems(tokens: Tokens): Tokens[] {
  return splitTokens(tokens, COMMA)
    .map(trimSpaces)
    .filter((item) => item.length > 0)
    .map(unbraced);
}

/** `key=value, key`, in order. A key alone has no value. */
export function keyValues(tokens: Tokens): [key: Tokens, value: Tokens | undefined][] {
  return splitTokens(tokens, COMMA)
    .map(trimSpaces)
    .filter((item) => item.length > 0)
    .map((item) => {
      const [key, value] = splitAt(item, [other("=")], 2).map((part) => unbraced(trimSpaces(part)));
      return [key!, value];
    });
}

/** The item at an index that counts from 1, or back from -1. */
export function itemAt<Item>(items: readonly Item[], index: number): Item | undefined {
  return index === 0 ? undefined : items.at(index > 0 ? index - 1 : index);
}

/** Both ends count as in `itemAt`, and belong to the range. */
export function rangeOf<Item>(items: readonly Item[], first: number, last: number): Item[] {
  const position = (index: number): number => (index < 0 ? items.length + index + 1 : index);
  return items.slice(Math.max(0, position(first) - 1), Math.max(0, position(last)));
}
