import { readArgument, readDelimited } from "./arguments.js";
import { showToken } from "./display.js";
import type { Engine } from "./engine.js";
import type { Macro, MacroText } from "./meaning.js";
import { substitute } from "./substitution.js";
import { tokenize } from "./tokenizer.js";
import {
  ARGUMENT_SLOT,
  BEGIN_GROUP,
  categoryOf,
  characterToken,
  codeOf,
  depthChange,
  END,
  hasCategory,
  OTHER,
  PARAMETER,
  type Token,
  type Tokens,
} from "./tokens.js";

function digitOf(token: Token | undefined): number {
  return token !== undefined && categoryOf(token) === OTHER ? codeOf(token) - 48 : -1;
}

/**
 * Turns `#1` into a slot and `##` into `#`. A `#` that is neither stays as it is.
 * `literal` holds the indexes at which a `#` is never special.
 */
export function compileBody(tokens: Tokens, parameterCount: number, literal?: Set<number>): Tokens {
  if (!hasCategory(tokens, PARAMETER)) return tokens;
  const body: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const following = categoryOf(token) === PARAMETER && !literal?.has(index) ? tokens[index + 1] : undefined;
    const number = digitOf(following);
    const isSlot = number >= 1 && number <= parameterCount;
    body.push(isSlot ? characterToken(number, ARGUMENT_SLOT) : token);
    if (isSlot || (following !== undefined && categoryOf(following) === PARAMETER)) index++;
  }
  return body;
}

/** `parameters` is the parameter text with the brace that ends it. */
export function compileMacro(parameters: Tokens, body: Tokens, literal?: Set<number>): MacroText {
  const prefix: Token[] = [];
  const delimiters: Token[][] = [];
  let current = prefix;
  let braceDelimiter: Token | undefined;
  for (let index = 0; index < parameters.length - 1; index++) {
    const token = parameters[index]!;
    if (categoryOf(token) !== PARAMETER) current.push(token);
    else if (index === parameters.length - 2) current.push((braceDelimiter = parameters[++index]!));
    else if (digitOf(parameters[++index]) > 0) delimiters.push((current = []));
  }
  const compiled = compileBody(body, delimiters.length, literal);
  return { prefix, delimiters, body: braceDelimiter === undefined ? compiled : [...compiled, braceDelimiter] };
}

const compiledSources = new Map<string, MacroText>();

export function macroText(macro: Macro): MacroText {
  const source = macro.text;
  return typeof source === "object"
    ? source
    : (macro.text = typeof source === "string" ? compileSource(source) : source());
}

function compileSource(source: string): MacroText {
  let text = compiledSources.get(source);
  if (!text) {
    const tokens = tokenize(source);
    const bodyStart = tokens.findIndex((token) => categoryOf(token) === BEGIN_GROUP) + 1;
    text = compileMacro(tokens.slice(0, bodyStart), tokens.slice(bodyStart, -1));
    compiledSources.set(source, text);
  }
  return text;
}

/** Pushes a compiled body onto the input, with its slots filled. */
export function pushBody(engine: Engine, body: Tokens, values: readonly Tokens[]): void {
  const { input } = engine;
  let size = body.length;
  let end = body.length;
  for (let index = end - 1; index >= 0; index--) {
    const token = body[index]!;
    if ((token & 15) !== ARGUMENT_SLOT) continue;
    const value = values[(token >> 4) - 1] ?? [];
    size += value.length;
    input.pushAll(body, index + 1, end);
    input.pushAll(value);
    end = index;
  }
  input.pushAll(body, 0, end);
  engine.spendOnExpansion(2 + (size >> 3));
}

export function callMacro(engine: Engine, token: Token, macro: Macro): void {
  const text = macroText(macro);
  const size = substitute(engine.input, macro, text);
  if (size >= 0) return engine.spendOnExpansion(1 + (size >> 4));
  callCarefully(engine, token, macro, text);
}

function callCarefully(engine: Engine, token: Token, macro: Macro, { prefix, delimiters, body }: MacroText): void {
  for (let index = 0; index < prefix.length; index++) {
    const found = engine.input.next();
    if (found === prefix[index]) continue;
    engine.input.push(found);
    engine.fail("macro-mismatch", `this use of ${showToken(token)} does not match its definition`);
  }
  const values: Tokens[] = [];
  for (let index = 0; index < delimiters.length; index++) {
    const delimiter = delimiters[index]!;
    values.push(
      delimiter.length === 0
        ? readArgument(engine, token, macro.long)
        : readDelimited(engine, delimiter, token, macro.long),
    );
  }
  // A brace that ends the parameters is read a second time, from the body.
  if (engine.input.cell) engine.input.cell.braces -= depthChange((delimiters.at(-1) ?? prefix).at(-1) ?? END);
  pushBody(engine, body, values);
}
