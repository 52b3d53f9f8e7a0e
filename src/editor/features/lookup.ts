/** What the features need to know of a name. */
import { sep } from "node:path";
import type { Location } from "vscode-languageserver/node";
import type { Argument } from "../../document/arguments.js";
import type { Item } from "../../writers/json/items.js";
import { familyOf, type Family } from "../sources/family.js";
import type { Name, Occurrence } from "../sources/occurrences.js";
import { argumentsOfFunction } from "../sources/signature.js";
import { rangeOn } from "../sources/source.js";
import type { Context, Workspace } from "../workspace.js";

export function locationOf({ path, line, from, to }: Occurrence, workspace: Workspace): Location {
  return { uri: workspace.uriOf(path), range: rangeOn(line, from, to) };
}

/** The wanted ones whose names hold `part`. Those of the file come first, then the project's, then the rest of the bundle's. */
export function declarationsAround(
  { source, project, bundle }: Context,
  part: string,
  wanted: (each: Occurrence) => boolean,
): Occurrence[][] {
  const tiers: Occurrence[][] = [[], [], []];
  const near = project.directory + sep;
  for (const { path, declarations, declared } of bundle.summaries()) {
    if (!declared.includes(part)) continue;
    const tier = tiers[path === source.path ? 0 : path.startsWith(near) ? 1 : 2];
    for (const each of declarations) if (each.name.includes(part) && wanted(each)) tier?.push(each);
  }
  return tiers;
}

export interface Lookup {
  family: Family;
  /** The nearest declarations in a role: the name's own, or else its family's. */
  nearest(role: Occurrence["role"]): Occurrence[];
}

export function lookUp(name: Name, context: Context): Lookup {
  const family = familyOf(
    name,
    context.bundle.summaries().flatMap(({ founders }) => founders),
  );
  const related = declarationsAround(context, family.stem, (each) => !!family.affixesOf(each));
  const own = related.map((tier) => tier.filter((each) => each.name === name.name));
  return {
    family,
    nearest: (role) =>
      [...own, ...related].map((tier) => tier.filter((each) => each.role === role)).find(({ length }) => length) ?? [],
  };
}

export function nameOfItem({ name, category }: Item): Name | undefined {
  if (name.startsWith("\\")) return { kind: "command", name };
  return category === "environment" ? { kind: "environment", name } : undefined;
}

/** What the project's manuals say of each name. The users' description wins over the implementation's. */
export function itemsByName({ project }: Context): Map<string, Item> {
  const items = new Map<string, Item>();
  for (const item of project.manuals.flatMap((manual) => manual.items))
    if (nameOfItem(item) && !items.get(item.name)?.public) items.set(item.name, item);
  return items;
}

/** The manual knows what the arguments are called, and the code is sure of their number. */
export function argumentsOf({ name }: Name, item?: Item, definition?: Occurrence): Argument[] | undefined {
  const coded = argumentsOfFunction(name) ?? (definition?.name === name ? definition.arguments : undefined);
  const described = item?.arguments?.some((each) => !each.name.startsWith("#")) ? item.arguments : undefined;
  return described ?? coded ?? item?.arguments;
}

/** `show` gives the text within an argument's delimiters. */
export function writeArguments(all: readonly Argument[], show: (name: string, index: number) => string): string {
  return all
    .map(({ name, optional, delimiters }, index) => {
      if (!delimiters) return optional ? name : ` ${show(name, index)}`;
      return delimiters.charAt(0) + show(name, index) + delimiters.charAt(1);
    })
    .join("");
}
