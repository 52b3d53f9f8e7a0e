import {
  expandFully,
  nextNonSpaceNonRelax,
  readBalanced,
  readDefinable,
  readExpandedText,
  readGeneralText,
} from "../arguments.js";
import { showTokens } from "../display.js";
import type { Engine } from "../engine.js";
import { assignment, constantMacro, expandable, primitive, type Assignment } from "../meaning.js";
import { scanInteger, scanKeyword, skipEquals } from "../numbers.js";
import { Tokenizer } from "../tokenizer.js";
import {
  ACTION,
  BEGIN_GROUP,
  categoryOf,
  depthChange,
  END,
  isNamed,
  nameOf,
  stringTokens,
  type Token,
  type Tokens,
} from "../tokens.js";

const SHELL_STREAM = 18;

/** A file name: up to a space, in quotes, or in braces. */
export function scanFileName(engine: Engine): string {
  let token = nextNonSpaceNonRelax(engine);
  if (categoryOf(token) === BEGIN_GROUP) {
    return showTokens(engine, expandFully(engine, readBalanced(engine)))
      .replaceAll('"', "")
      .trim();
  }
  let name = "";
  for (
    let quoted = false;
    token !== END && !isNamed(token) && categoryOf(token) !== ACTION;
    token = engine.nextExpanded()
  ) {
    const character = nameOf(token);
    if (character === " " && !quoted) return name;
    if (character === '"') quoted = !quoted;
    else name += character;
    engine.spend(2);
  }
  engine.input.push(token);
  return name;
}

/** Tokens as the text of a file, with `\n` for `\newlinechar`. */
export function writtenText(engine: Engine, tokens: Tokens): string {
  const text = showTokens(engine, tokens);
  const newLine = engine.state.newLineChar.value;
  engine.spend(text.length >> 1);
  return newLine < 0 || newLine > 255 ? text : text.replaceAll(String.fromCharCode(newLine), "\n");
}

export function inputFile(engine: Engine, name: string): void {
  if (engine.client.input?.(name)) return;
  const file = engine.client.findFile(name);
  if (!file)
    engine.fail("missing-file", `the file ${name} is not there`, {
      hint: "if it lies elsewhere, name its folder with --tex-path.",
    });
  engine.open(file);
}

/** Reads `text` as if it stood in the source at this place. */
export function scanText(engine: Engine, text: string): void {
  const { file, line } = engine.place;
  engine.open({ path: file, text, isMade: true }, line);
}

/** Reads lines until the braces balance. At the end of the file it closes the stream and gives an empty line. */
function readLines(engine: Engine, stream: number, verbatim: boolean): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  do {
    let lines = engine.readStreams.get(stream);
    const open = lines?.advanceLine();
    if (!lines || !open) {
      // Nobody is at the terminal, so a question there is answered with yes.
      lines = new Tokenizer(lines ? "\n" : "y", "", engine.state);
      lines.advanceLine();
      engine.readStreams.delete(stream);
    }
    if (verbatim) {
      const endLine = engine.state.endLineChar.value;
      return stringTokens(lines.peekRest() + (endLine >= 0 && endLine < 256 ? String.fromCharCode(endLine) : ""));
    }
    for (let token = lines.nextInLine(); token !== END; token = lines.nextInLine()) {
      depth += depthChange(token);
      if (depth < 0) return tokens;
      tokens.push(token);
    }
    if (!open) break;
  } while (depth > 0);
  return tokens;
}

function lineReader(name: string, verbatim: boolean): Assignment {
  return assignment(name, (engine, { global }) => {
    const stream = scanInteger(engine);
    if (!scanKeyword(engine, "to")) engine.fail("missing-keyword", `\\${name} needs "to"`);
    engine.define(readDefinable(engine), constantMacro(readLines(engine, stream, verbatim)), global);
  });
}

function closeOutput(engine: Engine, stream: number): void {
  engine.writeStreams.get(stream)?.close();
  engine.writeStreams.delete(stream);
}

/** Closes the files that are still open when a job ends. */
export function closeOutputs(engine: Engine): void {
  for (const stream of engine.writeStreams.keys()) closeOutput(engine, stream);
}

function write(engine: Engine, stream: number, text: Tokens): void {
  const line = writtenText(engine, expandFully(engine, text));
  const output = engine.writeStreams.get(stream);
  engine.spend(20);
  if (output) output.write(line, engine.place);
  else if (stream === SHELL_STREAM && engine.client.shellEscape) engine.client.shellEscape(line);
  else if (stream === SHELL_STREAM) {
    engine.host.diagnostics.report("warning", "shell-escape", `\\write18 runs nothing: ${line}`, engine.place);
  } else if (stream >= 0) engine.client.message(line);
}

/** Each reads its arguments, and gives the work that is done at once or when the page is shipped out. */
const OUTPUT_COMMANDS: Record<string, (engine: Engine) => () => void> = {
  openout(engine) {
    const stream = scanInteger(engine);
    skipEquals(engine);
    const name = scanFileName(engine);
    engine.spend(200);
    return () => {
      closeOutput(engine, stream);
      engine.writeStreams.set(stream, engine.client.openOutput(name));
    };
  },
  closeout(engine) {
    const stream = scanInteger(engine);
    return () => closeOutput(engine, stream);
  },
  write(engine) {
    const stream = scanInteger(engine);
    const text = readGeneralText(engine);
    return () => write(engine, stream, text);
  },
};

export const filePrimitives = [
  expandable("input", (engine) => inputFile(engine, scanFileName(engine))),
  expandable("endinput", ({ input }) => {
    if (input.file) input.file.ending = true;
  }),
  expandable("scantokens", (engine) => scanText(engine, `${writtenText(engine, readGeneralText(engine))}\n`)),
  primitive("openin", (engine) => {
    const stream = scanInteger(engine);
    skipEquals(engine);
    const file = engine.client.findFile(scanFileName(engine), stream);
    engine.spend(200);
    if (file) engine.readStreams.set(stream, new Tokenizer(file.text, file.path, engine.state));
    else engine.readStreams.delete(stream);
  }),
  primitive("closein", (engine) => void engine.readStreams.delete(scanInteger(engine))),
  lineReader("read", false),
  lineReader("readline", true),
  ...Object.entries(OUTPUT_COMMANDS).map(([name, prepare]) =>
    primitive(name, (engine) => {
      const work = prepare(engine);
      if (engine.client.defer) engine.client.defer(work);
      else work();
    }),
  ),
  primitive("immediate", (engine) => {
    const token = engine.nextExpanded();
    const meaning = engine.meaningOf(token);
    const isOutput = meaning?.kind === "command" && Object.hasOwn(OUTPUT_COMMANDS, meaning.name);
    if (isOutput) OUTPUT_COMMANDS[meaning.name]!(engine)();
    else engine.input.push(token);
  }),
  primitive("message", (engine) => engine.client.message(writtenText(engine, readExpandedText(engine)))),
];
