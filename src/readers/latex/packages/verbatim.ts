import { scanText } from "../../../tex/primitives/files.js";
import { COMMENT, stringTokens } from "../../../tex/tokens.js";
import { currentEnvironment } from "../kernel/environments.js";
import { addCodeBlock, verbatimLines } from "../kernel/verbatim-commands.js";
import { binding, choice, command, environment, perDocument, tex } from "../reader/binding.js";
import { division } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { shownLines, sourceOf, withVisibleSpaces } from "../reader/verbatim.js";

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

const stock = perDocument<{ processLine?: string }>(() => ({}));
const processLineOf = (reader: LatexReader): string => sourceOf(reader.macroBody("verbatim@processline"));

/** Lines that the author's own code shapes are left to the real package. */
function hasOwnLines(reader: LatexReader): boolean {
  return (stock(reader).processLine ?? processLineOf(reader)) !== processLineOf(reader);
}

export const skippedEnvironment = environment("", (reader) => void verbatimLines(reader, currentEnvironment(reader)));

export const verbatim = binding(() => ({
  commands: {
    "@if@own@lines": choice("", hasOwnLines),
    verbatiminput: command("s m", (reader, star, name) => {
      const lines = linesOfFile(reader, name.name);
      addCodeBlock(reader, shownLines(reader.engine, star ? lines.map(withVisibleSpaces) : lines));
    }),
  },
  fallbacks: { "verbatim@start": command("", processLines) },
  environments: { comment: skippedEnvironment },
  defaults: tex`
    \verbatim@processline{}
    \verbatim@finish{}
    \verbatim@startline{}
    \verbatim@{\verbatim@start}
  `,
  setup(reader, _options, overReal) {
    if (!overReal)
      return reader.runTex(tex`\newtoks\verbatim@line \newtoks\every@verbatim \newread\verbatim@in@stream`);
    stock(reader).processLine = processLineOf(reader);
    reader.runTex(tex`\let\@plain@verbatim\verbatim
      \protected\def\verbatim{\@if@own@lines{\let\endverbatim\real@endverbatim\real@verbatim}\@plain@verbatim}
      \let\@plain@verbatiminput\verbatiminput
      \protected\def\verbatiminput{\@if@own@lines\real@verbatiminput\@plain@verbatiminput}`);
  },
}));
