import type { Described, DescribedName, Root } from "./tree.js";
import { walk } from "./walk.js";

/** The names that one described name stands for: `\a:nTF` is also `\a:nT` and `\a:nF`. */
export function formsOf({ name, conditional }: DescribedName): string[] {
  if (!conditional || !name.endsWith("TF")) return [name];
  return [name, name.slice(0, -1), `${name.slice(0, -2)}F`];
}

/** `\a:Nn` for `\a:cx`: the function that a variant comes from. */
export function baseForm(name: string): string {
  const [, stem, signature = ""] = /^(\\?[^:\\][^:]*):(.*)$/.exec(name) ?? [];
  if (stem === undefined || stem === "\\exp_args" || stem === "\\exp_last_unbraced") return name;
  return `${stem}:${signature.replace(/^[NcnofexVv]+/, (letters) => letters.replaceAll("c", "N").replace(/[^N]/g, "n"))}`;
}

/** What is printed in parentheses after the name, if anything. */
export function shownCategory({ showCategory, categoryLabel, category }: DescribedName): string | undefined {
  return showCategory ? (categoryLabel ?? category) : undefined;
}

/** For each name, the id of its first item in the preferred role, or else of its first in the other. */
export function idsByName(items: readonly Described[], preferred: Described["role"]): Map<string, string> {
  const ids = new Map<string, string>();
  for (const wanted of [true, false]) {
    for (const item of items) {
      if ((item.role === preferred) !== wanted) continue;
      for (const name of item.names) {
        for (const form of formsOf(name)) if (name.id && !ids.has(form)) ids.set(form, name.id);
      }
    }
  }
  return ids;
}

export function describedItems(tree: Root): Described[] {
  const items: Described[] = [];
  walk(tree, (node) => {
    if (node.type === "described") items.push(node);
  });
  return items;
}

/** Where a command in the code links to: its definition, or its description if the code has none. */
export function definitionIds(tree: Root): Map<string, string> {
  return idsByName(describedItems(tree), "definition");
}
