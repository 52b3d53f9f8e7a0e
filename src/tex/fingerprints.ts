/** Numbers that stand for meanings and values, and are the same in every run. They have 31 bits, so V8 never boxes them. */
import { macroText } from "./macros.js";
import type { Meaning } from "./meaning.js";
import { internedName, isNamed, type Token, type Tokens } from "./tokens.js";

/** By the name's number. */
let ofNames = new Int32Array(2 ** 15);

function mix(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

export function fingerprintOfText(text: string): number {
  let hash = 1;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

export function fingerprintOfTokens(tokens: ArrayLike<Token>, start: number): number {
  let hash = mix(start, tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (isNamed(token) && token >> 4 >= ofNames.length) ofNames = new Int32Array(token >> 3);
    hash = mix(hash, isNamed(token) ? (ofNames[token >> 4] ||= fingerprintOfText(internedName(token))) : token);
  }
  return hash;
}

export function fingerprintOfPair(first: number, second: number): number {
  return mix(mix(1, first), second);
}

export function fingerprintOf(meaning: Meaning | undefined): number {
  if (meaning === undefined) return 0;
  if (meaning.kind === "macro") {
    if (meaning.fingerprint !== 0) return meaning.fingerprint;
    const { prefix, delimiters, body } = macroText(meaning);
    let hash = fingerprintOfTokens(
      prefix,
      1 + Number(meaning.long) + 2 * Number(meaning.protected) + 4 * Number(meaning.outer),
    );
    for (const delimiter of delimiters) hash = fingerprintOfTokens(delimiter, hash);
    return (meaning.fingerprint = fingerprintOfTokens(body, hash) >> 1);
  }
  if (meaning.kind === "character") return mix(9, meaning.token) >> 1;
  if (meaning.kind === "constant") return mix(fingerprintOfText(meaning.name), meaning.value) >> 1;
  return mix(fingerprintOfText(meaning.name), meaning.kind.length + (meaning.pure ? 16 : 0)) >> 1;
}

/** Of a number, a token list or glue. */
export function fingerprintOfValue(value: unknown): number {
  if (typeof value === "number") return value;
  return (
    (Array.isArray(value)
      ? fingerprintOfTokens(value as Tokens, 1)
      : fingerprintOfText(Object.values(value as object).join())) >> 1
  );
}
