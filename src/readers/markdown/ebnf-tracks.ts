import type { Track } from "../../document/tree.js";

const PATTERNS = [
  ["space", /\s+/y],
  ["comment", /\(\*([^]*?)\*\)|\/\*([^]*?)\*\/|\/\/(.*)/y],
  ["unclosed", /\(\*|\/\*/y],
  ["defines", /::=|:=|=|->|→/y],
  ["literal", /"([^"\n]*)"|'([^'\n]*)'/y],
  [
    "class",
    /#x[\da-fA-F]+|\[\^[^\]\n]{1,80}\]|\[(?=[^\]\s"']{0,80}(?:(?<![a-z]{2})[^\]\s"']-[^\]\s"'](?![a-z]{2})|#x))[^\]\s]{1,80}\]/y,
  ],
  ["special", /(?<=\s)\? ([^?\n]{1,200}) \?/y],
  ["name", /<([^<>\n]{1,200})>|[\p{L}_][\p{L}\d_]*(?:-[\p{L}\d_]+)*/uy],
  ["range", /\.{2,3}|…|-/y],
  ["open", /[([{]/y],
  ["close", /[)\]}]/y],
  ["repeat", /[*+?]/y],
  ["or", /\|/y],
  ["comma", /,/y],
  ["end", /[;.]/y],
] as const;

export interface Token {
  kind: (typeof PATTERNS)[number][0];
  text: string;
  line: number;
  column: number;
}

export class EbnfError extends Error {
  constructor(
    message: string,
    readonly token: Token,
  ) {
    super(message);
  }
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let index = 0, line = 1, column = 1; index < source.length;) {
    const [kind, match] = matchAt(source, index) ?? [];
    if (!kind || !match || kind === "unclosed") {
      const message = kind ? "this comment is never closed" : `${source[index]} has no meaning in a grammar: quote it`;
      throw new EbnfError(message, { kind: "unclosed", text: "", line, column });
    }
    const text = match[1] ?? match[2] ?? match[3] ?? match[0];
    if (kind !== "space")
      tokens.push({ kind, text: kind === "comment" ? text.trim().replace(/\s+/g, " ") : text, line, column });
    const lines = match[0].split("\n");
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + (lines.at(-1)?.length ?? 0);
    index += match[0].length;
  }
  return tokens;
}

function matchAt(source: string, index: number): [Token["kind"], RegExpExecArray] | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = index;
    const match = pattern.exec(source);
    if (match) return [kind, match];
  }
  return undefined;
}

const nothing = (): Track => ({ kind: "sequence", items: [] });
const optional = (item: Track): Track => ({
  kind: "choice",
  items: [nothing(), ...(item.kind === "choice" ? item.items : [item])],
});
const repeated = (item: Track): Track => ({ kind: "repeat", item, separator: nothing() });
const group = (kind: "sequence" | "choice", items: Track[]): Track =>
  items.length === 1 && items[0] ? items[0] : { kind, items };
const CLOSING: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** The diagram for the right side of a rule. */
export function parseTrack(tokens: Token[], nesting: number, tooDeep: (token: Token) => Error): Track {
  let index = 0;
  const choice = (opening: Token | undefined, depth: number): Track => {
    const alternatives: Track[][] = [[]];
    for (let token = tokens[index++]; token; token = tokens[index++]) {
      const { kind, text } = token;
      const items = alternatives.at(-1) ?? [];
      if (kind === "or") alternatives.push([]);
      else if (kind === "name") items.push({ kind: "nonterminal", text });
      else if (kind === "literal" || kind === "class") items.push(text ? { kind: "terminal", text } : nothing());
      else if (kind === "special") items.push({ kind: "comment", text });
      else if (kind === "range") items.push({ kind: "comment", text: text === "-" ? "but not" : "…" });
      else if (kind === "repeat") {
        const item = items.pop();
        if (!item || tokens[index - 2]?.kind === "repeat")
          throw new EbnfError(`${text} must follow what it repeats`, token);
        items.push(text === "?" ? optional(item) : text === "+" ? repeated(item) : optional(repeated(item)));
      } else if (kind === "open") {
        // A bracket makes up to four levels of track.
        if (depth * 4 >= nesting) throw tooDeep(token);
        const inside = choice(token, depth + 1);
        items.push(text === "[" ? optional(inside) : text === "{" ? optional(repeated(inside)) : inside);
      } else if (kind === "close" && opening && CLOSING[opening.text] === text) {
        opening = undefined;
        break;
      } else if (kind === "close" || kind === "defines") throw new EbnfError(`${text} is not expected here`, token);
    }
    if (opening) throw new EbnfError(`${opening.text} is never closed`, opening);
    return group(
      "choice",
      alternatives.map((items) => group("sequence", foldLists(items))),
    );
  };
  return choice(undefined, 0);
}

/** Draws `a { "," a }` as one loop through `a`, with any separator on the way back. */
function foldLists(items: Track[]): Track[] {
  const result: Track[] = [];
  for (const item of items) {
    const [skip, loop] = item.kind === "choice" && item.items.length === 2 ? item.items : [];
    const body =
      skip?.kind === "sequence" && skip.items.length === 0 && loop?.kind === "repeat" ? loop.item : undefined;
    const separated = body?.kind === "sequence" && body.items.length === 2 && body.items[0]?.kind === "terminal";
    const [separator, again] = separated ? body.items : [nothing(), body];
    if (separator && again && JSON.stringify(again) === JSON.stringify(result.at(-1))) {
      result[result.length - 1] = { kind: "repeat", item: again, separator };
    } else result.push(item);
  }
  return result;
}
