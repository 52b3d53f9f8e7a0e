import type { Definitions } from "./definitions.js";
import { findUnescaped, scanEscape } from "./escapes.js";
import { glyph } from "./glyphs.js";

export interface Condition {
  holds: boolean;
  /** The rest of the line. */
  body: string;
}

/** Evaluates the condition that `line` starts with, as groff does for a terminal. */
export function readCondition(line: string, definitions: Definitions, isMacro: (name: string) => boolean): Condition {
  const start = line.search(/[^ \t!]|$/);
  const negated = line.slice(0, start).split("!").length % 2 === 0;
  const result = (holds: boolean, end: number): Condition => ({
    holds: holds !== negated,
    body: line.slice(end).replace(/^[ \t]+/, ""),
  });
  const first = line.charAt(start);
  if (/[ntoev]/.test(first)) return result(first === "n" || first === "o", start + 1);
  if (/[drcmFS]/.test(first)) {
    const from = start + 1 + line.slice(start + 1).search(/[^ ]|$/);
    const end = endOfWord(line, from);
    const name = definitions.interpolate(line.slice(from, end));
    if (first === "c") return result(name[0] !== "\\" || glyph(scanEscape(name, 0).argument) !== undefined, end);
    return result(first === "d" ? isMacro(name) : first === "r" ? definitions.registers.has(name) : first === "m", end);
  }
  if (/^(?:[\d(+\-.|]|\\E?[n*$wAB]|$)/.test(line.slice(start, start + 3))) {
    const end = endOfWord(line, start);
    return result((definitions.number(line.slice(start, end)) ?? 0) > 0, end);
  }
  const delimiter = first === "\\" ? line.slice(start, scanEscape(line, start).end) : first;
  const middle = findUnescaped(line, start + delimiter.length, delimiter);
  const end = findUnescaped(line, middle + delimiter.length, delimiter);
  const side = (from: number, to: number): string =>
    definitions.interpolate(line.slice(from + delimiter.length, to)).replaceAll("\\&", "");
  return result(side(start, middle) === side(middle, end), end + delimiter.length);
}

/** Spaces within parentheses belong to the expression. */
function endOfWord(line: string, start: number): number {
  let at = start;
  let open = 0;
  while (at < line.length && !line.startsWith("\\{", at) && (open > 0 || (line[at] !== " " && line[at] !== "\t"))) {
    if (line[at] === "(") open++;
    if (line[at] === ")") open--;
    at = line[at] === "\\" ? scanEscape(line, at).end : at + 1;
  }
  return at;
}

/** How many more blocks the line opens than it closes. */
export function braceBalance(line: string): number {
  let balance = 0;
  for (let at = line.indexOf("\\"); at >= 0; at = line.indexOf("\\", at + 2)) {
    if (line[at + 1] === "{") balance++;
    if (line[at + 1] === "}") balance--;
  }
  return balance;
}
