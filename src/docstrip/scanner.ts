import { InputError } from "../host/diagnostics.js";
import type { BlockMark } from "./blocks.js";
import type { Guard } from "./guard.js";
import { SOFT_SPACE, type LineCodes } from "./line-codes.js";
import { Lines } from "./lines.js";
import { fromBytes, type SourceText } from "./source-text.js";
import { tagOf, type Tag } from "./tag.js";

/** A line of a source, or a run of lines that share their fate. */
export type Chunk =
  | { kind: "code" | "verbatim" | "meta"; lines: Lines }
  | { kind: "guarded"; lines: Lines; guard: Guard; negated: boolean }
  | ({ kind: "open" | "close"; guard: Guard } & BlockMark)
  | { kind: "module"; name: string }
  | { kind: "fault"; error: InputError };

export interface ChunkTaker {
  take(chunk: Chunk): void;
  /** A run of empty lines gives one, and goes on from one source into the next. */
  afterEmptyLine: boolean;
}

export function afterSoftSpace(text: string): string {
  return text.startsWith(SOFT_SPACE) ? text.slice(1) : text;
}

/** Cuts a source into chunks, up to its `\endinput`, and keeps none. What it finds does not depend on any option. */
export class Scanner {
  /** A measure of its work so far. */
  steps = 0;
  private position = 0;
  /** Where the line last read starts. */
  private offset = 0;
  /** Whole lines around `position`, as text. */
  private window = "";
  private windowStart = 0;

  constructor(
    private readonly source: SourceText,
    private readonly codes: LineCodes,
    private readonly taker: ChunkTaker,
  ) {}

  scan(): void {
    const { taker } = this;
    const { plainRun } = this.codes;
    for (; this.hasMore(); this.steps++) {
      plainRun.lastIndex = this.position - this.windowStart;
      const run = plainRun.exec(this.window)!;
      if (run[0] !== "") {
        this.position += run[0].length;
        this.addRun(run);
        taker.afterEmptyLine = run[1]?.endsWith("\n\n") ?? false;
        continue;
      }
      const line = this.readLine();
      if (line === "\\endinput") break;
      if (line !== "" || !taker.afterEmptyLine) this.addLine(line);
      taker.afterEmptyLine = line === "";
    }
  }

  /** Takes one line that has been read elsewhere, and starts no verbatim block. */
  scanLine(line: string, offset: number): void {
    this.offset = offset;
    this.addLine(line);
  }

  private hasMore(): boolean {
    const { position, source } = this;
    if (position < this.windowStart + this.window.length) return true;
    this.windowStart = position;
    this.window = source.linesFrom(position);
    this.steps += this.window.length >> 8;
    return this.window !== "";
  }

  private readLine(): string {
    const { window, windowStart } = this;
    const start = (this.offset = this.position) - windowStart;
    const end = window.indexOf("\n", start);
    this.position = windowStart + end + 1;
    return this.codes.read(window.slice(start, end));
  }

  /** Takes a match of `plainRun` that ends at the current position. */
  private addRun({ 1: code, 2: guarded, 3: lineTag, 4: mark, 5: blockTag }: RegExpExecArray): void {
    const { source } = this;
    const offset = (this.offset = this.position - ((code ?? guarded ?? mark)?.length ?? 0));
    if (code) this.taker.take({ kind: "code", lines: new Lines(source, offset, code, true) });
    else if (guarded) this.addGuarded(this.checked(lineTag!), new Lines(source, offset, guarded, false, lineTag));
    else if (mark) this.addMark(this.checked(blockTag!));
  }

  private addLine(line: string): void {
    if (!line.startsWith("%")) return this.taker.take({ kind: "code", lines: this.lineOf(line) });
    const rest = afterSoftSpace(line.slice(1));
    if (rest.startsWith("%")) this.taker.take({ kind: "meta", lines: this.lineOf(rest.slice(1)) });
    else if (rest.startsWith("<")) this.addGuardLine(afterSoftSpace(rest.slice(1)));
  }

  private addGuardLine(rest: string): void {
    if (rest.startsWith("<")) return this.addVerbatim(rest.slice(1));
    const end = rest.indexOf(">");
    if (end < 0) {
      const hint = "end the guard with >, or write a space after % if this line is a comment.";
      this.fault("guard-syntax", "this guard has no >", hint, 1, rest.length + 2);
    } else if (!rest.startsWith("@") || !this.codes.hasModules) {
      const tag = this.checked(`%<${rest.slice(0, end + 1)}`);
      if (tag.sign === "*" || tag.sign === "/") this.addMark(tag);
      else this.addGuarded(tag, this.lineOf(rest.slice(end + 1)));
    } else if (rest.startsWith("@@=")) {
      this.taker.take({ kind: "module", name: this.codes.write(rest.slice(3, end)) });
    } else {
      this.fault("guard-syntax", "a guard cannot start with @", "to name a module, write %<@@=name>.", 3, end);
    }
  }

  private addMark({ sign, expression, guard }: Tag): void {
    const { source, offset } = this;
    this.taker.take({ kind: sign === "*" ? "open" : "close", source, offset, expression, guard });
  }

  private addGuarded({ sign, guard }: Tag, lines: Lines): void {
    this.taker.take({ kind: "guarded", lines, guard, negated: sign === "-" });
  }

  private checked(text: string): Tag {
    const tag = tagOf(text);
    if (!tag.fault) return tag;
    const message = `in the guard <${this.shown(tag.expression)}>, ${this.shown(tag.fault.problem)}`;
    const hint = "join options with & and |, negate one with !, and group them with ( ).";
    const before = this.shown(tag.expression.slice(0, tag.fault.index));
    this.fault("guard-syntax", message, hint, 3 + tag.sign.length + before.length, 1);
    return tag;
  }

  private addVerbatim(tag: string): void {
    const { offset: start, position: offset } = this;
    let text = "";
    for (; this.hasMore(); this.steps++) {
      const line = this.readLine();
      if (line === `%${tag}`) return this.taker.take({ kind: "verbatim", lines: new Lines(this.source, offset, text) });
      text += this.written(line);
    }
    this.offset = start;
    const hint = `end it with a line that reads %${this.shown(tag)}`;
    this.fault("verbatim-unclosed", "the source ends inside this verbatim block", hint, 1, tag.length + 3);
  }

  private lineOf(line: string): Lines {
    return new Lines(this.source, this.offset, this.written(line));
  }

  private written(line: string): string {
    if (this.codes.isPlain(line)) return `${line}\n`;
    const markup = this.codes.findMarkup(line);
    if (markup) {
      const message = `the batch file makes ${markup} markup for TeX, which dtxkit cannot follow in a source`;
      this.fault("docstrip-unsupported", message, `give ${markup} category code 12 before \\generate.`, 1, line.length);
    }
    return `${this.codes.write(line)}\n`;
  }

  private shown(text: string): string {
    return fromBytes(text.replaceAll(SOFT_SPACE, " "));
  }

  private fault(id: string, message: string, hint: string, column: number, length: number): void {
    const error = new InputError(id, message, this.source.placeOf(this.offset, column), { hint, length });
    this.taker.take({ kind: "fault", error });
  }
}
