import type { SourceLine } from "./lines.js";

export interface GuardLine {
  line: number;
  /** `*` opens a block, `/` closes one, `-` negates, and `+` is as good as none. */
  sign: string;
  expression: string;
  /** The column after `>`. */
  end: number;
  /** The innermost block around it. */
  outer?: GuardLine;
  /** The other end of its block. */
  partner?: GuardLine;
}

const GUARD = /^%<([*/+-]?)(?!<|@@=)([^>]*)>/;

export function guardLinesOf(lines: readonly SourceLine[]): GuardLine[] {
  const guards: GuardLine[] = [];
  let open: GuardLine | undefined;
  let verbatimEnd: string | undefined;
  for (const [line, { text }] of lines.entries()) {
    if (verbatimEnd !== undefined) {
      if (text.trimEnd() === verbatimEnd) verbatimEnd = undefined;
      continue;
    }
    if (text.startsWith("%<<")) verbatimEnd = `%${text.slice(3).trimEnd()}`;
    const [whole, sign = "", expression = ""] = GUARD.exec(text) ?? [];
    if (!whole) continue;
    const guard: GuardLine = { line, sign, expression, end: whole.length, outer: open };
    if (sign === "*") open = guard;
    else if (sign === "/" && open) {
      [guard.partner, open.partner] = [open, guard];
      open = guard.outer = open.outer;
    }
    guards.push(guard);
  }
  return guards;
}
