/** Source lines as tokens, and the way that each takes through docstrip's macros. */
import { expandFully } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import {
  ACTIVE,
  activeCharacter,
  blankTokens,
  characterToken,
  isNamed,
  nameOf,
  SPACE,
  type Token,
  type Tokens,
} from "../../tex/tokens.js";
import { SOFT_SPACE, type LineCodes } from "../line-codes.js";
import { replaceModuleName } from "../module-name.js";
import { afterSoftSpace } from "../scanner.js";

/** The part of a line that is gone by the time it reaches each macro. */
export const TEXT_BEFORE: Record<string, string> = {
  processLine: "",
  normalLine: "",
  processLineX: "",
  putMetaComment: "%",
  removeComment: "%",
  checkOption: "%",
  starOption: "%<",
  slashOption: "%<",
  plusOption: "%<",
  minusOption: "%<",
  verbOption: "%<",
  moduleOption: "%<",
  doOption: "%<",
};

export const GUARD_MACROS: Record<string, string> = {
  "*": "starOption",
  "/": "slashOption",
  "+": "plusOption",
  "-": "minusOption",
  "<": "verbOption",
};

export interface Call {
  name: string;
  text: string;
}

/** The macros that a line passes, with what each gets of it: all of them, or those from `from` on. */
export function routeOf(line: string, codes: LineCodes, from?: string): Call[] {
  const calls = [{ name: "processLine", text: line }];
  const comment = afterSoftSpace(line.slice(1));
  const guard = afterSoftSpace(comment.slice(1));
  const call = (name: string, text: string): number => calls.push({ name, text });
  call(line.startsWith("%") ? "processLineX" : "normalLine", line);
  if (line.startsWith("%") && comment.startsWith("<")) {
    call("checkOption", comment);
    call(
      guard.startsWith("@") && codes.hasModules ? "moduleOption" : (GUARD_MACROS[guard.charAt(0)] ?? "doOption"),
      guard,
    );
  } else if (line.startsWith("%")) {
    call(comment.startsWith("%") ? "putMetaComment" : "removeComment", comment);
  }
  if (from === undefined) return calls;
  const start = calls.findIndex(({ name }) => name === from);
  return start < 0 ? [{ name: from, text: line.slice(TEXT_BEFORE[from]?.length) }] : calls.slice(start);
}

export function lineTokens(line: string, codes: LineCodes): Token[] {
  const softSpace = SOFT_SPACE.charCodeAt(0);
  const tokens = blankTokens(line.length);
  for (let index = 0; index < line.length; index++) {
    const code = line.charCodeAt(index);
    const category = codes.categoryOf(code);
    if (code === softSpace) tokens[index] = SPACE;
    else tokens[index] = category === ACTIVE ? activeCharacter(code) : characterToken(code, category);
  }
  return tokens;
}

export function lineOf(tokens: Tokens): string {
  return tokens.map((token) => (token === SPACE ? SOFT_SPACE : nameOf(token))).join("");
}

export function withModuleName(engine: Engine, tokens: Tokens, name: string, codes: LineCodes): Tokens {
  const expanded = expandFully(engine, tokens);
  const result: Token[][] = [];
  let start = 0;
  for (let end = 0; end <= expanded.length; end++) {
    if (end < expanded.length && !isNamed(expanded[end] ?? SPACE)) continue;
    const characters = replaceModuleName(lineOf(expanded.slice(start, end)), name);
    result.push(lineTokens(characters, codes), expanded.slice(end, end + 1));
    start = end + 1;
  }
  return result.flat();
}
