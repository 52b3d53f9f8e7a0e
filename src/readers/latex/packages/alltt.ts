import { Cell, CellTable } from "../../../tex/scopes.js";
import { tokenize } from "../../../tex/tokenizer.js";
import { BEGIN_GROUP, END_GROUP, ESCAPE, LETTER, OTHER, type Tokens } from "../../../tex/tokens.js";
import { verbatimLines } from "../kernel/verbatim-commands.js";
import { binding, environment } from "../reader/binding.js";
import { asPhrasing } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { shownLines } from "../reader/verbatim.js";

/** Sets lines in which only these three characters are special: escape, and the two braces. */
export function addLinesWithCommands(
  reader: LatexReader,
  text: string,
  [escape = "\\", open = "{", close = "}"]: string,
): void {
  const special = { [escape]: ESCAPE, [open]: BEGIN_GROUP, [close]: END_GROUP };
  const categoryOf = (character: string): number => special[character] ?? (/[a-z]/i.test(character) ? LETTER : OTHER);
  const syntax = {
    categories: new CellTable((code) => categoryOf(String.fromCodePoint(code))),
    endLineChar: new Cell(-1),
  };
  const lineEnd = reader.engine.action(() => reader.builder.inline({ type: "break" }));
  const tokens: Tokens = text
    .split("\n")
    .flatMap((line, index) => [...(index > 0 ? [lineEnd] : []), ...tokenize(line, syntax)]);
  const children = asPhrasing(reader.blocks([...tokenize("\\ttfamily"), ...tokens], true));
  reader.builder.display({ type: "preformatted", children });
}

export const alltt = binding(() => ({
  environments: {
    alltt: environment("", (reader) =>
      addLinesWithCommands(reader, shownLines(reader.engine, verbatimLines(reader, "alltt")), "\\{}"),
    ),
  },
}));
