import type { CodeChunk } from "./tree.js";

export interface CodeToken {
  kind: "text" | "guard" | "comment" | "command";
  /** As it stands in the line: a guard has its `%<` and `>`, and a command its backslash. */
  text: string;
}

type Dialect = Pick<CodeChunk, "lang" | "expl3" | "letters" | "escape">;

const guard = /^%<(?:<.*|[^>]*>)/;
const classic = /\\(?:[a-zA-Z@]+|[^])|%[^]*/gu;
const expl3 = /\\(?:[a-zA-Z@_:]+|[^])|%[^]*/gu;
const patterns = new Map<string, RegExp>();
const texLanguages = new Set(["tex", "latex", "expl3", "context"]);

export function isTex(lang: string | null | undefined): boolean {
  return !lang || texLanguages.has(lang.toLowerCase());
}

function patternOf({ expl3: isExpl3, letters, escape }: Dialect): RegExp {
  if (letters === undefined && escape === undefined) return isExpl3 ? expl3 : classic;
  const coded = (text: string): string => text.replace(/[^]/gu, (one) => `\\u{${one.codePointAt(0)!.toString(16)}}`);
  const source = `${coded(escape ?? "\\")}(?:[a-zA-Z${coded(letters ?? (isExpl3 ? "@_:" : "@"))}]+|[^])|%[^]*`;
  if (!patterns.has(source)) patterns.set(source, new RegExp(source, "gu"));
  return patterns.get(source)!;
}

/** The commands in one line, each with a backslash. Like doc, it finds those in comments too. */
export function commandsIn(line: string, dialect: Dialect): string[] {
  const pattern = patternOf(dialect);
  const names: string[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(line); match; match = pattern.exec(line)) {
    const [text] = match;
    if (text[0] === (dialect.escape ?? "\\")) names.push(text[0] === "\\" ? text : `\\${text.slice(1)}`);
    else pattern.lastIndex = match.index + 1;
  }
  return names;
}

/** Splits one line of a chunk into tokens that add up to the line. Outside TeX, only guards are told apart. */
export function scanCodeLine(line: string, dialect: Dialect): CodeToken[] {
  const tokens: CodeToken[] = [];
  const opening = line.startsWith("%<") ? guard.exec(line)?.[0] : undefined;
  if (opening) tokens.push({ kind: "guard", text: opening });
  let done = opening?.length ?? 0;
  if (isTex(dialect.lang)) {
    const pattern = patternOf(dialect);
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
