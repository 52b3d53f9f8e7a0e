import { InputError } from "../host/diagnostics.js";
import { parseGuard, type Guard } from "./guard.js";
import { SOFT_SPACE, type LineCodes } from "./line-codes.js";
import { Span, type Lines } from "./lines.js";
import { fromBytes, type SourceText } from "./source-text.js";

/** A line of a source, or a run of lines that share their fate. `offset` is where it starts. */
export type Chunk = { offset: number } & (
  | { kind: "code" | "verbatim" | "meta"; lines: Lines }
  | { kind: "guarded"; lines: Lines; guard: Guard; negated: boolean }
  | { kind: "open"; expression: string; guard: Guard }
  | { kind: "close"; expression: string }
  | { kind: "module"; name: string }
  | { kind: "fault"; error: InputError }
);

export interface Scan {
  chunks: Chunk[];
  /** Whether the first and the last line are empty: a run of empty lines goes on from one source into the next. */
  startsEmpty: boolean;
  /** Absent when the source has no line at all. */
  endsEmpty?: boolean;
}

const WINDOW = 32_768;
const NEVER: Guard = { steps: [] };

export function afterSoftSpace(text: string): string {
  return text.startsWith(SOFT_SPACE) ? text.slice(1) : text;
}

/** Cuts a source into chunks, up to its `\endinput`. What it finds does not depend on any option. */
export class Scanner {
  private position = 0;
  private chunks: Chunk[] = [];
  private readonly guards = new Map<string, Guard>();
  /** Where the line last read starts. */
  private offset = 0;

  constructor(
    private readonly source: SourceText,
    private readonly codes: LineCodes,
  ) {}

  scan(): Scan {
    const { source, chunks } = this;
    const { codeRun, guardedRun } = this.codes;
    let window = "";
    let windowStart = 0;
    let startsEmpty = false;
    let endsEmpty: boolean | undefined;
    while (this.position < source.length) {
      if (this.position >= windowStart + window.length) {
        windowStart = this.position;
        window = source.slice(windowStart, source.endOfLine(windowStart + WINDOW));
      }
      const index = (codeRun.lastIndex = guardedRun.lastIndex = this.position - windowStart);
      const code = codeRun.exec(window)?.[1];
      if (codeRun.lastIndex > index) {
        this.position = windowStart + codeRun.lastIndex;
        const offset = this.position - (code?.length ?? 0);
        if (code) chunks.push({ kind: "code", offset, lines: new Span(source, offset, this.position) });
        endsEmpty = code?.endsWith("\n\n") ?? false;
        continue;
      }
      const guardLength = guardedRun.exec(window)?.[1]?.length;
      if (guardLength) {
        const offset = (this.offset = this.position);
        this.position = windowStart + guardedRun.lastIndex;
        const lines = new Span(source, offset, this.position, guardLength);
        this.addGuardLine(source.slice(offset + 2, offset + guardLength), lines);
        endsEmpty = false;
        continue;
      }
      const line = this.readLine();
      if (line === undefined || line === "\\endinput") break;
      if (line === "" && this.offset === 0) startsEmpty = true;
      if (line !== "" || !endsEmpty) this.addLine(line);
      endsEmpty = line === "";
    }
    return { chunks, startsEmpty, endsEmpty };
  }

  /** The chunks of one line that has been read elsewhere, and starts no verbatim block. */
  scanLine(line: string, offset: number): Chunk[] {
    this.chunks = [];
    this.offset = offset;
    this.addLine(line);
    return this.chunks;
  }

  private readLine(): string | undefined {
    if (this.position >= this.source.length) return undefined;
    this.offset = this.position;
    this.position = this.source.endOfLine(this.offset);
    return this.codes.read(this.source.slice(this.offset, this.position - 1));
  }

  private addLine(line: string): void {
    const { offset } = this;
    if (!line.startsWith("%"))
      return void this.chunks.push({ kind: "code", offset, lines: { text: this.written(line) } });
    const rest = afterSoftSpace(line.slice(1));
    if (rest.startsWith("%")) this.chunks.push({ kind: "meta", offset, lines: { text: this.written(rest.slice(1)) } });
    else if (rest.startsWith("<")) this.addGuardLine(afterSoftSpace(rest.slice(1)));
  }

  private addGuardLine(rest: string, run?: Lines): void {
    const { offset, chunks } = this;
    const sign = /^[*/+<-]?/.exec(rest)?.[0] ?? "";
    if (sign === "<") return this.addVerbatim(rest.slice(1));
    const end = rest.indexOf(">");
    if (end < 0) {
      const hint = "end the guard with >, or write a space after % if this line is a comment.";
      return this.fault("guard-syntax", "this guard has no >", hint, 1, rest.length + 2);
    }
    const expression = rest.slice(sign.length, end);
    if (sign === "/") {
      chunks.push({ kind: "close", offset, expression });
    } else if (rest.startsWith("@") && this.codes.hasModules) {
      if (rest.startsWith("@@=")) chunks.push({ kind: "module", offset, name: this.codes.write(expression.slice(3)) });
      else this.fault("guard-syntax", "a guard cannot start with @", "to name a module, write %<@@=name>.", 3, end);
    } else {
      const guard = this.guards.get(expression) ?? this.parse(expression, 3 + sign.length);
      if (sign === "*") return void chunks.push({ kind: "open", offset, expression, guard });
      const lines = run ?? { text: this.written(rest.slice(end + 1)) };
      chunks.push({ kind: "guarded", offset, guard, negated: sign === "-", lines });
    }
  }

  private parse(expression: string, column: number): Guard {
    const guard = parseGuard(expression.replaceAll(SOFT_SPACE, ""));
    if ("steps" in guard) {
      this.guards.set(expression, guard);
      return guard;
    }
    const message = `in the guard <${this.shown(expression)}>, ${this.shown(guard.problem)}`;
    const hint = "join options with & and |, negate one with !, and group them with ( ).";
    this.fault("guard-syntax", message, hint, column + guard.index, 1);
    return NEVER;
  }

  private addVerbatim(tag: string): void {
    const start = this.offset;
    const lines: string[] = [];
    const offset = this.position;
    for (let line = this.readLine(); line !== `%${tag}`; line = this.readLine()) {
      if (line === undefined) {
        this.offset = start;
        const hint = `end it with a line that reads %${this.shown(tag)}`;
        return this.fault("verbatim-unclosed", "the source ends inside this verbatim block", hint, 1, tag.length + 3);
      }
      lines.push(this.written(line));
    }
    this.chunks.push({ kind: "verbatim", offset, lines: { text: lines.join("") } });
  }

  private written(line: string): string {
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
    this.chunks.push({ kind: "fault", offset: this.offset, error });
  }
}
