import type { Position, Range } from "vscode-languageserver/node";
import { guardLinesOf, type GuardLine } from "./guards.js";
import { linesOf, type SourceLine } from "./lines.js";
import { occurrencesIn, type Occurrence, type Scanned } from "./occurrences.js";

export const isLiterate = (path: string): boolean => /\.(dtx|fdd)$/i.test(path);
export const isTexFile = (path: string): boolean =>
  isLiterate(path) || /\.(ins|sty|cls|clo|def|cfg|ldf|ltx|tex|drv|[bcl]bx)$/i.test(path);

export function rangeOn(line: number, from: number, to: number): Range {
  return { start: { line, character: from }, end: { line, character: to } };
}

/**
 * One version of a file, and what can be told of it without running TeX. So answers are at hand while the file is
 * half typed or its manual is still being read. Lines count from 0 and columns in UTF-16 units, as the protocol's do.
 */
export class Source {
  readonly path: string;
  readonly text: string;
  private readonly known: { lines?: SourceLine[]; guards?: GuardLine[]; occurrences?: Occurrence[] } = {};

  private earlier: Scanned | undefined;

  /** With `before`, the version that it replaces, only what lies near the change is looked at again. */
  constructor(path: string, text: string, before?: Source) {
    const occurrences = before?.known.occurrences;
    this.earlier = occurrences ? { lines: before.lines, occurrences } : before?.earlier;
    this.path = path;
    this.text = text.replace(/\r\n?/g, "\n");
  }

  get lines(): SourceLine[] {
    return (this.known.lines ??= linesOf(this.path, this.text));
  }

  get guards(): GuardLine[] {
    return (this.known.guards ??= isLiterate(this.path) ? guardLinesOf(this.lines) : []);
  }

  get occurrences(): Occurrence[] {
    this.known.occurrences ??= occurrencesIn(this, this.earlier);
    this.earlier = undefined;
    return this.known.occurrences;
  }

  /** The name under the cursor, or else the one that ends there. */
  occurrenceAt({ line, character }: Position): Occurrence | undefined {
    const near = this.occurrences.filter((each) => each.line === line && each.from <= character);
    return near.find(({ to }) => character < to) ?? near.find(({ to }) => character === to);
  }

  /** The whole of some lines. */
  span(first: number, last = first): Range {
    return { start: { line: first, character: 0 }, end: { line: last, character: this.lines[last]?.text.length ?? 0 } };
  }
}
