import { setImmediate } from "node:timers/promises";
import type { Location, Position } from "vscode-languageserver/node";
import { basename } from "node:path";
import { isWithin } from "../../host/paths.js";
import type { Family } from "../sources/family.js";
import type { Occurrence } from "../sources/occurrences.js";
import type { Source } from "../sources/source.js";
import type { Context } from "../workspace.js";
import { locationOf, lookUp } from "./lookup.js";

export interface Uses {
  family: Family;
  files: { source: Source; occurrences: Occurrence[] }[];
}

/** Every place where the name or one of its family is written. Labels and guards are a project's own. */
export async function usesOf(occurrence: Occurrence, context: Context): Promise<Uses> {
  const { bundle, project } = context;
  await Promise.all([bundle.survey(), project.unpacked]);
  const { family } = lookUp(occurrence, context);
  const scope = occurrence.kind === "label" || occurrence.kind === "guard" ? project.directory : bundle.folder;
  const generated = new Set(project.generated.map(({ name }) => basename(name)));
  const files: Uses["files"] = [];
  for (const { path, used } of bundle.summaries()) {
    if (!isWithin(scope, path) || generated.has(basename(path))) continue;
    const kinds = Object.keys(used) as Occurrence["kind"][];
    if (!kinds.some((kind) => [...used[kind]].some((name) => family.affixesOf({ kind, name })))) continue;
    const source = bundle.source(path);
    if (source) files.push({ source, occurrences: source.occurrences.filter((each) => family.affixesOf(each)) });
    await setImmediate();
  }
  return { family, files };
}

export async function references(context: Context, position: Position, withDefinitions: boolean): Promise<Location[]> {
  const occurrence = context.source.occurrenceAt(position);
  const files = occurrence ? (await usesOf(occurrence, context)).files : [];
  return files
    .flatMap(({ occurrences }) => occurrences)
    .filter(({ role }) => withDefinitions || role !== "definition")
    .map((each) => locationOf(each, context.workspace));
}
