import type { Position } from "unist";
import type { CodeChunk, Definition, FootnoteDefinition } from "../../document/tree.js";
import type { Place, Severity } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { ReadOptions } from "../reader.js";
import type { Piece } from "./parse.js";
import type { Parsed } from "./syntax.js";

/** Where a Markdown text stands in its file. */
export interface Origin {
  file: string;
  /** The line on which the text starts. 1 when absent. */
  line?: number;
  /** How many characters were cut from the start of each line, such as a `% `. */
  margins?: number[];
}

/** The state of one conversion from the parser's nodes to the document's. */
export class Context {
  readonly links = new Map<string, Definition>();
  readonly footnotes = new Map<string, FootnoteDefinition>();
  /** Code that takes the place of the `:::` on a line, until it is taken. */
  code = new Map<number, CodeChunk>();
  /** ronn's conventions apply. */
  manPage = false;
  piece: Pick<Piece, "text" | "linesBefore"> = { text: "", linesBefore: 0 };
  private depth = 0;
  private latest: Position | undefined;
  private readonly slugs = new Map<string, number>();

  constructor(
    readonly host: Host,
    readonly options: ReadOptions,
    readonly origin: Origin,
  ) {}

  /** The line of the whole text on which a node starts. */
  lineOf(node: Parsed): number {
    return (node.position?.start.line ?? 1) + this.piece.linesBefore;
  }

  takeCode(line: number): CodeChunk | undefined {
    const chunk = this.code.get(line);
    this.code.delete(line);
    return chunk;
  }

  pointAt(line: number, column: number): Position["start"] {
    return { line: line + (this.origin.line ?? 1) - 1, column: column + (this.origin.margins?.[line - 1] ?? 0) };
  }

  /** The library gives no position to the text around a bare address, which then shares that of what came before. */
  positionOf({ position }: Parsed): Position | undefined {
    if (!position) return this.latest;
    const start = this.pointAt(position.start.line + this.piece.linesBefore, position.start.column);
    const end = this.pointAt(position.end.line + this.piece.linesBefore, position.end.column);
    return (this.latest = { start, end });
  }

  placeAt(position: Position | undefined): Place {
    return { file: this.origin.file, ...(position?.start ?? this.pointAt(1, 1)) };
  }

  sourceOf({ position }: Parsed): string {
    return position ? this.piece.text.slice(position.start.offset, position.end.offset) : "";
  }

  report(severity: Severity, id: string, message: string, position: Position | undefined, hint?: string): void {
    this.host.diagnostics.report(severity, id, message, this.placeAt(position), { hint });
  }

  nested<Result>(node: Parsed, convert: () => Result): Result {
    if (++this.depth > this.host.limits.nesting) {
      throw limitExceeded(this.host.limits, "nesting", this.placeAt(this.positionOf(node)));
    }
    const result = convert();
    this.depth--;
    return result;
  }

  /** GitHub numbers the second and later headings that have the same slug. */
  unique(slug: string): string {
    const seen = this.slugs.get(slug) ?? 0;
    this.slugs.set(slug, seen + 1);
    return seen ? `${slug}-${seen}` : slug;
  }
}

/** The fragment that GitHub gives a heading. */
export function slugOf(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
    .replace(/\s/g, "-");
}
