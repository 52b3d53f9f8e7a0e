/** The names that `function`, `variable` and `macro` take, and the forms that their keys add. */
import { modulePath } from "../../../../document/index-paths.js";
import { baseForm } from "../../../../document/names.js";
import type { DescribedName } from "../../../../document/tree.js";
import type { LatexReader } from "../../reader/reader.js";
import { readLongVerbatimArgument, sourceOf } from "../../reader/verbatim.js";
import { withModuleName } from "../../packages/doc/macrocode.js";

export type Keys = ReadonlyMap<string, { raw: string } | undefined>;

export function readNameList(reader: LatexReader, keys: Keys): string[] {
  const text = sourceOf(readLongVerbatimArgument(reader.engine));
  if (keys.has("verb")) return [text];
  const list = withModuleName(reader, text.replace(/\^\^A[^\r]*|\r%?|\t/g, ""));
  const items = list.match(/(?:\{[^{}]*\}|[^,])+/g) ?? [];
  return items.map((item) => item.trim().replace(/^\{(.*)\}$/, "$1")).filter((item) => item !== "");
}

/** The names, each function with its variants. */
export function families(names: string[]): string[][] {
  const byBase = new Map<string, string[]>();
  for (const name of names) {
    const base = baseForm(name);
    if (byBase.has(base)) byBase.get(base)!.push(name);
    else byBase.set(base, [name]);
  }
  return [...byBase.values()];
}

export function hasBranches(keys: Keys): boolean {
  return keys.has("TF") || keys.has("pTF") || keys.has("noTF");
}

/** Each family in turn: its predicates, its forms without branches, and those with them. */
export function describedNames(groups: string[][], keys: Keys, category: string): DescribedName[] {
  const lastStar = [...keys.keys()].findLast((key) => key === "EXP" || key === "rEXP" || key === "pTF");
  const expandable = lastStar && (lastStar === "rEXP" ? "restricted" : "full");
  const module = keys.get("module")?.raw;
  const named = (name: string): DescribedName => ({
    name,
    category,
    ...(expandable && { expandable }),
    ...((module !== undefined || !name.startsWith("\\")) && { indexPaths: [modulePath(name, module)] }),
  });
  return groups.flatMap((names) => [
    ...(keys.has("pTF") ? names.map((name) => named(name.replace(/:|$/, "_p$&"))) : []),
    ...(keys.has("noTF") || !hasBranches(keys) ? names.map(named) : []),
    ...(hasBranches(keys) ? names.map((name) => ({ ...named(`${name}TF`), conditional: true })) : []),
  ]);
}
