import { dirname, basename, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { InputError, startOf, type Place, type Severity } from "../../host/diagnostics.js";
import { decodeText } from "../../host/encoding.js";
import type { Host, Source } from "../../host/host.js";
import { limitExceeded, type Limits } from "../../host/limits.js";

/** Lines that are being read: a file, a macro's body, or one round of a loop. */
export interface Frame {
  kind: "file" | "macro" | "loop";
  /** The file's path, or the macro's name. */
  name: string;
  lines: readonly string[];
  next: number;
  args: string[];
  /** How many lines of the file come before these. */
  offset?: number;
}

/** What a line and a character cost, in steps. A page may take `expansionSteps` more than its own text does. */
const LINE_STEPS = 40;
const CHARACTER_STEPS = 4;
const ALLOWANCE_PER_CHARACTER = 50;

/** The stack of what is being read, with the limits on it and the place for diagnostics. */
export class Input {
  readonly frames: Frame[] = [];
  place: Place;
  /** The escape character, or "" while escapes are off. */
  escape = "\\";
  private stepsLeft: number;
  private readonly reported = new Set<string>();
  private readonly opened = new Map<string, string[]>();

  constructor(
    readonly host: Host,
    file: string,
  ) {
    this.place = startOf(file);
    this.stepsLeft = host.limits.expansionSteps;
  }

  /** The innermost macro. */
  get macro(): Frame | undefined {
    return this.frames.findLast(({ kind }) => kind === "macro");
  }

  push(kind: Frame["kind"], name: string, lines: readonly string[], args: string[] = []): void {
    const limit = kind === "file" ? "includeDepth" : "roffMacroDepth";
    if (this.frames.filter((frame) => frame.kind === kind).length >= this.host.limits[limit])
      throw this.exceeded(limit);
    this.frames.push({ kind, name, lines, next: 0, args });
  }

  /** The next line, without its comment and joined to those that continue it. Frames below `floor` are not read. */
  nextLine(floor = 0): string | undefined {
    let joined: string | undefined;
    for (;;) {
      const frame = this.frames.length > floor ? this.frames.at(-1) : undefined;
      if (!frame) return joined;
      let line = frame.lines[frame.next++];
      if (line === undefined) {
        this.frames.pop();
        continue;
      }
      if (frame.kind === "file") {
        if (joined === undefined) this.place = { file: frame.name, line: frame.next + (frame.offset ?? 0), column: 1 };
        if (this.escape !== "\\") line = this.withUsualEscape(line);
      }
      this.spend(line.length);
      const end = endOfContent(line);
      joined = (joined ?? "") + line.slice(0, end);
      if (end === line.length || line[end + 1] === '"') return joined;
    }
  }

  spend(characters: number): void {
    this.stepsLeft -= LINE_STEPS + CHARACTER_STEPS * characters;
    if (this.stepsLeft < 0) throw this.exceeded("expansionSteps");
  }

  exceeded(limit: keyof Limits): Error {
    const trace = this.frames
      .filter(({ kind }) => kind === "macro")
      .slice(-8)
      .map(({ name }) => `.${name}`)
      .reverse();
    return limitExceeded(this.host.limits, limit, this.place, trace);
  }

  /** Each message is given once, at the first place that calls for it. */
  report(severity: Severity, id: string, message: string, hint: string, place = this.place): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    this.host.diagnostics.report(severity, id, message, place, { hint });
  }

  /** `.so`: the name counts from the page's folder, or, as `man3/ring.3` does, from the one above. */
  include(name: string): boolean {
    const folder = dirname(this.place.file);
    const others = [resolve(folder, "..", name), resolve(folder, basename(name))];
    const path = [resolve(folder, name), ...others]
      .flatMap((plain) => [plain, `${plain}.gz`])
      .find((candidate) => this.host.kindOf(candidate) === "file");
    const source = this.host.read(path ?? resolve(folder, name), this.place);
    if (source) {
      this.open(source);
    } else {
      this.report(
        "warning",
        "missing-file",
        `cannot find ${name}`,
        "a note stands in its place. If it lies above this folder, set --root.",
      );
    }
    return source !== undefined;
  }

  /** Starts to read a file, and returns its lines. */
  open(source: Source): string[] {
    let lines = this.opened.get(source.path);
    if (!lines) {
      const bytes = this.decompressed(source);
      const head = Buffer.from(bytes.subarray(0, 200)).toString("latin1");
      const coding = /^[.']\\".*-\*-.*\bcoding: *([\w-]+)/m.exec(head)?.[1]?.replace(/-(?:unix|dos|mac)$/, "");
      const text = decodeText({ path: source.path, bytes }, this.host, coding?.replace(/^(?:iso-)?latin-/i, "latin"));
      lines = text.replace(/\n$/, "").split("\n");
      this.opened.set(source.path, lines);
      this.stepsLeft += ALLOWANCE_PER_CHARACTER * text.length;
    }
    this.push("file", source.path, lines);
    return lines;
  }

  /** Starts to read roff that stands in a file of another kind, from `line` on. */
  openPassage(lines: readonly string[], line: number): void {
    this.frames.push({ kind: "file", name: this.place.file, lines, next: 0, args: [], offset: line - 1 });
  }

  private decompressed({ path, bytes }: Source): Uint8Array {
    if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
    try {
      return gunzipSync(bytes, { maxOutputLength: this.host.limits.decompressedBytes });
    } catch (error) {
      if (error instanceof RangeError) throw limitExceeded(this.host.limits, "decompressedBytes", startOf(path));
      throw new InputError("bad-gzip", `this gzip file is damaged: ${(error as Error).message}`, startOf(path));
    }
  }

  private withUsualEscape(line: string): string {
    const literal = line.replaceAll("\\", "\\[rs]");
    return this.escape ? literal.replaceAll(this.escape, "\\") : literal;
  }
}

/** Where a comment starts, or the backslash that continues the line stands. */
function endOfContent(line: string): number {
  for (let at = line.indexOf("\\"); at >= 0; at = line.indexOf("\\", at + 2)) {
    if (at === line.length - 1 || line[at + 1] === '"' || line[at + 1] === "#") return at;
  }
  return line.length;
}
