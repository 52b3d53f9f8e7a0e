import type { CodeChunk } from "./tree.js";

export interface CodeToken {
  kind: "text" | "guard" | "comment" | "command";
  /** As it stands in the line: a guard has its `%<` and `>`, and a command its backslash. */
  text: string;
}

type Dialect = Pick<CodeChunk, "lang" | "expl3">;

const guard = /^%<(?:<.*|[^>]*>)/;
const classic = /\\(?:[a-zA-Z@]+|[^])|%[^]*/gu;
const expl3 = /\\(?:[a-zA-Z@_:]+|[^])|%[^]*/gu;
const texLanguages = new Set(["tex", "latex", "expl3", "context"]);

export function isTex(lang: string | null | undefined): boolean {
  return !lang || texLanguages.has(lang.toLowerCase());
}

/** Splits one line of a chunk into tokens that add up to the line. Outside TeX, only guards are told apart. */
export function scanCodeLine(line: string, dialect: Dialect): CodeToken[] {
  const tokens: CodeToken[] = [];
  const opening = line.startsWith("%<") ? guard.exec(line)?.[0] : undefined;
  if (opening) tokens.push({ kind: "guard", text: opening });
  let done = opening?.length ?? 0;
  if (isTex(dialect.lang)) {
    const pattern = dialect.expl3 ? expl3 : classic;
    pattern.lastIndex = done;
    for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
      if (match.index > done) tokens.push({ kind: "text", text: line.slice(done, match.index) });
      tokens.push({ kind: match[0].startsWith("%") ? "comment" : "command", text: match[0] });
      done = pattern.lastIndex;
    }
  }
  if (done < line.length) tokens.push({ kind: "text", text: line.slice(done) });
  return tokens;
}
