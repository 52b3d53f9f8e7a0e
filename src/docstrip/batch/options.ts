import { categoryOf, isNamed, nameOf, type Tokens } from "../../tex/tokens.js";
import type { LineCodes } from "../line-codes.js";

export interface Options {
  /** All of them, as written. */
  names: string[];
  /** Those that a guard can name. */
  effective: Set<string>;
}

/**
 * Splits the options of a `\from`. Docstrip compares tokens, not characters, so an option with a space or `_` in it,
 * or one made by `\jobname`, never equals the same text in a guard.
 */
export function splitOptions(tokens: Tokens, codes: LineCodes): Options {
  const options: Options = { names: [], effective: new Set() };
  let name = "";
  let matches = true;
  const finish = (): void => {
    if (name !== "") options.names.push(name);
    if (matches) options.effective.add(name);
    name = "";
    matches = true;
  };
  for (const token of tokens) {
    const character = nameOf(token);
    if (character === ",") {
      finish();
      continue;
    }
    const category = categoryOf(token);
    const inSource = codes.categoryOf(character.charCodeAt(0));
    matches &&= !isNamed(token) && category === inSource;
    name += character;
  }
  finish();
  return options;
}
