/** Where names stand in the index. */
import { baseForm } from "./names.js";
import type { DescribedName, IndexPath } from "./tree.js";

type Level = IndexPath[number];

/** In a variable's name, these words of the kernel stand where the module would. */
const NO_MODULES = new Set(
  `alignment ampersand atsign backslash catcode circumflex code colon document dollar e eight eleven empty false fifteen five
  four fourteen hash hundred inf initex job left log mark math max minus nan nil nine no novalue one other parameter percent
  pi recursion right seven six sixteen space stop ten term thirteen thirty three tilde tmpa tmpb true twelve two underscore
  zero`.split(/\s+/),
);

export const wordsLevel = (value: string, sortKey = value): Level => ({ sortKey, term: [{ type: "text", value }] });

/** A command sorts without its backslash. */
export function nameLevel(name: string, sortKey = name.replace(/^\\(?=.)/, "")): Level {
  return { sortKey, term: [{ type: "inlineCode", value: name === "\\ " ? "\\␣" : name }] };
}

/** l3doc's reading of a name without its backslash. */
function parsed(bare: string): { module: string; sortKey: string } {
  const isFunction = bare.includes(":");
  const scope = !isFunction && bare[1] === "_" ? bare[0] : undefined;
  if (!isFunction && !bare.includes("_")) return { module: bare.includes("@") ? "TeX" : "", sortKey: bare };
  const sortKey = isFunction ? bare.replace(/^\.?_*/, "") : scope ? bare.replace(/^._+/, "") : bare;
  const words = sortKey.split(/[_:]/);
  if (!scope) return { module: words[0]!, sortKey };
  const named = [words[0]!, words.at(-1)!].find((word) => !NO_MODULES.has(word));
  return { module: scope === "q" ? "quark" : scope === "s" ? "scan" : (named ?? ""), sortKey };
}

/** As l3doc has it: under its module, and as one entry with its variants and its forms for branches. */
export function modulePath(name: string, given?: string): IndexPath {
  const base = baseForm(name.replace(/(:\w*?)(?:TF|T|F)$/, "$1TF"));
  const { module: implied, sortKey } = parsed(base.replace(/^\\(?=.)/, ""));
  const module = given ?? implied;
  const own = nameLevel(base, sortKey);
  if (!module) return [own];
  const rest = `${base.includes("__") ? " internal" : ""} commands:`;
  if (module !== "TeX") return [wordsLevel(module + rest), own];
  const logos = "TeX and LaTeX2ε";
  return [{ sortKey: logos + rest, term: [{ type: "logo", value: logos }, ...wordsLevel(rest).term] }, own];
}

export function commandPath(name: string, byModule = /[a-z][_:]/i.test(name)): IndexPath {
  return byModule ? modulePath(name) : [nameLevel(name)];
}

export function pathsOf({ name, category, showCategory, indexPaths }: DescribedName, byModule?: boolean): IndexPath[] {
  if (indexPaths) return indexPaths;
  if (name.startsWith("\\")) return [commandPath(name, byModule)];
  const own = nameLevel(name, name.replace(/^[^\p{L}\p{N}]+(?=\p{L})/u, ""));
  if (!category || (category === "macro" && !showCategory)) return [[own]];
  const labelled = { ...own, term: [...own.term, ...wordsLevel(` (${category})`).term] };
  return category === "environment" ? [[labelled], [wordsLevel("environments:"), own]] : [[labelled]];
}
