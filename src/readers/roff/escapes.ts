/** One escape sequence: `\f(BI` has the letter `f` and the argument `BI`. */
export interface Escape {
  letter: string;
  argument: string;
  /** The `+` or `-` of `\n+x`. */
  sign: string;
  end: number;
}

const TAKES_NAME = "*$fFgkmMnOVY";
const TAKES_DELIMITED = "AbBCDhHlLNoRSvwxXZ";
/** Escapes within the arguments of escapes are followed this far. */
const MAX_DEPTH = 16;

/** Reads the escape sequence whose backslash is at `start`. One that is never closed takes the rest of the line. */
export function scanEscape(line: string, start: number, depth = 0): Escape {
  let at = start + 1;
  while (line[at] === "E") at++;
  const letter = line.charAt(at++);
  if (letter === "(" || letter === "[") return { letter: "(", sign: "", ...scanName(line, at - 1, depth) };
  const signed = (letter === "n" || letter === "s") && (line[at] === "+" || line[at] === "-");
  const sign = signed ? line.charAt(at++) : "";
  if (letter === "s" && line[at] !== "'") {
    const twoDigits = !sign && /^[1-3]\d/.test(line.slice(at, at + 2));
    if (twoDigits) return { letter, sign, argument: line.slice(at, at + 2), end: at + 2 };
    return { letter, sign, ...scanName(line, at, depth) };
  }
  if (letter && TAKES_NAME.includes(letter)) return { letter, sign, ...scanName(line, at, depth) };
  if (letter && (letter === "s" || TAKES_DELIMITED.includes(letter))) {
    const from = line[at] === "\\" ? at + 2 : at + 1;
    const close = findUnescaped(line, from, line.slice(at, from), depth + 1);
    return { letter, sign, argument: line.slice(from, close), end: close + from - at };
  }
  return { letter, sign, argument: "", end: at };
}

function scanName(line: string, at: number, depth: number): { argument: string; end: number } {
  if (line[at] === "[") {
    const close = findUnescaped(line, at + 1, "]", depth + 1);
    return { argument: line.slice(at + 1, close), end: close + 1 };
  }
  const from = line[at] === "(" ? at + 1 : at;
  const isIndirect = line[from] === "\\" && /[n*$]/.test(line.charAt(from + 1)) && depth < MAX_DEPTH;
  const end = isIndirect ? scanEscape(line, from, depth + 1).end : from + (from > at ? 2 : 1);
  return { argument: line.slice(from, end), end };
}

/** Where `wanted` next stands outside any escape sequence, or the line's length. */
export function findUnescaped(line: string, from: number, wanted: string, depth = 0): number {
  let at = from;
  while (at < line.length && !line.startsWith(wanted, at)) {
    at = line[at] === "\\" && depth < MAX_DEPTH ? scanEscape(line, at, depth).end : at + 1;
  }
  return Math.min(at, line.length);
}

export interface Argument {
  text: string;
  quoted: boolean;
}

/** A macro's arguments. Within quotes, `""` is a quote. */
export function splitArguments(line: string): Argument[] {
  const found: Argument[] = [];
  let at = 0;
  for (;;) {
    while (line[at] === " " || (line[at] === "\t" && found.length === 0)) at++;
    if (at >= line.length) return found;
    const quoted = line[at] === '"';
    let end = findUnescaped(line, quoted ? ++at : at, quoted ? '"' : " ");
    let text = line.slice(at, end);
    while (quoted && line[end + 1] === '"') {
      at = end + 1;
      end = findUnescaped(line, at + 1, '"');
      text += line.slice(at, end);
    }
    found.push({ text, quoted });
    at = end + 1;
  }
}
