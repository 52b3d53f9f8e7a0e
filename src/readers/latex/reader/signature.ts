/** Argument specifications as `\NewDocumentCommand` takes them. Bindings declare their commands the same way. */
import { nextNonSpace, readArgument, readDelimited } from "../../../tex/arguments.js";
import { showToken } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import { tokenize } from "../../../tex/tokenizer.js";
import {
  BEGIN_GROUP,
  categoryOf,
  controlSequence,
  depthChange,
  END,
  isNamed,
  nameOf,
  OPEN_BRACE,
  other,
  sameTokens,
  SPACER,
  stringTokens,
  trimSpaces,
  unbraced,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { readLongVerbatimArgument, readVerbatimArgument } from "./verbatim.js";

export interface Parameter {
  /** xparse's letter, in lower case. */
  type: string;
  open: Token;
  close: Token;
  fallback?: Tokens;
  /** Spaces before it mean that it is absent. */
  adjacent: boolean;
  /** It was marked with `+`, which matters only to `v`. */
  long: boolean;
  /** The tokens of `u`, or all the marks of one `e`. */
  tokens?: Tokens;
  processors: Tokens[];
}

/** A flag, an argument, or nothing for an absent optional one. */
export type Value = boolean | Tokens | undefined;

export const BEGIN = controlSequence("begin");
export const END_ENVIRONMENT = controlSequence("end");
const STAR = other("*");
const BRACKETS = [other("["), other("]")] as const;

export function parseSignature(engine: Engine, specification: Tokens): Parameter[] {
  return engine.input.fenced(specification, () => {
    const parameters: Parameter[] = [];
    const argument = (): Tokens => readArgument(engine);
    const single = (): Token => argument()[0] ?? END;
    let processors: Tokens[] = [];
    let adjacent = false;
    let long = false;
    for (let token = nextNonSpace(engine); token !== END; token = nextNonSpace(engine)) {
      const letter = nameOf(token);
      if (letter === "!") adjacent = true;
      else if (letter === "+") long = true;
      else if (letter === ">") processors.unshift(argument());
      else if (letter === "=") argument();
      if ("+!>=".includes(letter)) continue;
      const type = letter.toLowerCase();
      const parameter: Parameter = { type, open: BRACKETS[0], close: BRACKETS[1], adjacent, long, processors };
      if (type === "s" || type === "t") parameter.open = type === "s" ? STAR : single();
      else if (type === "d" || type === "r") [parameter.open, parameter.close] = [single(), single()];
      else if (type === "u" || type === "e")
        parameter.tokens = argument().filter((mark) => type === "u" || categoryOf(mark) !== SPACER);
      else if (!"movbglc".includes(type)) engine.fail("bad-signature", `${letter} is not an argument type`);
      if (letter !== type) parameter.fallback = argument();
      parameters.push(...(type === "e" ? embellishments(engine, parameter) : [parameter]));
      processors = [];
      adjacent = long = false;
    }
    return parameters;
  });
}

function embellishments(engine: Engine, parameter: Parameter): Parameter[] {
  return engine.input.fenced(parameter.fallback ?? [], () =>
    parameter.tokens!.map((open) => ({
      ...parameter,
      open,
      fallback: engine.input.hasPending ? readArgument(engine) : undefined,
    })),
  );
}

const parsedSignatures = new Map<string, Parameter[]>();

export function signatureOf(engine: Engine, source: string): Parameter[] {
  let parameters = parsedSignatures.get(source);
  if (!parameters) parsedSignatures.set(source, (parameters = parseSignature(engine, tokenize(source))));
  return parameters;
}

/** Reads the next token if it is wanted. Spaces before anything else stay. */
export function accept(engine: Engine, wanted: (token: Token) => boolean, adjacent = false): Token {
  const { input } = engine;
  // A look ahead must not end a cell.
  if (input.cell?.braces === 0) {
    const token = input.outsideCell(() => accept(engine, wanted, adjacent));
    input.cell.braces += depthChange(token);
    return token;
  }
  const spaces: Token[] = [];
  let token = input.next();
  for (; !adjacent && categoryOf(token) === SPACER; token = input.next()) spaces.push(token);
  if (wanted(token)) return token;
  input.push(token);
  input.pushAll(spaces);
  return END;
}

function readBracketed(engine: Engine, { open, close }: Parameter, owner: Token): Tokens {
  const tokens: Token[] = [];
  for (let braces = 0, brackets = 0; ;) {
    const token = engine.input.next();
    if (token === close && braces === 0 && brackets-- === 0) return unbraced(tokens);
    if (token === open && braces === 0) brackets++;
    braces += depthChange(token);
    if (token !== END) tokens.push(token);
    if (token !== END && braces >= 0) continue;
    engine.spend(tokens.length);
    engine.input.putBack(tokens);
    engine.fail("runaway-argument", `the argument of ${showToken(owner)} has no closing ${nameOf(close)}`);
  }
}

/** The body of the current environment, up to its `\end`, which stays in the input. */
export function readEnvironmentBody(engine: Engine): Tokens {
  return engine.input.outsideCell(() => readUpToEnd(engine));
}

function readUpToEnd(engine: Engine): Tokens {
  const tokens: Token[] = [];
  for (let braces = 0, environments = 0; ;) {
    const token = engine.input.next();
    braces += depthChange(token);
    if (token === END || braces < 0 || (token === END_ENVIRONMENT && braces === 0 && environments-- === 0)) {
      engine.input.push(token);
      engine.spend(tokens.length >> 1);
      return tokens;
    }
    if (token === BEGIN && braces === 0) environments++;
    tokens.push(token);
  }
}

function readValue(engine: Engine, parameter: Parameter, owner: Token): Value {
  const { type, open, adjacent } = parameter;
  const opens = (): boolean => accept(engine, (token) => token === open, adjacent) !== END;
  switch (type) {
    case "m":
      return readArgument(engine, owner);
    case "s":
    case "t":
      return opens();
    case "v":
      return parameter.long ? readLongVerbatimArgument(engine) : stringTokens(readVerbatimArgument(engine));
    case "b":
    case "c":
      return adjacent ? readEnvironmentBody(engine) : trimSpaces(readEnvironmentBody(engine));
    case "u":
      return readDelimited(engine, parameter.tokens!, owner);
    case "l": {
      const tokens = readDelimited(engine, [OPEN_BRACE], owner);
      engine.input.push(OPEN_BRACE);
      return tokens;
    }
    case "g": {
      const brace = accept(engine, (token) => categoryOf(token) === BEGIN_GROUP, adjacent);
      engine.input.push(brace);
      return brace === END ? parameter.fallback : readArgument(engine, owner);
    }
    default:
      return opens() ? engine.input.outsideCell(() => readBracketed(engine, parameter, owner)) : parameter.fallback;
  }
}

export function readValues(engine: Engine, parameters: Parameter[], owner: Token): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index]!;
    if (parameter.type !== "e") {
      values.push(readValue(engine, parameter, owner));
      continue;
    }
    const marks = parameter.tokens!;
    const first = values.length;
    values.push(...marks.map((_, offset) => parameters[index + offset]!.fallback));
    for (let mark; (mark = accept(engine, (token) => marks.includes(token))) !== END;) {
      values[first + marks.indexOf(mark)] = readArgument(engine, owner);
    }
    index += marks.length - 1;
  }
  return values;
}

// The first hyphen is a letter, so that no document can type this by accident.
export const NO_VALUE: Tokens = [other("-") - 1, ...tokenize("NoValue-")];
export const BOOLEAN_TRUE = controlSequence("BooleanTrue");
export const BOOLEAN_FALSE = controlSequence("BooleanFalse");

export function valueAsTokens(value: Value): Tokens {
  if (typeof value === "boolean") return [value ? BOOLEAN_TRUE : BOOLEAN_FALSE];
  return value ?? NO_VALUE;
}

export function isNoValue(tokens: Tokens): boolean {
  return sameTokens(tokens, NO_VALUE);
}

/** The name that a command such as `\newcommand` is given. */
export function namedToken(engine: Engine, tokens: Tokens): Token {
  return tokens.find(isNamed) ?? engine.fail("missing-name", "a command's name is missing here");
}
