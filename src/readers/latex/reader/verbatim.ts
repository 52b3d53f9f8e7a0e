/** Text as it was typed. It comes straight from the file where it can, and else from tokens already made. */
import { nextNonSpace, readBalanced, readDelimited } from "../../../tex/arguments.js";
import { showToken } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import {
  BEGIN_GROUP,
  braced,
  categoryOf,
  controlSequence,
  END,
  IGNORED,
  isActive,
  isNamed,
  LETTER,
  nameOf,
  other,
  OTHER,
  PAR,
  SPACER,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import type { LatexReader } from "./reader.js";

const END_ENVIRONMENT = controlSequence("end");

/** Tokens as they were most likely typed: a space follows a command only where one is needed. */
export function sourceOf(tokens: Tokens): string {
  let source = "";
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    source += showToken(token);
    const letterFollows = categoryOf(tokens[index + 1] ?? END) === LETTER;
    if (letterFollows && isNamed(token) && !isActive(token) && /^[a-z@]/i.test(nameOf(token))) source += " ";
  }
  return source;
}

/** Whether this is the prose of a `.dtx`, where each line starts with a `%` that counts for nothing. */
export function inDocumentedSource(engine: Engine): boolean {
  return engine.state.categories.at(37).value === IGNORED;
}

/** The text up to `delimiter`, which ends on this line. */
export function readVerbatimUntil(engine: Engine, delimiter: string): string {
  const { input } = engine;
  const tokens: Token[] = [];
  while (input.hasPending) {
    const token = input.outsideCell(() => input.next());
    if (showToken(token) === delimiter) return sourceOf(tokens);
    if (showToken(token) === `\\${delimiter}`) return `${sourceOf(tokens)}\\`;
    tokens.push(token);
  }
  const file = input.directFile;
  const rest = file?.peekRest() ?? "";
  const end = rest.indexOf(delimiter);
  if (end < 0) {
    (engine.client as LatexReader).report(
      "warning",
      "unclosed-verbatim",
      `this verbatim text has no closing ${delimiter}`,
      {
        hint: "it was ended at the end of the line.",
      },
    );
  }
  file?.skip(end < 0 ? rest.length : end + delimiter.length);
  return sourceOf(tokens) + (end < 0 ? rest : rest.slice(0, end));
}

/** The next character, whatever its category. */
export function readVerbatimCharacter(engine: Engine): string {
  const file = engine.input.directFile;
  const [character] = file?.peekRest() ?? "";
  if (!file || character === undefined) return showToken(engine.input.next());
  file.skip(character.length);
  return character;
}

/** A verbatim argument: in braces, or between two of any other character. */
export function readVerbatimArgument(engine: Engine): string {
  const first = nextNonSpace(engine);
  if (categoryOf(first) !== BEGIN_GROUP) return readVerbatimUntil(engine, showToken(first));
  const file = engine.input.directFile;
  const rest = file?.peekRest() ?? "";
  for (let index = 0, depth = 1; index < rest.length; index++) {
    if (rest[index] === "{") depth++;
    if (rest[index] !== "}" || --depth > 0) continue;
    file?.skip(index + 1);
    if (engine.input.cell) engine.input.cell.braces--;
    return rest.slice(0, index);
  }
  return sourceOf(readBalanced(engine));
}

/** As `readVerbatimArgument`, but it may run over several lines, each ended by a `^^M`. */
export function readLongVerbatimArgument(engine: Engine): Tokens {
  const first = nextNonSpace(engine);
  if (isNamed(first) && !isActive(first)) return stringTokens(showToken(first));
  const isBraced = categoryOf(first) === BEGIN_GROUP;
  engine.beginGroup();
  engine.setCategory(`\\$&#^_%~|"< \t\r${isBraced ? "" : `{}${nameOf(first)}`}`, OTHER);
  try {
    return stringTokens(
      sourceOf(isBraced ? readBalanced(engine) : readDelimited(engine, [other(nameOf(first) || "|")])),
    );
  } finally {
    engine.endGroup();
  }
}

