/** Arguments that hold the names of a package's private commands. */
import { LETTER } from "../../../../tex/tokens.js";
import { Argument } from "../../reader/argument.js";
import type { LatexReader } from "../../reader/reader.js";
import { codeState, withModuleName } from "./macrocode.js";

/** An argument in which `@`, and in expl3 `_` and `:`, are letters. */
export function privateArgument(reader: LatexReader): Argument {
  const { engine } = reader;
  engine.beginGroup();
  engine.setCategory(codeState(reader).expl3 ? "@_:" : "@", LETTER);
  reader.runTex("\\MakePrivateLetters");
  try {
    return Argument.read(reader);
  } finally {
    engine.endGroup();
  }
}

/** The names in the next argument, each with its tokens. A name that is not a command may be built by macros. */
export function readNamedItems(reader: LatexReader, areCommands: boolean): { name: string; item: Argument }[] {
  const argument = privateArgument(reader);
  const items = argument.raw.trim() === "," ? [argument] : argument.list;
  return items.map((item) => {
    const { raw } = item;
    const typed =
      areCommands || !raw.includes("\\") ? raw.replace(/(?<=\w) +/g, areCommands ? "" : " ") : item.text || raw;
    return { name: withModuleName(reader, typed), item };
  });
}

export function readNames(reader: LatexReader, areCommands: boolean): string[] {
  return readNamedItems(reader, areCommands).map(({ name }) => name);
}
