import type { Place } from "../../host/diagnostics.js";

export type Path = (string | number)[];

export function placeAt(text: string, offset: number, file: string): Place {
  const lines = text.slice(0, offset).split("\n");
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}

/** The offset of the first value in a valid JSON text whose path passes `test`. */
export function findValue(text: string, test: (path: Path) => boolean): number | undefined {
  const path: Path = [];
  let isKey = false;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    const last = path.at(-1);
    if (character === "}" || character === "]") path.pop();
    else if (character === ",") {
      isKey = typeof last === "string";
      if (typeof last === "number") path[path.length - 1] = last + 1;
    } else if (character > " " && character !== ":") {
      if (!isKey && test(path)) return at;
      const start = at;
      if (character === '"') for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
      if (isKey) path[path.length - 1] = text.slice(start + 1, at);
      isKey = character === "{";
      if (character === "{" || character === "[") path.push(isKey ? "" : 0);
    }
  }
  return undefined;
}

/** `JSON.parse` names a fault's offset, or quotes the text from ten characters before it. */
export function syntaxFault(message: string, text: string): { reason: string; offset: number } {
  const [, token, cut, excerpt] = /^(Unexpected token '.'), (\.{3})?"(.*)"(?:\.{3})? is not/su.exec(message) ?? [];
  if (token && excerpt) {
    return { reason: token, offset: cut ? text.indexOf(excerpt) + 10 : text.indexOf(token.slice(18, -1)) };
  }
  const [reason = "", offset] = message.split(/(?: in JSON)? at position (\d+)/);
  return { reason, offset: offset ? Number(offset) : /end of JSON/.test(reason) ? text.length : 0 };
}
