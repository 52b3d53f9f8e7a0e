/** The verbatim, alltt and moreverb packages. */
import { scanText } from "../../../../tex/primitives/files.js";
import { Cell, CellTable } from "../../../../tex/scopes.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import {
  BEGIN_GROUP,
  COMMENT,
  END_GROUP,
  ESCAPE,
  LETTER,
  OTHER,
  stringTokens,
  type Tokens,
} from "../../../../tex/tokens.js";
import { binding, command, environment, tex } from "../../binding.js";
import { currentEnvironment } from "../../kernel/environments.js";
import { addCodeBlock, verbatimEnvironment, verbatimLines } from "../../kernel/verbatim-commands.js";
import { asPhrasing, division } from "../../nodes.js";
import type { LatexReader } from "../../reader.js";
import { shownLines } from "../../verbatim.js";

export function linesOfFile(reader: LatexReader, name: string): string[] {
  const file = reader.files.find(name) ?? reader.engine.fail("missing-file", `the file ${name} is not there`);
  return file.text.replace(/\n$/, "").split("\n");
}

/** Typesets the source of an example. */
export function addResult({ builder, engine }: LatexReader, source: string): void {
  builder.openBlock("example", (blocks) => division("example", blocks));
  engine.setCategory("%", COMMENT);
  engine.input.push(engine.action(() => builder.close("example")));
  scanText(engine, `${source}\n`);
}

/** Hands each line to the author's `\verbatim@processline`. */
function processLines(reader: LatexReader): void {
  const lines = verbatimLines(reader, "verbatim");
  if (reader.macroBody("verbatim@processline").length === 0)
    return addCodeBlock(reader, shownLines(reader.engine, lines));
  for (const line of lines) reader.runTex(tex`\verbatim@line{#1}\verbatim@processline`, stringTokens(line));
}

export const skippedEnvironment = environment("", (reader) => void verbatimLines(reader, currentEnvironment(reader)));

export const verbatim = binding(() => ({
  commands: {
    verbatiminput: command("s m", (reader, _star, name) =>
      addCodeBlock(reader, shownLines(reader.engine, linesOfFile(reader, name.name))),
    ),
    "verbatim@start": command("", processLines),
  },
  environments: { comment: skippedEnvironment },
  macros: tex`
    \verbatim@processline{}
    \verbatim@finish{}
    \verbatim@startline{}
    \verbatim@{\verbatim@start}
  `,
  setup(reader) {
    reader.runTex(tex`\newtoks\verbatim@line \newtoks\every@verbatim \newread\verbatim@in@stream`);
  },
}));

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

export const moreverb = binding(() => ({
  requires: ["verbatim"],
  environments: {
    verbatimtab: verbatimEnvironment("verbatimtab"),
    boxedverbatim: verbatimEnvironment("boxedverbatim"),
    verbatimwrite: environment("m", (reader, name) =>
      reader.files.write(name.name, `${verbatimLines(reader, "verbatimwrite").join("\n")}\n`),
    ),
  },
  macros: tex`
    \verbatimtabinput(o m){\verbatiminput{#2}}
    \listinginput(o m m){\verbatiminput{#3}}
  `,
}));
