import { InputError } from "../host/diagnostics.js";
import type { BlockMark } from "./blocks.js";
import { parseGuard, type Guard } from "./guard.js";
import { SOFT_SPACE, type LineCodes } from "./line-codes.js";
import { rewritten, Span, type Lines } from "./lines.js";
import { fromBytes, type SourceText } from "./source-text.js";

/** A line of a source, or a run of lines that share their fate. */
export type Chunk =
  | { kind: "code" | "verbatim" | "meta"; lines: Lines }
  | { kind: "guarded"; lines: Lines; guard: Guard; negated: boolean }
  | ({ kind: "open" | "close"; guard: Guard } & BlockMark)
  | { kind: "module"; name: string }
  | { kind: "fault"; error: InputError };

export interface Scan {
  chunks: Chunk[];
  /** Whether the first and the last line are empty: a run of empty lines goes on from one source into the next. */
  startsEmpty: boolean;
  /** Absent when the source has no line at all. */
  endsEmpty?: boolean;
}

/** How a guard's line starts, such as `%<*package>`, and its parts. */
interface Tag {
  text: string;
  sign: string;
  expression: string;
  guard: Guard;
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
  private readonly tags = new Map<string, Tag>();
  /** Where the line last read starts. */
  private offset = 0;

  constructor(
    private readonly source: SourceText,
    private readonly codes: LineCodes,
  ) {}

  scan(): Scan {
    const { source, chunks } = this;
    const { plainRun } = this.codes;
    const { length } = source;
    let window = "";
    let windowStart = 0;
    let startsEmpty = false;
    let endsEmpty: boolean | undefined;
    while (this.position < length) {
      if (this.position >= windowStart + window.length) {
        windowStart = this.position;
        window = source.slice(windowStart, source.endOfLine(windowStart + WINDOW));
      }
      plainRun.lastIndex = this.position - windowStart;
      const run = plainRun.exec(window)!;
      if (run[0] !== "") {
        this.position += run[0].length;
        this.addRun(run);
        endsEmpty = run[1]?.endsWith("\n\n") ?? false;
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

  /** Takes a match of `plainRun` that ends at the current position. */
  private addRun({ 1: code, 2: guarded, 3: lineTag, 4: mark, 5: blockTag }: RegExpExecArray): void {
    const { source } = this;
    const extent = (code ?? guarded ?? mark)?.length ?? 0;
    const offset = (this.offset = this.position - extent);
    const text = lineTag ?? blockTag;
    if (text) {
      // A part of the window would keep all of it in memory.
      const tag = this.tags.get(text) ?? this.parseTag(source.slice(offset, offset + text.length));
      if (mark) this.addMark(tag);
      else this.addGuarded(tag, new Span(source, offset, extent, tag.text));
    } else if (code) {
      this.chunks.push({ kind: "code", lines: new Span(source, offset, extent, "") });
    }
  }

  private addLine(line: string): void {
    if (!line.startsWith("%")) return void this.chunks.push({ kind: "code", lines: this.lineOf(line) });
    const rest = afterSoftSpace(line.slice(1));
    if (rest.startsWith("%")) this.chunks.push({ kind: "meta", lines: this.lineOf(rest.slice(1)) });
    else if (rest.startsWith("<")) this.addGuardLine(afterSoftSpace(rest.slice(1)));
  }

  private addGuardLine(rest: string): void {
    if (rest.startsWith("<")) return this.addVerbatim(rest.slice(1));
    const end = rest.indexOf(">");
    if (end < 0) {
      const hint = "end the guard with >, or write a space after % if this line is a comment.";
      this.fault("guard-syntax", "this guard has no >", hint, 1, rest.length + 2);
    } else if (!rest.startsWith("@") || !this.codes.hasModules) {
      const text = `%<${rest.slice(0, end + 1)}`;
      const tag = this.tags.get(text) ?? this.parseTag(text);
      if (tag.sign === "*" || tag.sign === "/") this.addMark(tag);
      else this.addGuarded(tag, this.lineOf(rest.slice(end + 1)));
    } else if (rest.startsWith("@@=")) {
      this.chunks.push({ kind: "module", name: this.codes.write(rest.slice(3, end)) });
    } else {
      this.fault("guard-syntax", "a guard cannot start with @", "to name a module, write %<@@=name>.", 3, end);
    }
  }

  private addMark({ sign, expression, guard }: Tag): void {
    const { source, offset } = this;
    this.chunks.push({ kind: sign === "*" ? "open" : "close", source, offset, expression, guard });
  }

  private addGuarded({ sign, guard }: Tag, lines: Lines): void {
    this.chunks.push({ kind: "guarded", lines, guard, negated: sign === "-" });
  }

  private parseTag(text: string): Tag {
    const sign = "*/+-".includes(text[2]!) ? text[2]! : "";
    const expression = text.slice(2 + sign.length, -1);
    const guard = sign === "/" ? NEVER : parseGuard(expression.replaceAll(SOFT_SPACE, ""));
    if ("steps" in guard) {
      const tag = { text, sign, expression, guard };
      this.tags.set(text, tag);
      return tag;
    }
    const message = `in the guard <${this.shown(expression)}>, ${this.shown(guard.problem)}`;
    const hint = "join options with & and |, negate one with !, and group them with ( ).";
    this.fault("guard-syntax", message, hint, 3 + sign.length + guard.index, 1);
    return { text, sign, expression, guard: NEVER };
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
    this.chunks.push({ kind: "verbatim", lines: rewritten(this.source, offset, lines.join("")) });
  }

  private lineOf(line: string): Lines {
    return rewritten(this.source, this.offset, this.written(line));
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
    this.chunks.push({ kind: "fault", error });
  }
}
