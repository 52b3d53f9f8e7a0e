import type { Position } from "unist";
import type { Context } from "./context.js";

export interface Exports {
  code: boolean;
  results: boolean;
  /** Whether noweb references are taken out of the code. */
  strips: boolean;
}

/**
 * What is exported of a piece of code. Its header arguments come, the weakest first, from the property `header-args`, from
 * that for its language, and from `own`.
 */
export function exportsOf(
  language: string,
  own: string[],
  usual: "code" | "results",
  at: Position,
  context: Context,
): Exports {
  const inherited = ["header-args", `header-args:${language.toLowerCase()}`].map((name) => context.property(name));
  let [exports, noweb]: string[] = [usual, ""];
  for (const [name, value] of [...inherited, ...own].flatMap(argumentsIn)) {
    if (name === "noweb") noweb = value;
    if (name !== "exports") continue;
    const word = value.match(/\b(?:code|results|both|none)\b/g)?.at(-1);
    exports = word && !/^[('`]/.test(value) ? word : `?${value}`;
  }
  if (exports?.startsWith("?")) {
    const message = `dtxkit cannot tell what :exports ${exports.slice(1)} means`;
    context.report("warning", "org-exports", message, at, "the code is left out. Write code, results, both or none.");
  }
  return {
    code: exports === "code" || exports === "both",
    results: exports === "results" || exports === "both",
    strips: noweb === "strip-export",
  };
}

export function reportUnrun(at: Position, context: Context): void {
  const hint = "run it in Emacs, and save the result in the file.";
  context.report("unsupported", "org-results", "the results of this code are wanted, but dtxkit runs none", at, hint);
}

/** A colon within quotes or brackets starts no argument. */
function argumentsIn(text: string): [name: string, value: string][] {
  const found: [string, string][] = [];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[()[\]]|[^\s"()[\]]+|\s+|"/g)) {
    const last = found.at(-1);
    if (depth === 0 && token.startsWith(":")) found.push([token.slice(1), ""]);
    else if (last) last[1] += token;
    depth = Math.max(0, depth + ("([".includes(token) ? 1 : ")]".includes(token) ? -1 : 0));
  }
  return found.map(([name, value]) => [name, value.trim().replace(/^"(.*)"$/, "$1")]);
}
