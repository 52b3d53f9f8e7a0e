import { argumentsInCode, type Argument } from "../../document/arguments.js";

const DOCUMENT_COMMAND =
  /^\\\w+Document(?:Command|Environment)\s*(?:\{[^{}]*\}|\\[^\s{]+)[\s%]*\{((?:[^{}]|\{[^{}]*\})*)\}/;
const SPECIFIER =
  /[>=]\s*\{[^{}]*\}|([mvosg])|([OG])\s*\{[^{}]*\}|([rRdD])(..)(?:\s*\{[^{}]*\})?|(t)\s*(.)|[eE]\s*\{[^{}]*\}/g;

/** The arguments that a definition gives `name`. `code` starts with the defining command. */
export function argumentsOfDefinition(name: string, code: string): Argument[] | undefined {
  const signature = DOCUMENT_COMMAND.exec(code)?.[1];
  if (signature === undefined) return argumentsInCode({ name, category: "macro" }, code);
  const specifiers = [...signature.matchAll(SPECIFIER)].filter((match) => match.slice(1).some(Boolean));
  return specifiers.map(([, plain, preset, delimited, pair, , token], index) => {
    const letter = (plain ?? preset ?? delimited ?? "t").toLowerCase();
    if (letter === "s" || letter === "t") return { name: token ?? "*", optional: true, delimiters: "" };
    return {
      name: `#${index + 1}`,
      optional: "odg".includes(letter),
      delimiters: pair ?? (letter === "o" ? "[]" : "{}"),
    };
  });
}

const BRANCHES: Record<string, string> = { T: "true code", F: "false code" };

/** An expl3 function's name tells its arguments. */
export function argumentsOfFunction(name: string): Argument[] | undefined {
  const letters = /:([NncVvoxefTF]*)$/.exec(name)?.[1];
  return letters?.split("").map((letter, index) => ({
    name: BRANCHES[letter] ?? `#${index + 1}`,
    optional: false,
    delimiters: "NV".includes(letter) ? "" : "{}",
  }));
}
