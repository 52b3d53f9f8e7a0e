/**
 * A token is a small integer: its category in the low four bits, and above them a character code or,
 * for control sequences and active characters, the number of an interned name.
 */
export type Token = number;
export type Tokens = readonly Token[];

export const ESCAPE = 0;
export const BEGIN_GROUP = 1;
export const END_GROUP = 2;
export const MATH_SHIFT = 3;
export const ALIGNMENT_TAB = 4;
export const END_OF_LINE = 5;
export const PARAMETER = 6;
export const SUPERSCRIPT = 7;
export const SUBSCRIPT = 8;
export const IGNORED = 9;
export const SPACER = 10;
export const LETTER = 11;
export const OTHER = 12;
export const ACTIVE = 13;
export const COMMENT = 14;
export const INVALID = 15;

// Categories that the tokenizer never gives to a character serve for other kinds of token.
export const NAMED = ESCAPE;
export const ARGUMENT_SLOT = END_OF_LINE;
export const NOT_EXPANDED = IGNORED;
export const ACTION = COMMENT;

/** What the input gives once it has run out. */
export const END: Token = -1;

const names: string[] = [];
const tokensByName = new Map<string, Token>();
// No file holds this noncharacter, so the names of active characters clash with no others.
const ACTIVE_MARK = "\uffff";

export function characterToken(code: number, category: number): Token {
  return (code << 4) | category;
}

export function controlSequence(name: string): Token {
  let token = tokensByName.get(name);
  if (token === undefined) {
    token = (names.push(name) - 1) << 4;
    tokensByName.set(name, token);
  }
  return token;
}

const NAMES_BY_HASH = 2 ** 15;
let recentNames: Int32Array | undefined;

/** As `controlSequence`, for the character codes from `start` to `end`. A name that is met again needs no string. */
export function controlSequenceOf(codes: Uint16Array, start: number, end: number): Token {
  let hash = 0;
  for (let index = start; index < end; index++) hash = (Math.imul(hash, 31) + codes[index]!) | 0;
  const slot = (hash ^ (hash >>> 15)) & (NAMES_BY_HASH - 1);
  const known = (recentNames ??= new Int32Array(NAMES_BY_HASH))[slot]!;
  const name = names[known >> 4]!;
  let same = name.length === end - start ? 0 : -1;
  while (same >= 0 && same < name.length) same = name.charCodeAt(same) === codes[start + same] ? same + 1 : -1;
  if (same >= 0) return known;
  return (recentNames[slot] = controlSequence(
    Reflect.apply(String.fromCharCode, undefined, codes.subarray(start, end)),
  ));
}

export function activeCharacter(code: number): Token {
  return controlSequence(ACTIVE_MARK + String.fromCodePoint(code));
}

export function categoryOf(token: Token): number {
  return token & 15;
}

export function codeOf(token: Token): number {
  return token >> 4;
}

/** Whether it is a control sequence or an active character: something that can be defined. */
export function isNamed(token: Token): boolean {
  return (token & 15) === NAMED;
}

export function isActive(token: Token): boolean {
  return isNamed(token) && names[token >> 4]![0] === ACTIVE_MARK;
}

/** A control sequence's name without its backslash, or the token's character. */
export function nameOf(token: Token): string {
  if (!isNamed(token)) return (token & 15) >= ACTION || token < 0 ? "" : String.fromCodePoint(token >> 4);
  const name = names[token >> 4]!;
  return name[0] === ACTIVE_MARK ? name.slice(1) : name;
}

/** The name that `controlSequence` takes for this token, which for an active character is not its `nameOf`. */
export function internedName(token: Token): string {
  return names[token >> 4]!;
}

export function other(character: string): Token {
  return characterToken(character.codePointAt(0)!, OTHER);
}

export const SPACE = characterToken(32, SPACER);
export const OPEN_BRACE = characterToken(123, BEGIN_GROUP);
export const CLOSE_BRACE = characterToken(125, END_GROUP);
export const PAR = controlSequence("par");
export const RELAX = controlSequence("relax");

const blanks = [0];

/** A list to be filled. V8 gives it the same quick form as one that grew, which `Array(length)` would not have. */
export function blankTokens(length: number): Token[] {
  while (blanks.length < length) blanks.push(0);
  return blanks.slice(0, length);
}

/** The tokens that `\string` and `\the` make of a text. */
export function stringTokens(text: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    tokens.push(code === 32 ? SPACE : (code << 4) | OTHER);
  }
  return tokens;
}

const SHORT_RUN = 12;
const runCodes = new Uint16Array(2048);

/** The text of the letters, other characters and spaces from `start` on, or of a part of them: one unit for each token. */
export function characterRun(tokens: Tokens, start: number): string {
  const end = Math.min(tokens.length, start + runCodes.length);
  let length = 0;
  for (let index = start; index < end; index++) {
    const token = tokens[index]!;
    const category = token & 15;
    if (category < SPACER || category > OTHER || token >> 4 > 0xffff) break;
    runCodes[length++] = token >> 4;
  }
  if (length > SHORT_RUN) return Reflect.apply(String.fromCharCode, undefined, runCodes.subarray(0, length));
  let text = "";
  for (let index = 0; index < length; index++) text += String.fromCharCode(runCodes[index]!);
  return text;
}

export function braced(tokens: Tokens): Token[] {
  return [OPEN_BRACE].concat(tokens, CLOSE_BRACE);
}

export function hasCategory(tokens: Tokens, category: number): boolean {
  for (let index = 0; index < tokens.length; index++) if ((tokens[index]! & 15) === category) return true;
  return false;
}

export function sameTokens(one: Tokens, another: Tokens): boolean {
  if (one.length !== another.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== another[index]) return false;
  return true;
}

export function trimSpaces(tokens: Tokens): Tokens {
  let start = 0;
  let end = tokens.length;
  while (start < end && categoryOf(tokens[start]!) === SPACER) start++;
  while (end > start && categoryOf(tokens[end - 1]!) === SPACER) end--;
  return tokens.slice(start, end);
}

/** Removes one pair of braces, if it encloses the whole list. */
export function unbraced(tokens: Tokens): Tokens {
  if (tokens.length < 2 || categoryOf(tokens[0]!) !== BEGIN_GROUP) return tokens;
  let depth = 0;
  for (let index = 0; index < tokens.length; index++) {
    depth += depthChange(tokens[index]!);
    if (depth === 0) return index === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
  }
  return tokens;
}

export function depthChange(token: Token): number {
  const category = token & 15;
  return category === BEGIN_GROUP ? 1 : category === END_GROUP ? -1 : 0;
}

/** Splits at each `separator` outside braces. */
export function splitTokens(tokens: Tokens, separator: Token): Token[][] {
  let part: Token[] = [];
  const parts = [part];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (token === separator && depth === 0) parts.push((part = []));
    else part.push(token);
  }
  return parts;
}
