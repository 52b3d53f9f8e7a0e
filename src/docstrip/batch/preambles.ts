/** Preambles and postambles. They are macros, as in docstrip, since batch files take them apart and put them together. */
import { FatalError, InputError } from "../../host/diagnostics.js";
import { readArgument, readDefinable, readDelimited } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { expandable, macroFromSource, primitive, type Command } from "../../tex/meaning.js";
import { sameMeaning } from "../../tex/primitives/conditionals.js";
import { activeCharacter, braced, controlSequence, END, nameOf, type Tokens } from "../../tex/tokens.js";
import { originalNotice, stockNotice } from "../notices.js";
import { alias, defineAll, meaningNamed, texCode, textMacro } from "./definitions.js";
import { textOf } from "./text.js";

function comments(prefix: string, lines: string[]): string {
  return lines
    .map((line) => `${prefix} ${line.replace(/^ +/, (spaces) => "\\space ".repeat(spaces.length))}`)
    .join("^^J");
}

const STREAM_PUT = "{\\immediate\\write}";
const NEW_COMMENT_LINE = "{^^J\\MetaPrefix\\space}";
const FILE_NAME = " This is file `\\outFileName',";
const HEADING = ["", FILE_NAME, " generated with the docstrip utility."];
const DATED_HEADING = [
  "",
  `${FILE_NAME} generated on <\\the\\year/\\the\\month/\\the\\day> `,
  " with the docstrip utility (\\fileversion).",
];
const ENDING = ["", " End of file `\\outFileName'."];
/** The stock texts keep `%%`, whatever `\MetaPrefix` becomes. */
const PERCENTS = "\\dtxkit@percents";

function stockPreamble(notice: string[]): string {
  return `{${comments(PERCENTS, HEADING)}^^J\\ReferenceLines${comments(
    PERCENTS,
    notice.map((line) => ` ${line}`),
  )}}`;
}

function readLines(engine: Engine, kind: string): Tokens {
  const { place } = engine;
  try {
    return readDelimited(engine, [activeCharacter(13), controlSequence(`end${kind}`)]);
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FatalError) throw error;
    const hint = `start a line with \\end${kind}. The line before it must have no %, and braces must balance.`;
    return engine.fail("unclosed-preamble", `this ${kind} never ends`, { hint }, place);
  }
}

/** Reads the lines up to `\end<kind>`, with active line ends, and defines a macro as `before`, the lines and `after`. */
function declarer(kind: string, before: string, after: string): Command {
  return primitive(`declare${kind}X`, (engine, self) => {
    const lineEnd = activeCharacter(13);
    const name = readArgument(engine, self);
    const lines = readLines(engine, kind);
    const body = texCode(`${before}\\MetaPrefix\\space\\checkeoln`).concat(lines, texCode(`\\empty${after}`));
    engine.input.pushAll(braced(body));
    engine.input.pushAll(texCode("\\endgroup\\def").concat(lineEnd, texCode(`${NEW_COMMENT_LINE}\\edef`), name));
  });
}

function writer(name: string, prefix: string): Command {
  return primitive(name, (engine) => {
    const file = readDefinable(engine);
    const text = controlSequence(prefix + nameOf(file));
    if (sameMeaning(engine.meaningOf(text), meaningNamed(engine, "empty"))) return;
    const number = engine.meaningOf(file);
    const stream = number?.kind === "constant" ? engine.writeStreams.get(number.value) : undefined;
    const isStock = sameMeaning(meaningNamed(engine, "StreamPut"), macroFromSource(STREAM_PUT));
    if (stream && isStock) stream.write(textOf(engine, [text]), engine.place);
    else engine.input.pushAll([controlSequence("StreamPut"), file, ...braced([text])]);
  });
}

/** Declares `\emptypreamble` and `\emptypostamble`, which have no text of their own. */
export function defineEmptyAmbles(engine: Engine): void {
  for (const kind of ["preamble", "postamble"]) {
    engine.runTokens([
      ...texCode(`\\declare${kind}\\empty${kind}`),
      activeCharacter(13),
      controlSequence(`end${kind}`),
    ]);
  }
}

export function definePreambles(engine: Engine): void {
  const keepLines = "\\begingroup\\catcode13=13 \\catcode32=12 ";
  defineAll(engine, {
    perCent: textMacro("%"),
    DoubleperCent: textMacro("%%"),
    MetaPrefix: textMacro("%%"),
    "dtxkit@percents": textMacro("%%"),
    "dtxkit@endinput": textMacro("\\endinput"),
    "ds@heading": `{${comments("\\MetaPrefix", HEADING)}^^J}`,
    AddGenerationDate: `{\\def\\ds@heading{${comments("\\MetaPrefix", DATED_HEADING)}^^J}}`,
    "org@preamble": stockPreamble(stockNotice("\\outFileName", "\\inFileName")),
    originaldefault: stockPreamble(originalNotice("\\inFileName")),
    "org@postamble": `{\\dtxkit@endinput^^J${comments(PERCENTS, ENDING)}}`,
    currentpreamble: "{\\defaultpreamble}",
    currentpostamble: "{\\defaultpostamble}",
    usepreamble: "#1{\\def\\currentpreamble{#1}}",
    usepostamble: "#1{\\def\\currentpostamble{#1}}",
    nopreamble: "{\\usepreamble\\empty}",
    nopostamble: "{\\usepostamble\\empty}",
    preamble: "{\\usepreamble\\defaultpreamble\\declarepreamble\\defaultpreamble}",
    postamble: "{\\usepostamble\\defaultpostamble\\declarepostamble\\defaultpostamble}",
    declarepreamble: `{${keepLines}\\declarepreambleX}`,
    declarepostamble: `{${keepLines}\\declarepostambleX}`,
    declarepreambleX: declarer("preamble", "\\ds@heading\\ReferenceLines", ""),
    declarepostambleX: declarer("postamble", "", `^^J${comments("\\MetaPrefix", ENDING)}`),
    checkeoln: expandable("checkeoln", () => {
      const first = readArgument(engine);
      return sameMeaning(engine.meaningOf(first[0] ?? END), engine.meaningOf(activeCharacter(13))) ? [] : first;
    }),
    WritePreamble: writer("WritePreamble", "pre@"),
    WritePostamble: writer("WritePostamble", "post@"),
    StreamPut: STREAM_PUT,
  });
  // docstrip declares its stock preamble as it loads, and that leaves this definition behind.
  engine.define(activeCharacter(13), macroFromSource(NEW_COMMENT_LINE));
  alias(engine, "defaultpreamble", "org@preamble");
  alias(engine, "defaultpostamble", "org@postamble");
  for (const name of ["inFileName", "outFileName", "ReferenceLines"]) alias(engine, name, "relax");
}
