import type { Place } from "../host/diagnostics.js";
import { Cell, CellTable } from "./scopes.js";
import { plainCategory, type Syntax } from "./state.js";
import {
  ACTIVE,
  activeCharacter,
  characterToken,
  COMMENT,
  controlSequence,
  END,
  END_OF_LINE,
  ESCAPE,
  IGNORED,
  INVALID,
  LETTER,
  OTHER,
  PAR,
  SPACE,
  SPACER,
  SUPERSCRIPT,
  type Token,
} from "./tokens.js";

const NEW_LINE = 0;
const MID_LINE = 1;
const SKIPPING_BLANKS = 2;
const WIDE_CARETS = /^(.)\1{3}([0-9a-f]{4})/;
const HEX_PAIR = /^[0-9a-f]{2}$/;

/** A tokenizer's place in its text. */
export type Mark = [lineStart: number, lineNumber: number, index: number, state: number, lineEnd: number];

/** Turns text into tokens a line at a time, by the category codes of the moment. Lines end in `\n`. */
export class Tokenizer {
  readonly file: string;
  lineNumber: number;
  /** `\endinput` was seen: the current line is the last. */
  ending = false;
  /** `\everyeof` has been inserted. */
  finished = false;
  /** The job made its text. */
  isMade = false;
  /** See `TextFile`. */
  isCode = false;
  readonly text: string;
  private readonly syntax: Syntax;
  private lineStart = 0;
  private nextLineStart = 0;
  /** The current line, with its end-of-line character. */
  private line = "";
  private contentLength = 0;
  private index = 0;
  private state = NEW_LINE;

  constructor(text: string, file: string, syntax: Syntax, firstLine = 1) {
    this.text = text;
    this.file = file;
    this.syntax = syntax;
    this.lineNumber = firstLine - 1;
  }

  get column(): number {
    return Math.max(1, Math.min(this.index, this.contentLength));
  }

  get place(): Place {
    return { file: this.file, line: Math.max(1, this.lineNumber), column: this.column };
  }

  /** How far it has read, as one number. */
  get offset(): number {
    return this.lineStart + this.index;
  }

  get mark(): Mark {
    const lineEnd = this.line.length > this.contentLength ? this.line.charCodeAt(this.contentLength) : -1;
    return [this.nextLineStart === 0 ? -1 : this.lineStart, this.lineNumber, this.index, this.state, lineEnd];
  }

  moveTo([lineStart, lineNumber, index, state, lineEnd]: Mark): void {
    this.startLine(lineStart, lineEnd);
    this.lineNumber = lineNumber;
    this.index = index;
    this.state = state;
  }

  next(): Token {
    for (;;) {
      const token = this.nextInLine();
      if (token !== END || !this.advanceLine()) return token;
    }
  }

  /** The next token of the current line, or `END`. */
  nextInLine(): Token {
    const { categories } = this.syntax;
    while (this.index < this.line.length) {
      let code = this.line.codePointAt(this.index)!;
      let category = (categories.low[code] ?? categories.at(code)).value;
      const escaped = category === SUPERSCRIPT ? this.caretsAt(this.index) : undefined;
      this.index += escaped?.length ?? (code > 0xffff ? 2 : 1);
      if (escaped) category = categories.at((code = escaped.code)).value;
      switch (category) {
        case ESCAPE:
          return this.readName();
        case SPACER:
          if (this.state !== MID_LINE) continue;
          this.state = SKIPPING_BLANKS;
          return SPACE;
        case END_OF_LINE:
          this.index = this.line.length;
          if (this.state === SKIPPING_BLANKS) continue;
          return this.state === NEW_LINE ? PAR : SPACE;
        case COMMENT:
          this.index = this.line.length;
          continue;
        case IGNORED:
        case INVALID:
          continue;
        default:
          this.state = MID_LINE;
          return category === ACTIVE ? activeCharacter(code) : characterToken(code, category);
      }
    }
    return END;
  }

  /** Adds the letters, other characters and single spaces that come next in this line to `tokens`. */
  takeCharacters(tokens: Token[]): void {
    const { line, contentLength } = this;
    const { low } = this.syntax.categories;
    let { index, state } = this;
    for (let length = tokens.length; index < contentLength; index++) {
      const code = line.charCodeAt(index);
      const category = low[code]?.value;
      if (category === LETTER || category === OTHER) {
        tokens[length++] = (code << 4) | category;
        state = MID_LINE;
      } else if (category === SPACER && state === MID_LINE) {
        tokens[length++] = SPACE;
        state = SKIPPING_BLANKS;
      } else break;
    }
    this.index = index;
    this.state = state;
  }

