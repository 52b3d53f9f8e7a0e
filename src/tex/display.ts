/** Tokens, meanings and quantities as TeX prints them. */
import type { Engine } from "./engine.js";
import { macroText } from "./macros.js";
import type { Glue, Macro, Meaning } from "./meaning.js";
import {
  ARGUMENT_SLOT,
  categoryOf,
  characterRun,
  codeOf,
  isActive,
  isNamed,
  LETTER,
  nameOf,
  PARAMETER,
  type Token,
  type Tokens,
} from "./tokens.js";

export const POINT = 65536;

const CHARACTER_KINDS: Record<number, string> = {
  1: "begin-group character",
  2: "end-group character",
  3: "math shift character",
  4: "alignment tab character",
  6: "macro parameter character",
  7: "superscript character",
  8: "subscript character",
  10: "blank space",
  11: "the letter",
  12: "the character",
};

const ROMAN_DIGITS: [number, string][] = [
  [1000, "m"],
  [900, "cm"],
  [500, "d"],
  [400, "cd"],
  [100, "c"],
  [90, "xc"],
  [50, "l"],
  [40, "xl"],
  [10, "x"],
  [9, "ix"],
  [5, "v"],
  [4, "iv"],
  [1, "i"],
];

export function escapeOf(engine: Engine): string {
  const code = engine.state.escapeChar.value;
  return code >= 0 && code < 256 ? String.fromCharCode(code) : "";
}

/** As `\string` gives it. */
export function showToken(token: Token, escape = "\\"): string {
  const name = nameOf(token);
  if (!isNamed(token) || isActive(token)) return name;
  return name === "" ? `${escape}csname${escape}endcsname` : escape + name;
}

/** As `\write` and `\detokenize` give them: a space after each control word, and `#` doubled. */
export function showTokens(engine: Engine, tokens: Tokens): string {
  const escape = escapeOf(engine);
  let text = "";
  for (let index = 0; index < tokens.length; index++) {
    const run = characterRun(tokens, index);
    text += run;
    const token = tokens[(index += run.length)];
    if (token === undefined) break;
    const category = categoryOf(token);
    text += category === ARGUMENT_SLOT ? `#${codeOf(token)}` : showToken(token, escape);
    if (category === PARAMETER) text += nameOf(token);
    else if (isNamed(token) && !isActive(token) && isControlWord(engine, nameOf(token))) text += " ";
  }
  return text;
}

function isControlWord(engine: Engine, name: string): boolean {
  return name.length !== 1 || engine.read(engine.state.categories.at(name.charCodeAt(0))) === LETTER;
}

export function showMeaning(engine: Engine, meaning: Meaning | undefined): string {
  switch (meaning?.kind) {
    case undefined:
      return "undefined";
    case "macro":
      return showMacro(engine, meaning);
    case "character":
      return `${CHARACTER_KINDS[categoryOf(meaning.token)]} ${nameOf(meaning.token)}`;
    case "constant":
      return `${escapeOf(engine)}${meaning.name}"${meaning.value.toString(16).toUpperCase()}`;
    default:
      return (meaning!.name.startsWith("select font ") ? "" : escapeOf(engine)) + meaning!.name;
  }
}

/** `\meaning` does not show that these are protected. */
export const seemingPlain = new WeakSet<Macro>();

function showMacro(engine: Engine, macro: Macro): string {
  const { prefix, delimiters, body } = macroText(macro);
  const escape = escapeOf(engine);
  const flags =
    (macro.protected && !seemingPlain.has(macro) ? `${escape}protected` : "") +
    (macro.long ? `${escape}long` : "") +
    (macro.outer ? `${escape}outer` : "");
  const parameters = delimiters.map((delimiter, index) => `#${index + 1}${showTokens(engine, delimiter)}`).join("");
  return `${flags}${flags && " "}macro:${showTokens(engine, prefix)}${parameters}->${showTokens(engine, body)}`;
}

/** The shortest decimal that reads back as the same number of scaled points. */
export function showScaled(value: number): string {
  const size = Math.abs(value);
  let text = `${value < 0 ? "-" : ""}${Math.floor(size / POINT)}.`;
  let rest = 10 * (size % POINT) + 5;
  let tolerance = 10;
  do {
    if (tolerance > POINT) rest += POINT / 2 - 50_000;
    text += Math.floor(rest / POINT);
    rest = 10 * (rest % POINT);
    tolerance *= 10;
  } while (rest > tolerance);
  return text;
}

export function showGlue(glue: Glue, unit = "pt"): string {
  const part = (word: string, amount: number, order: number): string =>
    amount === 0 ? "" : ` ${word} ${showScaled(amount)}${order === 0 ? unit : `fi${"l".repeat(order)}`}`;
  const elastic = part("plus", glue.stretch, glue.stretchOrder) + part("minus", glue.shrink, glue.shrinkOrder);
  return `${showScaled(glue.width)}${unit}${elastic}`;
}

export function romanNumeral(value: number): string {
  let text = "";
  let rest = Math.max(0, value);
  for (const [worth, digits] of ROMAN_DIGITS) {
    text += digits.repeat(Math.floor(rest / worth));
    rest %= worth;
  }
  return text;
}
