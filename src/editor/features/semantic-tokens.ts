import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver/node";
import type { SourceLine } from "../sources/lines.js";
import { isLiterate, type Source } from "../sources/source.js";
import { COMMAND_NAME } from "../sources/spelling.js";

/** Only the protocol's own types, which every editor has colours for. */
export const legend = {
  tokenTypes: ["comment", "keyword", "function", "parameter", "namespace"],
  tokenModifiers: ["documentation"],
};

type Style = [type: number, modifiers: number];

const COMMENT: Style = [0, 0];
const PROSE: Style = [0, 1];
const PROSE_COMMAND: Style = [1, 1];
const COMMAND: Style = [2, 0];
const PARAMETER: Style = [3, 0];
const GUARD: Style = [4, 0];

const COMMAND_TOKEN = String.raw`\\(?:${COMMAND_NAME}|.)`;
const IN_PROSE = new RegExp(String.raw`${COMMAND_TOKEN}|\^\^A.*`, "gu");
const IN_CODE = new RegExp(String.raw`${COMMAND_TOKEN}|#+\d|%.*`, "gu");

export function semanticTokens({ path, lines }: Source): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  // Other files are plain TeX, which the editor colours by itself.
  for (const [number, line] of isLiterate(path) ? lines.entries() : [])
    tokenize(line, (from, to, style) => to > from && builder.push(number, from, to - from, ...style));
  return builder.build();
}

function tokenize({ text, zone }: SourceLine, add: (from: number, to: number, style: Style) => void): void {
  if (zone === "comment") return add(0, text.length, COMMENT);
  const isProse = zone === "prose";
  let done = (isProse ? /^ *%+/ : /^%<(?:<.*|[^>]*>)/).exec(text)?.[0].length ?? 0;
  add(0, done, isProse ? COMMENT : GUARD);
  const start = done;
  for (const { 0: token, index } of text.slice(start).matchAll(isProse ? IN_PROSE : IN_CODE)) {
    if (isProse) add(done, start + index, PROSE);
    done = start + index + token.length;
    add(
      start + index,
      done,
      token[0] === "\\" ? (isProse ? PROSE_COMMAND : COMMAND) : token[0] === "#" ? PARAMETER : COMMENT,
    );
  }
  if (isProse) add(done, text.length, PROSE);
}
