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

/** A source with one character for each byte, and `\n` at the end of every line. */
export class SourceText {
  readonly path: string;
  readonly text: string;
  private lineStarts: number[] | undefined;

  constructor(source: Source) {
    let text = withoutUnicodeMarks(source.bytes).toString("latin1");
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    this.path = source.path;
    this.text = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  }

  refusingBinary(): this {
    if (!this.text.slice(0, 1024).includes("\0")) return this;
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
    return (this.lineStarts ??= this.findLineStarts())[line - 1] ?? this.text.length;
  }

  placeOf(lineStart: number, column = 1): Place {
    return { file: this.path, line: this.lineAt(lineStart), column };
  }

  private findLineStarts(): number[] {
    const starts = [0];
    for (let end = this.text.indexOf("\n"); end >= 0; end = this.text.indexOf("\n", end + 1)) starts.push(end + 1);
    return starts;
  }
}
