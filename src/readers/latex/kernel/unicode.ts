import { scanCharacterCode } from "../../../tex/numbers.js";
import { textual } from "../../../tex/primitives/expansion.js";
import { LETTER } from "../../../tex/tokens.js";
import { Restart } from "../reader/plan.js";
import type { LatexReader } from "../reader/reader.js";

/** For a manual that is written for XeLaTeX or LuaLaTeX: letters beyond ASCII are letters, and `^^^^` names them. */
export function useUnicode(reader: LatexReader): void {
  const { state } = reader.engine;
  state.unicode = true;
  for (let code = 128; code < 256; code++)
    if (/\p{L}/u.test(String.fromCharCode(code))) state.categories.at(code).value = LETTER;
  reader.engine.define(
    "Uchar",
    textual("Uchar", (engine) => String.fromCodePoint(scanCharacterCode(engine))),
  );
}

/** Has the source read as by this engine, unless one with Unicode is chosen already. */
export function requireEngine(reader: LatexReader, engine: "xetex" | "luatex"): void {
  if (reader.plan.engine === "pdftex") throw new Restart({ engine });
}