  /** The letters, other characters and single spaces that come next in this line, without making tokens. */
  takeText(): string {
    if (this.state !== MID_LINE) return "";
    const { line, index: start } = this;
    const { categories } = this.syntax;
    let index = start;
    let afterSpace = false;
    for (; index < this.contentLength; index++) {
      const code = line.charCodeAt(index);
      const category = (categories.low[code] ?? categories.at(code)).value;
      if (category === LETTER || (category === OTHER && code !== 32 && code < 0xd800)) afterSpace = false;
      else if (category === SPACER && code === 32 && !afterSpace) afterSpace = true;
      else break;
    }
    if (afterSpace) this.state = SKIPPING_BLANKS;
    this.index = index;
    return line.slice(start, index);
  }

  /** What is left of the current line, as it was typed. */
  peekRest(): string {
    return this.line.slice(this.index, this.contentLength);
  }

  /** Passes over characters of the current line. */
  skip(count: number): void {
    this.index += count;
    this.state = MID_LINE;
  }

  /** The lines that have not been begun. */
  get unreadLines(): string {
    return this.ending ? "" : this.text.slice(this.nextLineStart);
  }

  /** Whether the end of the current line has been read too. */
  get lineIsSpent(): boolean {
    return this.index >= this.line.length;
  }

  /** Drops the rest of the current line and moves to the next. False at the end of the file. */
  advanceLine(): boolean {
    const { text, nextLineStart: start } = this;
    if (this.ending || start >= text.length) {
      this.index = this.line.length;
      return false;
    }
    this.startLine(start, this.syntax.endLineChar.value);
    return true;
  }

  private startLine(start: number, endLineChar: number): void {
    const { text } = this;
    this.lineStart = start;
    let end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    this.nextLineStart = end + 1;
    while (end > start && text.charCodeAt(end - 1) === 32) end--;
    this.contentLength = end - start;
    this.line =
      text.slice(start, end) + (endLineChar >= 0 && endLineChar < 256 ? String.fromCharCode(endLineChar) : "");
    this.index = 0;
    this.state = NEW_LINE;
    this.lineNumber++;
  }

  /**
   * Takes the text from the next line up to the first match of `end`, a global pattern, in one piece.
   * Reading goes on after the match. Without a match nothing is taken.
   */
  takeLinesUntil(end: RegExp): { text: string; match: RegExpExecArray } | undefined {
    const { text, nextLineStart: start } = this;
    end.lastIndex = start;
    const match = end.exec(text);
    if (!match) return undefined;
    for (let at = text.indexOf("\n", start); at >= 0 && at < match.index; at = text.indexOf("\n", at + 1)) {
      this.lineNumber++;
      this.nextLineStart = at + 1;
    }
    const column = match.index + match[0].length - this.nextLineStart;
    this.advanceLine();
    this.skip(Math.min(column, this.contentLength));
    return { text: text.slice(start, match.index), match };
  }

  private readName(): Token {
    const { line, index: start } = this;
    const { categories } = this.syntax;
    let name = "";
    let from = start;
    let end = start;
    let category = OTHER;
    while (end < line.length) {
      const code = line.codePointAt(end)!;
      category = (categories.low[code] ?? categories.at(code)).value;
      const escaped = category === SUPERSCRIPT ? this.caretsAt(end) : undefined;
      if (escaped) category = categories.at(escaped.code).value;
      if (category !== LETTER && end > start) {
        category = LETTER;
        break;
      }
      if (escaped) {
        name += line.slice(from, end) + String.fromCharCode(escaped.code);
        from = end + escaped.length;
      }
      end += escaped?.length ?? (code > 0xffff ? 2 : 1);
      if (category !== LETTER) break;
    }
    this.state = category === LETTER || category === SPACER ? SKIPPING_BLANKS : MID_LINE;
    this.index = end;
    return controlSequence(name + line.slice(from, end));
  }

  /** The character that `^^M` or `^^e9` stands for, if one is at `at`. */
  private caretsAt(at: number): { code: number; length: number } | undefined {
    const { line } = this;
    const third = line.charCodeAt(at + 2);
    if (line[at + 1] !== line[at] || !(third < 128)) return undefined;
    const wide = this.syntax.unicode && line[at + 2] === line[at] ? WIDE_CARETS.exec(line.slice(at, at + 8)) : null;
    if (wide) return { code: Number.parseInt(wide[2]!, 16), length: 8 };
    const pair = line.slice(at + 2, at + 4);
    return HEX_PAIR.test(pair) ? { code: Number.parseInt(pair, 16), length: 4 } : { code: third ^ 64, length: 3 };
  }
}

const builtInSyntax: Syntax = {
  categories: new CellTable((code) => (code === 64 ? LETTER : plainCategory(code))),
  endLineChar: new Cell(-1),
};

/** Tokenizes TeX code of dtxkit's own: `@` is a letter, and line ends and indents count for nothing. */
export function tokenize(source: string, syntax: Syntax = builtInSyntax): Token[] {
  const tokenizer = new Tokenizer(source, "", syntax);
  const tokens: Token[] = [];
  for (let token = tokenizer.next(); token !== END; token = tokenizer.next()) tokens.push(token);
  return tokens;
}
