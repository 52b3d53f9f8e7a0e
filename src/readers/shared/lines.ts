import type { Position } from "unist";
import type { Place } from "../../host/diagnostics.js";

/** A line of a source, without the white space at its ends. */
export interface Line {
  number: number;
  /** Where it is not from the main source. */
  file?: string;
  /** In columns, with a tab stop every 8. */
  indent: number;
  text: string;
}

export function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((done, part) => done + " ".repeat(8 - (done.length % 8)) + part);
}

export function lineOf(raw: string, number: number): Line {
  const whole = expandTabs(raw).trimEnd();
  const text = whole.trimStart();
  return { number, indent: whole.length - text.length, text };
}

export const linesOf = (text: string, first = 1): Line[] =>
  text.split("\n").map((raw, index) => lineOf(raw, first + index));

/** What is left of a line after its first `length` characters. */
export function after(line: Line, length: number): Line {
  const text = line.text.slice(length).trimStart();
  return { ...line, indent: line.indent + line.text.length - text.length, text };
}

/** The index of the first line from `start` on that passes `test`, or else the number of lines. */
export function seek(lines: readonly Line[], start: number, test: (line: Line) => boolean): number {
  let index = start;
  for (let line = lines[index]; line && !test(line); line = lines[index]) index++;
  return index;
}

/** Where the lines from `start` on that are indented beyond `indent` end. Empty lines count only between them. */
export function endOfIndented(lines: readonly Line[], start: number, indent: number): number {
  let end = seek(lines, start, (line) => line.text !== "" && line.indent <= indent);
  while (end > start && lines[end - 1]?.text === "") end--;
  return end;
}

export const leastIndent = (lines: readonly Line[]): number =>
  lines.reduce((least, { text, indent }) => (text ? Math.min(least, indent) : least), Infinity);

/** The lines as they stand, less their common indentation. */
export function verbatim(lines: readonly Line[]): string {
  const margin = leastIndent(lines);
  return lines.map(({ text, indent }) => (text ? " ".repeat(indent - margin) + text : "")).join("\n");
}

export function spanOf(lines: readonly Line[]): Position {
  const [first] = lines;
  const last = lines.at(-1)?.file === first?.file ? lines.at(-1) : first;
  return {
    ...(first?.file && { file: first.file }),
    start: { line: first?.number ?? 1, column: (first?.indent ?? 0) + 1 },
    end: { line: last?.number ?? 1, column: (last?.indent ?? 0) + (last?.text.length ?? 0) + 1 },
  };
}

export const placeIn = (file: string, position: Position): Place => ({
  file: position.file ?? file,
  ...position.start,
});
