/** The preamble of a table, with the column types of the array package. */
import type { AlignType, Column } from "../../../document/tree.js";
import { nextNonSpace, readArgument } from "../../../tex/arguments.js";
import { showToken } from "../../../tex/display.js";
import { controlSequence, END, other, type Tokens } from "../../../tex/tokens.js";
import { valueTokens } from "../../../tex/variables.js";
import { Argument } from "../reader/argument.js";
import { tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { readValues, signatureOf } from "../reader/signature.js";

export interface ColumnSpec extends Column {
  align: AlignType;
  /** Code that goes round each cell's content. */
  before: Tokens;
  after: Tokens;
}

const ALIGNMENTS: Record<string, AlignType> = {
  l: "left",
  c: "center",
  r: "right",
  L: "left",
  C: "center",
  R: "right",
};
const MOST_COLUMNS = 200;

/** The macro that `\newcolumntype` defines for a letter. */
export function columnMacro(letter: string): string {
  return `NC@rewrite@${letter}`;
}

/** The real array package rewrites the types that `\newcolumntype` has defined. */
function withOwnTypesRewritten(reader: LatexReader, preamble: Tokens): Tokens {
  reader.runTex(tex`\@temptokena{#1}\@tempswatrue\@whilesw\if@tempswa\fi{\@tempswafalse\the\NC@list}`, preamble);
  return valueTokens(reader.engine, controlSequence("@temptokena"));
}

export function parseColumns(reader: LatexReader, preamble: Tokens): ColumnSpec[] {
  const { engine } = reader;
  const columns: ColumnSpec[] = [];
  let before: Tokens = [];
  let ruleBefore = false;
  const add = (align: AlignType, width?: Column["width"]): void => {
    columns.push({ align, width, before, after: [], ruleBefore: ruleBefore && columns.length === 0 });
    before = [];
  };
  const isReal = reader.realKernel && reader.isDefined("newcol@");
  engine.input.fenced(isReal ? withOwnTypesRewritten(reader, preamble) : preamble, () => {
    for (
      let token = nextNonSpace(engine);
      token !== END && columns.length < MOST_COLUMNS;
      token = nextNonSpace(engine)
    ) {
      const letter = showToken(token);
      const last = columns.at(-1);
      const own = controlSequence(columnMacro(letter));
      const meaning = (isReal ? undefined : engine.meaningOf(own)) ?? engine.meaningOf(token);
      if (letter === "\\@wrapping@column") add("left", "fill");
      else if (letter !== "|" && (meaning?.kind === "macro" || meaning?.kind === "expandable"))
        engine.expand(token, meaning);
      else if (letter === ";") {
        readArgument(engine);
        engine.input.push(other("|"));
      } else if ("|:".includes(letter) && last) last.ruleAfter = true;
      else if ("|:".includes(letter)) ruleBefore = true;
      else if (letter === ">") before = [...readArgument(engine), ...before];
      else if ("<@!".includes(letter)) {
        const code = readArgument(engine);
        if (!last) before = [...code, ...before];
        else last.after = letter === "<" ? [...code, ...last.after] : [...last.after, ...code];
      } else if (letter === "*") {
        const count = Math.min(Argument.read(reader).integer, MOST_COLUMNS);
        const repeated = readArgument(engine);
        engine.spend(Math.max(1, count) * (repeated.length + 1));
        for (let done = 0; done < count; done++) engine.input.pushAll(repeated);
      } else if ("pmb".includes(letter)) add("left", Argument.read(reader).width);
      else if ("XLCRJ".includes(letter)) add(ALIGNMENTS[letter] ?? "left", "fill");
      else if ("wW".includes(letter)) add(ALIGNMENTS[[Argument.read(reader), Argument.read(reader)][0]!.raw] ?? "left");
      else if ("DS".includes(letter)) {
        readValues(engine, signatureOf(engine, letter === "D" ? "m m m" : "o"), token);
        add("right");
      } else if (/^[a-z]$/i.test(letter)) {
        if (!ALIGNMENTS[letter]) reader.approximated(`the column type ${letter}`);
        add(ALIGNMENTS[letter] ?? "left");
      }
    }
  });
  return columns;
}
