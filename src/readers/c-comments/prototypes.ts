import { verbatim, type Line } from "../shared/lines.js";

export interface Declaration {
  kind: "function" | "macro" | "static function";
  /** On one line, as a caller would want to read it. */
  prototype: string;
}

/** How much of the code after a comment is searched for what it names. */
const REACH = 20_000;

export function codeToSearch(lines: Line[]): string {
  return (
    verbatim(lines.slice(0, 400))
      .slice(0, REACH)
      .replace(/\\\n/g, " ")
      // Headers name their parameters in comments: `int /*count*/`.
      .replace(/\/\*(\w+)\*\//g, "$1")
      .replace(/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, " ")
  );
}

/** The prototype of the function or macro `name`, in code that `codeToSearch` has prepared. */
export function findDeclaration(name: string, code: string): Declaration | undefined {
  if (!/^\w{1,200}$/.test(name)) return undefined;
  const macro = new RegExp(String.raw`^ {0,80}# *define +(${name}\([^()]*\))`, "m").exec(code)?.[1];
  const opening = new RegExp(
    String.raw`^(?!return\b)((?:[A-Za-z_][\w *()]{0,200}[ *(]|[A-Za-z_][\w *]{0,200}\n\**)${name}\)?) *\(`,
    "m",
  ).exec(code);
  const end = opening ? closingParenthesis(code, opening.index) : -1;
  if (!opening || end < 0) return macro ? { kind: "macro", prototype: macro.replace(/\s+/g, " ") } : undefined;
  const text = code
    .slice(opening.index, end + 1)
    .replace(/\s+/g, " ")
    .replace(/^extern /, "")
    .replace(/\( /g, "(")
    .replace(/ \)/g, ")");
  return { kind: /^static (?!inline)/.test(text) ? "static function" : "function", prototype: `${text};` };
}

/** The last parenthesis of a declarator, which may have several pairs: `void (*signal(int))(int)`. */
function closingParenthesis(code: string, start: number): number {
  let [depth, last] = [0, -1];
  for (let at = start; at < code.length && !";{#".includes(code.charAt(at)); at++) {
    if (code[at] === "(") depth++;
    else if (code[at] === ")" && --depth === 0) last = at;
  }
  return last;
}

/** Whether the code does no more than declare these functions, so that listing it would repeat their synopsis. */
export function onlyDeclares(lines: Line[], count: number): boolean {
  const code = verbatim(lines).replace(/\/\*\w+\*\//g, "");
  return count > 0 && code.endsWith(";") && code.split(";").length === count + 1 && !/[{#/=]/.test(code);
}

/** The names in a title such as `@mp_load{l,b}@, @mp_store@`. There are none if it has other words. */
export function namesIn(title: string): string[] {
  const parts = title.length > 1000 ? [] : title.split(/@([^@]+)@/);
  if (parts.some((part, index) => index % 2 === 0 && !/^(?:[\s,/]|and)*$/.test(part))) return [];
  return parts
    .filter((_, index) => index % 2)
    .flatMap((name) => {
      const [, before, choices, rest] = /^(\w*)\{([\w, ]*)\}(\w*)$/.exec(name) ?? [];
      return choices?.split(",").map((choice) => `${before}${choice.trim()}${rest}`) ?? [name];
    });
}
