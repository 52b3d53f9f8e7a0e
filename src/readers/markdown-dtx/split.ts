import type { Host } from "../../host/host.js";
import type { Origin } from "../markdown/context.js";

export interface CodeLines {
  /** The number of the first, in the file. */
  line: number;
  lines: string[];
  /** It is between `\iffalse` and `\fi`, or has only guards. */
  hidden: boolean;
}

export interface Split {
  /** The Markdown, line for line as in the file. A `:::` holds the place of each piece of code that is shown. */
  prose: string;
  origin: Origin;
  code: CodeLines[];
}

const BEGIN = /^%[ \t]*\\begin\{macrocode\*?\}[ \t]*$/;
const END = /^%[ \t]*\\end\{macrocode\*?\}/;
const BLOCK_GUARD = /^%<(?:[*/]|@@=)/;

/** To docstrip, a line is prose if it starts with one `%` that opens no guard. */
const isProse = (line: string): boolean => /^%(?![%<])/.test(line);

export function splitSource(text: string, file: string, host: Host): Split {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  const prose = lines.map(() => "");
  const margins = lines.map(() => 0);
  const code: CodeLines[] = [];
  const indexFrom = (start: number, test: (line: string) => boolean): number => {
    let verbatimEnd: string | undefined;
    for (let index = start; index < lines.length; index++) {
      const line = lines[index] ?? "";
      if (verbatimEnd !== undefined) verbatimEnd = line.trimEnd() === verbatimEnd ? undefined : verbatimEnd;
      else if (test(line)) return index;
      else if (line.startsWith("%<<")) verbatimEnd = `%${line.slice(3).trimEnd()}`;
    }
    return lines.length;
  };
  const take = (start: number, end: number, hidden: boolean): void => {
    code.push({ line: start + 1, lines: lines.slice(start, end), hidden: hidden || start === end });
    if (!hidden && start < end) prose[start] = ":::";
  };
  const warn = (id: string, message: string, index: number, hint: string): void =>
    host.diagnostics.report("warning", id, message, { file, line: index + 1, column: 1 }, { hint });

  let fence: string | undefined;
  let unclosedIf = false;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (line.trim() === "") continue;
    if (!isProse(line)) {
      let end = indexFrom(index, isProse);
      while (lines[end - 1]?.trim() === "") end--;
      const hidden = lines.slice(index, end).every((one) => BLOCK_GUARD.test(one) || one.trim() === "");
      take(index, end, hidden);
      index = end - 1;
    } else if (!fence && BEGIN.test(line)) {
      const end = indexFrom(index + 1, (one) => END.test(one) || BEGIN.test(one));
      const closed = END.test(lines[end] ?? "");
      if (!closed)
        warn("unclosed-macrocode", "this macrocode is never closed", index, "end it with `%    \\end{macrocode}`.");
      take(index + 1, end, false);
      index = closed ? end : end - 1;
    } else if (!fence && END.test(line)) {
      warn("unopened-macrocode", "this ends no macrocode", index, "the line is left out.");
    } else if (!fence && !unclosedIf && /^% ?\\iffalse\b/.test(line)) {
      const end = /\\fi\s*$/.test(line) ? index : indexFrom(index, (one) => /^%[ \t]*\\fi\s*$/.test(one));
      unclosedIf = end === lines.length;
      if (unclosedIf)
        warn("unclosed-conditional", "this \\iffalse has no `% \\fi`", index, "what follows it is shown.");
      else {
        take(index, end, true);
        index = end;
      }
    } else {
      const margin = (margins[index] = /^%[ \t]/.test(line) ? 2 : 1);
      prose[index] = line.slice(margin);
      const [, marks, rest] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(line.slice(margin)) ?? [];
      if (marks && !fence) fence = marks;
      else if (fence && marks?.startsWith(fence) && rest?.trim() === "") fence = undefined;
    }
  }
  return { prose: prose.map((line) => `${line}\n`).join(""), origin: { file, margins }, code };
}
