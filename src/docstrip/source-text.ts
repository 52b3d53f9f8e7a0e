import { InputError, startOf, type Place } from "../host/diagnostics.js";
import { withoutUnicodeMarks } from "../host/encoding.js";
import type { Source } from "../host/host.js";

/** Bytes held one to a character, as the UTF-8 that they most likely are. For messages and file names. */
export function fromBytes(text: string): string {
  return /[\x80-\xff]/.test(text) ? Buffer.from(text, "latin1").toString("utf8") : text;
}

export function toBytes(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/**
 * A source with `\n` at the end of every line. It stays bytes, and its parts become strings for a moment, one character
 * for each byte: whole sources kept as strings would double the memory, and keep the garbage collector busy.
 */
export class SourceText {
  readonly path: string;
  private readonly bytes: Buffer;
  private lineStarts: number[] | undefined;

  constructor(source: Source) {
    let bytes = withoutUnicodeMarks(source.bytes);
    if (bytes.includes(13)) bytes = Buffer.from(bytes.toString("latin1").replace(/\r\n?/g, "\n"), "latin1");
    this.path = source.path;
    this.bytes = bytes.length === 0 || bytes.at(-1) === 10 ? bytes : Buffer.concat([bytes, Buffer.of(10)]);
  }

  get length(): number {
    return this.bytes.length;
  }

  slice(start = 0, end = this.length): string {
    return this.bytes.toString("latin1", start, end);
  }

  /** Where the line that holds `offset` is over. */
  endOfLine(offset: number): number {
    return this.bytes.indexOf(10, offset) + 1 || this.length;
  }

  refusingBinary(): this {
    if (!this.bytes.subarray(0, 1024).includes(0)) return this;
    throw new InputError("binary-file", "this is a binary file, not text", startOf(this.path));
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
