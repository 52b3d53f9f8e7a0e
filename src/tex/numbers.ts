/** Reading keywords and integers. */
import { characterOf, nextExpandedNonSpace } from "./arguments.js";
import { showToken } from "./display.js";
import type { Engine } from "./engine.js";
import { CONSTANT, VARIABLE, type Constant, type Glue, type Variable } from "./meaning.js";
import {
  categoryOf,
  codeOf,
  depthChange,
  END,
  isNamed,
  LETTER,
  nameOf,
  other,
  OTHER,
  SPACER,
  type Token,
} from "./tokens.js";

export type Quantity =
  { type: "integer" | "dimension"; value: number } | { type: "glue"; value: number; glue: Glue; mu?: boolean };

export const MAX_INTEGER = 2 ** 31 - 1;
const PLUS = other("+");
const MINUS = other("-");
const EQUALS = other("=");
const OCTAL_MARK = other("'");
const HEX_MARK = other('"');
const CHARACTER_MARK = other("`");

export function skipOneSpace(engine: Engine): void {
  const token = engine.nextExpanded();
  if (categoryOf(characterOf(engine, token)) !== SPACER) engine.input.push(token);
}

export function skipEquals(engine: Engine): void {
  const token = nextExpandedNonSpace(engine);
  if (token !== EQUALS) engine.input.push(token);
}

export function isKeyLetter(token: Token, lowerCase: number): boolean {
  return categoryOf(token) >= LETTER && categoryOf(token) <= OTHER && (codeOf(token) | 32) === lowerCase;
}

/** Reads `keyword`, in either case, if it comes next. */
export function scanKeyword(engine: Engine, keyword: string): boolean {
  const first = nextExpandedNonSpace(engine);
  if (!isKeyLetter(first, keyword.charCodeAt(0))) {
    engine.input.push(first);
    return false;
  }
  const read = [first];
  for (let index = 1; index < keyword.length; index++) {
    read.push(engine.nextExpanded());
    if (isKeyLetter(read[index]!, keyword.charCodeAt(index))) continue;
    engine.input.putBack(read);
    return false;
  }
  return true;
}

/** Reads any signs, and the token after them. */
export function scanSigns(engine: Engine): { sign: number; token: Token } {
  let sign = 1;
  for (;;) {
    const token = nextExpandedNonSpace(engine);
    if (token === MINUS) sign = -sign;
    else if (token !== PLUS) return { sign, token };
  }
}

/** The value of the register, parameter or constant that `token` names, if it names one. */
export function internalQuantity(engine: Engine, token: Token): Quantity | undefined {
  const role = isNamed(token) ? engine.roleOf(token) : 0;
  if (role === CONSTANT) return { type: "integer", value: (engine.names.meanings[token >> 4] as Constant).value };
  if (role !== VARIABLE) return undefined;
  const meaning = engine.names.meanings[token >> 4] as Variable;
  if (meaning.type === "tokens") return undefined;
  if (meaning.type !== "glue") return { type: meaning.type, value: engine.read(engine.locate(meaning)) };
  const glue = engine.read(engine.locate(meaning));
  return { type: "glue", value: glue.width, glue, mu: meaning.mu };
}

export function digitValue(token: Token, radix: number): number {
  const category = categoryOf(token);
  const code = codeOf(token);
  if (category === OTHER && code >= 48 && code < 48 + Math.min(radix, 10)) return code - 48;
  return radix === 16 && (category === OTHER || category === LETTER) && code >= 65 && code <= 70 ? code - 55 : -1;
}

/** A number written out, of which `first` has been read. `stop` is what ended it, which stays unread unless a space. */
export function scanConstant(engine: Engine, first: Token): { value: number; stop: Token } {
  if (first === CHARACTER_MARK) {
    const character = engine.input.next();
    if (engine.input.cell) engine.input.cell.braces -= depthChange(character);
    const value = isNamed(character) ? (nameOf(character).codePointAt(0) ?? 0) : codeOf(character);
    skipOneSpace(engine);
    return { value, stop: END };
  }
  const radix = first === OCTAL_MARK ? 8 : first === HEX_MARK ? 16 : 10;
  let token = radix === 10 ? first : engine.nextExpanded();
  if (digitValue(token, radix) < 0) {
    engine.input.push(token);
    engine.fail(
      "missing-number",
      token === END ? "a number is missing" : `a number is missing before ${showToken(token)}`,
    );
  }
  let value = 0;
  for (let digit = digitValue(token, radix); digit >= 0; digit = digitValue(token, radix)) {
    value = Math.min(value * radix + digit, MAX_INTEGER);
    token = engine.nextExpanded();
  }
  if (categoryOf(characterOf(engine, token)) !== SPACER) engine.input.push(token);
  return { value, stop: token };
}

export function scanInteger(engine: Engine): number {
  const { sign, token } = scanSigns(engine);
  const known = isNamed(token) ? internalQuantity(engine, token) : undefined;
  return (sign * (known ?? scanConstant(engine, token)).value) | 0;
}

export function scanCharacterCode(engine: Engine): number {
  const code = scanInteger(engine);
  if (code < 0 || code > 0x10ffff) engine.fail("bad-character", `${code} is not a character code`);
  return code;
}
