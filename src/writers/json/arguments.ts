import type { DescribedName } from "../../document/tree.js";

export interface Argument {
  name: string;
  optional: boolean;
  /** What is typed around it: `{}`, `[]`, `()` or `<>`, or nothing for a bare token. */
  delimiters: string;
}

/** What follows the name where `text` shows it being called. */
export function callOf(
  { name, category }: DescribedName,
  text: string,
  followedBy = /^(?![\p{L}\d@_:])/u,
): string | undefined {
  const wanted = category === "environment" ? `\\begin{${name}}` : name;
  for (let at = wanted ? text.indexOf(wanted) : -1; at >= 0; at = text.indexOf(wanted, at + wanted.length)) {
    const rest = text.slice(at + wanted.length, at + wanted.length + 1000);
    if (
      (wanted.startsWith("\\") || !/\w/.test(text[at - 1] ?? "")) &&
      (category === "environment" || followedBy.test(rest))
    )
      return rest;
  }
  return undefined;
}

const ARGUMENT = /\s*(?:(\*)|⟨([^⟩]*)⟩|\{([^{}]*)\}|\[([^[\]]*)\]|\(([^()]*⟨[^()]*)\)|<(⟨[^<>]*)>)/gy;
const DELIMITERS = ["", "", "{}", "[]", "()", "<>"];

/** In running text, only a call with placeholders counts: any other is an example. */
export function argumentsInCall(
  described: DescribedName,
  text: string | undefined,
  inProse = false,
): Argument[] | undefined {
  const rest = callOf(described, text ?? "", inProse ? /^\*? ?[{[(]⟨/ : undefined);
  if (rest === undefined || (inProse && !/^\*? ?[{[(]⟨/.test(rest))) return undefined;
  if (rest.startsWith("(") && !described.name.startsWith("\\") && described.category !== "environment")
    return parameters(rest);
  const found: Argument[] = [];
  for (const [, ...groups] of rest.matchAll(ARGUMENT)) {
    const kind = groups.findIndex((group) => group !== undefined);
    const name = (groups[kind] ?? "").replace(/[⟨⟩]/g, "").trim();
    if (kind === 1 && described.category === "environment") break;
    found.push({ name, optional: kind === 0 || kind === 3, delimiters: DELIMITERS[kind] ?? "" });
  }
  return found;
}

/** The parameters of a prototype, from its opening parenthesis on. */
function parameters(list: string): Argument[] {
  const names = [""];
  let depth = 0;
  for (const character of list.slice(1)) {
    depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    if (depth < 0) break;
    if (character === "," && depth === 0) names.push("");
    else names[names.length - 1] += character;
  }
  return names
    .map((name) => name.replace(/[⟨⟩]/g, "").trim())
    .filter((name) => name !== "" && name !== "void")
    .map((name) => ({ name, optional: name === "...", delimiters: "" }));
}

/** The arguments that `\newcommand`, `\newenvironment` or a `\def` without delimiters gives the name. */
export function argumentsInCode({ name }: DescribedName, code: string): Argument[] | undefined {
  const at = code.indexOf(name);
  if (
    at < 0 ||
    !/\\(?:(?:re)?new(?:command|environment)|providecommand|DeclareRobustCommand|[gex]?def)\*?\s*\{?$/.test(
      code.slice(Math.max(0, at - 40), at),
    )
  )
    return undefined;
  const [whole, count, preset, hashes] =
    /^\}?\s*(?:\[(\d)\]\s*(\[[^\]]*\])?|((?:#\d)+))?\s*\{/.exec(code.slice(at + name.length)) ?? [];
  if (whole === undefined) return undefined;
  return Array.from({ length: Number(count ?? (hashes?.length ?? 0) / 2) }, (_, index) => {
    const optional = index === 0 && preset !== undefined;
    return { name: `#${index + 1}`, optional, delimiters: optional ? "[]" : "{}" };
  });
}
