import { InputError, startOf, type Place } from "../host/diagnostics.js";
import { asBuffer, withoutUnicodeMarks } from "../host/encoding.js";
import type { Source } from "../host/host.js";
import { StreamedSource } from "../host/streamed.js";

/** Bytes held one to a character, as the UTF-8 that they most likely are. For messages and file names. */
export function fromBytes(text: string): string {
  return /[\x80-\xff]/.test(text) ? Buffer.from(text, "latin1").toString("utf8") : text;
}

export function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

const WINDOW = 2 ** 15;

/**
 * A source with `\n` at the end of every line. It stays bytes, or on the disk, and its parts become strings for a moment,
 * one character for each byte: whole sources kept as strings would keep the garbage collector busy.
 */
export class SourceText {
  readonly path: string;
  private whole: Buffer | undefined;
  private shortText: string | undefined;
  private lineStarts: number[] | undefined;

  constructor(private readonly source: Source) {
    this.path = source.path;
  }

  private get bytes(): Buffer {
    return (this.whole ??= withLineEnds(withoutUnicodeMarks(this.source.bytes)));
  }

  get length(): number {
    return this.bytes.length;
  }

  slice(start = 0, end = this.length): string {
    if (this.length > WINDOW) return this.bytes.toString("latin1", start, end);
    return (this.shortText ??= this.bytes.toString("latin1")).slice(start, end);
  }

  /** Some whole lines, from where those of the call before ended. At the end there are none. */
  linesFrom(start: number): string {
    const lines =
      this.streamedLines(start) ?? this.slice(start, this.bytes.indexOf(10, start + WINDOW) + 1 || undefined);
    if (start === 0) this.refuseBinary(lines);
    return lines;
  }

  /** `start` is the text from its beginning. */
  refuseBinary(start = this.slice(0, 1024)): void {
    if (start.lastIndexOf("\0", 1023) < 0) return;
    throw new InputError("binary-file", "this is a binary file, not text", startOf(this.path));
  }

  /** Absent from the first part on that is not just as it is wanted. Up to there, offsets in the file and the text agree. */
  private streamedLines(start: number): string | undefined {
    const { source } = this;
    if (this.whole || !(source instanceof StreamedSource)) return undefined;
    if (start === source.size) return "";
    const part = asBuffer(source.part(start));
    const end = part.lastIndexOf(10) + 1;
    const isPlain = end > 0 && !part.includes(13) && (start > 0 || withoutUnicodeMarks(part) === part);
    return isPlain ? part.toString("latin1", 0, end) : undefined;
  }

  /** Lines are counted only when a message or a line map asks. */
  lineAt(offset: number): number {
    const starts = (this.lineStarts ??= this.findLineStarts());
    let low = 0;
    let high = starts.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  startOf(line: number): number {
    return (this.lineStarts ??= this.findLineStarts())[line - 1] ?? this.length;
  }

  isComment(line: number): boolean {
    return this.bytes[this.startOf(line)] === 37;
  }

  placeOf(lineStart: number, column = 1): Place {
    return { file: this.path, line: this.lineAt(lineStart), column };
  }

  private findLineStarts(): number[] {
    const starts = [0];
    const text = this.slice();
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
    return starts;
  }
}

function withLineEnds(bytes: Buffer): Buffer {
  if (bytes.includes(13)) bytes = Buffer.from(bytes.toString("latin1").replace(/\r\n?/g, "\n"), "latin1");
  return bytes.length === 0 || bytes.at(-1) === 10 ? bytes : Buffer.concat([bytes, Buffer.of(10)]);
}
