import { spanOf, type Line } from "../shared/lines.js";
import type { Context } from "./context.js";
import { findEnclosures, isVerbatim } from "./enclosures.js";

export const KEYWORD = /^#\+([\w-]+)(?:\[[^\]]*\])?:\s*(.*)$/s;

/** The lines `#+KEY: value` that count: those outside verbatim blocks. Each comes with its key in lower case. */
export function keywordLines(lines: Line[]): Map<Line, [key: string, value: string]> {
  const enclosures = findEnclosures(lines);
  const found = new Map<Line, [string, string]>();
  for (let index = 0, line = lines[0]; line; line = lines[++index]) {
    const [, key, value = ""] = KEYWORD.exec(line.text) ?? [];
    if (key) found.set(line, [key.toLowerCase(), value]);
    else if (isVerbatim(line)) index += enclosures.get(line) ?? 0;
  }
  return found;
}

/** The keywords of a document, with those of its setup files where it names them. */
export function collectKeywords(lines: Line[], context: Context): Map<string, Line[]> {
  const keywords = new Map<string, Line[]>();
  const visit = (within: Line[], chain: string[]): void => {
    for (const [line, [key, text]] of keywordLines(within)) {
      if (!keywords.get(key)?.push({ ...line, text })) keywords.set(key, [{ ...line, text }]);
      const file = key === "setupfile" && context.open(text.replace(/^"(.*)"$/, "$1"), line, chain.length);
      if (file && !chain.includes(file.path)) visit(file.lines, [...chain, file.path]);
    }
  };
  visit(lines, [context.file]);
  return keywords;
}

/** A variable of Emacs's may hide text as an option does. */
export function reportVariables(lines: Line[], context: Context): void {
  for (const line of lines) {
    const [, name] =
      /^#(?:\+bind:)? +(org-(?:export-(?:with|select|exclude)-|babel-default-)[\w-]+)/i.exec(line.text) ?? [];
    if (!name) continue;
    const hint = "what it would hide is shown. Use #+OPTIONS, #+EXCLUDE_TAGS or #+PROPERTY instead.";
    context.report("warning", "org-variable", `the variable ${name} is not honoured`, spanOf([line]), hint);
  }
}

/** The values of the keywords right above an element. */
export type Attached = Map<string, Line[]>;

/** Returns whether the line is a keyword. A `#+CALL` is not one, but an element. */
export function attach(line: Line, attached: Attached): boolean {
  const [, written, text = ""] = KEYWORD.exec(line.text) ?? [];
  const key = written?.toLowerCase().replace(/^(header|result)$/, "$1s");
  if (!key || key === "call") return false;
  if (!attached.get(key)?.push({ ...line, text })) attached.set(key, [{ ...line, text }]);
  return true;
}
