import type { Line } from "../shared/lines.js";

export const isHeadline = ({ indent, text }: Line): boolean => indent === 0 && /^\*+ /.test(text);

/** Whether it opens a block whose lines are not Org. */
export const isVerbatim = ({ text }: Line): boolean =>
  /^(#\+begin_(src|example|export|comment|verse)\b|\\begin\{)/i.test(text);

/** The line that would close what this line opens: a block, a drawer or a LaTeX environment. */
export function closerOf({ text }: Line): string | undefined {
  const [, block, environment] = /^(?:#\+begin_(\S+)|\\begin\{([a-z]+\*?)\})/i.exec(text) ?? [];
  if (block) return `#+end_${block.toLowerCase()}`;
  if (environment) return `\\end{${environment.toLowerCase()}}`;
  return /^:[\p{L}\p{N}_-]+:$/u.test(text) && !/^:end:$/i.test(text) ? ":end:" : undefined;
}

/** For each line that opens something, how many lines further down it is closed. A headline ends all. */
export function findEnclosures(lines: Line[]): Map<Line, number> {
  const lengths = new Map<Line, number>();
  const nearest = new Map<string, number>();
  for (const [index, line] of [...lines.entries()].reverse()) {
    const end = nearest.get(closerOf(line) ?? "");
    if (end !== undefined) lengths.set(line, end - index);
    if (isHeadline(line)) nearest.clear();
    else if (/^(#\+end_|\\end\{|:end:)/i.test(line.text)) nearest.set(line.text.toLowerCase(), index);
  }
  return lengths;
}
