import type { DescribedName } from "./tree.js";
import { Mentions } from "./mentions.js";

export interface Argument {
  name: string;
  optional: boolean;
  /** What is typed around it: `{}`, `[]`, `()` or `<>`, or nothing for a bare token. */
  delimiters: string;
}

export interface Call {
  /** The whole text that shows it. */
  text: string;
  /** What follows the name. */
  rest: string;
}

/** The places where a name is shown being called. In running text, only a call with placeholders counts: any other is an example. */
export function callsOf({ name, category }: DescribedName, mentions: Mentions, inProse = false): Call[] {
  const wanted = category === "environment" ? `\\begin{${name}}` : name;
  const followedBy = inProse ? /^\*? ?[{[(]⟨/ : category === "environment" ? /^/ : /^(?![\p{L}\d@_:])/u;
  return mentions
    .of(wanted)
    .filter(({ text, at }) => wanted.startsWith("\\") || !/\w/.test(text[at - 1] ?? ""))
    .map(({ text, at }) => ({ text, rest: text.slice(at + wanted.length, at + wanted.length + 1000) }))
    .filter(({ rest }) => followedBy.test(rest));
}

const ARGUMENT = /\s*(?:(\*)|⟨([^⟩]*)⟩|\{([^{}]*)\}|\[([^[\]]*)\]|\(([^()]*⟨[^()]*)\)|<(⟨[^<>]*)>)/gy;
const DELIMITERS = ["", "", "{}", "[]", "()", "<>"];

export function argumentsInCall(described: DescribedName, call: Call | undefined): Argument[] | undefined {
  if (!call) return undefined;
  const { rest } = call;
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
