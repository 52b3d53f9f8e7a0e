import { isUtf8 } from "node:buffer";
import type { Place } from "../../host/diagnostics.js";
import { asBuffer, withoutUnicodeMarks } from "../../host/encoding.js";
import type { Source } from "../../host/host.js";
import { diffLines, unifiedDiff } from "./line-diff.js";

/** A file's text in one plain form, and the way back to its own encoding and line ends. */
export class EditableText {
  readonly path: string;
  /** One character for each byte, with UTF-16 as UTF-8, no byte-order mark, and `\n` after every line. */
  text: string;
  private readonly original: Buffer;
  private readonly plain: Buffer;
  private readonly lines: string[] = [];
  private readonly ends: string[] = [];

  constructor({ path, bytes }: Source) {
    this.path = path;
    this.original = asBuffer(bytes);
    this.plain = withoutUnicodeMarks(bytes);
    for (const [whole, line = "", end = ""] of this.plain.toString("latin1").matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
      if (!whole) break;
      this.lines.push(line);
      this.ends.push(end);
    }
    this.text = `${this.lines.join("\n")}\n`;
  }

  get isBinary(): boolean {
    return this.plain.subarray(0, 1024).includes(0);
  }

  get changed(): boolean {
    return this.newLines().join("\n") !== this.lines.join("\n");
  }

  placeAt(offset: number): Place {
    const lines = this.text.slice(0, offset).split("\n");
    return { file: this.path, line: lines.length, column: this.readable(lines.at(-1) ?? "").length + 1 };
  }

  /** Part of `text`, for people. */
  readable(part: string): string {
    const bytes = Buffer.from(part, "latin1");
    return isUtf8(bytes) ? bytes.toString() : part;
  }

  diff(name: string): string {
    return this.readable(
      unifiedDiff(Buffer.from(name).toString("latin1"), this.lines, diffLines(this.lines, this.newLines())),
    );
  }

  /** The file with `text` in it. Lines keep their ends, and a new line takes its neighbour's. */
  bytes(): Uint8Array {
    const usual = this.ends[0] || "\n";
    const parts: string[] = [];
    let at = 0;
    const keepUpTo = (end: number): void => {
      for (; at < end; at++) parts.push(this.lines[at] ?? "", this.ends[at] || usual);
    };
    for (const { start, removed, added } of diffLines(this.lines, this.newLines())) {
      keepUpTo(start);
      added.forEach((line, index) => parts.push(line, this.ends[start + Math.min(index, removed - 1)] || usual));
      at += removed;
    }
    keepUpTo(this.lines.length);
    if (this.ends.at(-1) === "") parts.pop();
    return this.encode(Buffer.from(parts.join(""), "latin1"));
  }

  private newLines(): string[] {
    return this.text.replace(/\n$/, "").split("\n");
  }

  private encode(plain: Buffer): Buffer {
    const markLength = this.original.length - this.plain.length;
    if (markLength >= 0 && this.original.subarray(markLength).equals(this.plain)) {
      return Buffer.concat([this.original.subarray(0, markLength), plain]);
    }
    const [first = 0] = this.original;
    const units = Buffer.from(`${first >= 0xfe ? "\ufeff" : ""}${plain.toString()}`, "utf16le");
    return first === 0xfe || first === 0 ? units.swap16() : units;
  }
}