/** Whether `character` comes next on this line. It looks without reading on, so a verbatim body stays untouched. */
export function nextOnLineIs(engine: Engine, character: string): boolean {
  const { input } = engine;
  if (!input.hasPending) return input.directFile?.peekRest().trimStart().startsWith(character) ?? false;
  return showToken(input.peek()) === character;
}

export interface VerbatimBody {
  /** Without the line of `\begin`, unless there is text on it, nor that of `\end`. */
  lines: string[];
  /** The source line of the first. */
  firstLine: number;
}

function escaped(name: string): string {
  return name.replace(/[^\w@]/g, "\\$&");
}

/** Takes the pending tokens, but no more than it needs to find the `\end` of one of these environments. */
function pendingUpToEnd({ input }: Engine, names: string[]): { pending: Token[]; inTokens: number } {
  const pending: Token[] = [];
  for (let lastEnd = -1; input.hasPending;) {
    const token = input.next();
    if (token === END_ENVIRONMENT) lastEnd = pending.length;
    pending.push(token);
    if (lastEnd < 0 || showToken(token) !== "}") continue;
    if (names.includes(sourceOf(pending.slice(lastEnd + 2, -1)))) return { pending, inTokens: lastEnd };
    lastEnd = -1;
  }
  return { pending, inTokens: -1 };
}

/**
 * Reads up to the `\end` of one of these environments, and leaves that to be carried out.
 * `before` is a pattern that must precede the `\end`.
 */
export function readVerbatimBody(engine: Engine, names: string[], before = ""): VerbatimBody {
  const { input, place } = engine;
  const { pending, inTokens } = pendingUpToEnd(engine, names);
  const file = input.directFile;
  if (inTokens >= 0 || !file) {
    const body = inTokens < 0 ? pending : pending.slice(0, inTokens);
    input.pushAll(pending.slice(body.length));
    const lines = body.map((token, index) =>
      token === PAR ? "\n" : sourceOf([token]) + spaceBetween(token, body[index + 1]),
    );
    return { lines: lines.join("").trim().split(/\r|\n/), firstLine: place.line };
  }
  const ending = `\\\\end *\\{(${names.map(escaped).join("|")})\\}`;
  const first = file.peekRest();
  const onFirstLine = new RegExp(ending).exec(first);
  if (onFirstLine) file.skip(onFirstLine.index + onFirstLine[0].length);
  const rest = onFirstLine ? undefined : file.takeLinesUntil(new RegExp(before + ending, "g"));
  const name = (onFirstLine ?? rest?.match)?.[1];
  if (name === undefined) {
    input.pushAll(pending);
    engine.fail("unclosed-environment", `\\begin{${names[0]}} has no \\end{${names[0]}}`, {
      hint: "its body was read as ordinary text.",
    });
  }
  input.pushAll([
    ...pending.filter((token) => categoryOf(token) !== SPACER),
    END_ENVIRONMENT,
    ...braced(stringTokens(name)),
  ]);
  const lines = rest ? rest.text.split("\n") : [];
  if (/^%?\s*$/.test(lines.at(-1) ?? "-")) lines.pop();
  const opening = onFirstLine ? first.slice(0, onFirstLine.index) : first;
  const hasOpening = !/^\s*(%|\^\^A.*)?$/.test(opening);
  return { lines: hasOpening ? [opening, ...lines] : lines, firstLine: place.line + (hasOpening ? 0 : 1) };
}

function spaceBetween(token: Token, next: Token | undefined): string {
  return next !== undefined && sourceOf([token, next]).length > sourceOf([token]).length + sourceOf([next]).length
    ? " "
    : "";
}

/** Lines of a verbatim body as a block shows them: in a `.dtx`, without the `%` that starts each. */
export function shownLines(engine: Engine, lines: string[]): string {
  const shown = inDocumentedSource(engine) ? lines.map((line) => line.replace(/^%/, "")) : lines;
  return shown.map((line) => expandTabs(line.trimEnd())).join("\n");
}

/** As the starred forms show a line. TeX has dropped the spaces at its end. */
export function withVisibleSpaces(line: string): string {
  return line.trimEnd().replaceAll(" ", "␣");
}

export function expandTabs(line: string, width = 8): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((done, part) => done + " ".repeat(width - (done.length % width)) + part);
}
