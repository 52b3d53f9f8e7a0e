import type { Diagnostic, Severity } from "../host/diagnostics.js";
import { printable } from "./terminal.js";

const COLOURS: Record<Severity, number> = { error: 31, warning: 33, unsupported: 35, note: 36 };
const EXCERPT_WIDTH = 110;
const MESSAGE_WIDTH = 600;
const TRACE_LINES = 8;

export interface Presentation {
  /** The file's name as the user would type it. */
  file: string;
  /** The source line that the diagnostic points into. */
  line?: string;
  colour: boolean;
}

export function formatDiagnostic(diagnostic: Diagnostic, { file, line, colour }: Presentation): string {
  const { severity, place, message, hint, trace = [], length = 1, count = 1 } = diagnostic;
  const paint = (code: number, text: string): string => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const location = `${printable(file)}:${place.line}:${place.column}:`;
  const lines = [
    `${paint(1, location)} ${paint(COLOURS[severity], `${severity}:`)} ${shortened(message)}${count > 1 ? ` (in ${count} places)` : ""}`,
  ];
  if (line?.trim()) {
    const { before, marked, after } = excerpt(line, place.column - 1, length);
    const number = String(place.line).padStart(5);
    const carets = paint(COLOURS[severity], "^".repeat(Math.max(1, marked.length)));
    lines.push(`${paint(2, `${number} |`)} ${before}${marked}${after}`);
    lines.push(`${paint(2, `${" ".repeat(number.length)} |`)} ${" ".repeat(before.length)}${carets}`);
  }
  for (const step of trace.slice(0, TRACE_LINES)) lines.push(`  ${paint(2, "in:")} ${shortened(step)}`);
  if (trace.length > TRACE_LINES) lines.push(`  ${paint(2, "in:")} ${trace.length - TRACE_LINES} more`);
  if (hint) lines.push(`  ${paint(1, "hint:")} ${shortened(hint)}`);
  return `${lines.join("\n")}\n`;
}

function shortened(text: string): string {
  return printable(text.length > MESSAGE_WIDTH ? `${text.slice(0, MESSAGE_WIDTH)}…` : text);
}

/** The part of a line around the fault. */
function excerpt(line: string, offset: number, length: number): { before: string; marked: string; after: string } {
  const start = Math.min(Math.max(offset, 0), line.length);
  const from = start > EXCERPT_WIDTH - 30 ? start - 40 : 0;
  const to = from + EXCERPT_WIDTH;
  const end = Math.min(start + length, to);
  const show = (first: number, last: number): string => printable(line.slice(first, last).replaceAll("\t", " "));
  return {
    before: (from > 0 ? "…" : "") + show(from, start),
    marked: show(start, end),
    after: show(end, to) + (to < line.length ? "…" : ""),
  };
}
