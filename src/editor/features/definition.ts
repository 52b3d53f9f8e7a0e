import { basename } from "node:path";
import type { Location, Position } from "vscode-languageserver/node";
import { replaceModuleName } from "../../docstrip/module-name.js";
import { readSource } from "../sources/bundle.js";
import { isLiterate, rangeOn, type Source } from "../sources/source.js";
import type { Context } from "../workspace.js";
import { locationOf, lookUp } from "./lookup.js";

/** In a generated file, anything but the use of a known name leads to the line's own source. */
export async function definition(context: Context, position: Position): Promise<Location[]> {
  const { source, bundle, workspace } = context;
  const occurrence = source.occurrenceAt(position);
  const origin = isLiterate(source.path) ? undefined : await originOf(context, position.line);
  if (!occurrence || (origin && occurrence.role === "definition")) return origin ? [origin] : [];
  await bundle.ready(bundle.folder);
  const { nearest } = lookUp(occurrence, context);
  const found = (["definition", "implementation", "description"] as const)
    .map((role) => nearest(role).filter(({ path }) => !origin || path !== source.path))
    .find(({ length }) => length > 0);
  return found?.map((each) => locationOf(each, workspace)) ?? (origin ? [origin] : []);
}

/** The file may be anywhere, such as in a TeX tree, so every open project is asked, its own first. */
async function originOf({ source, project: own, workspace }: Context, line: number): Promise<Location | undefined> {
  for (const project of new Set([own, ...workspace.projects.values()])) {
    await project.unpacked;
    const file = project.generated.find(({ name }) => basename(name) === basename(source.path));
    const run = file?.runs.findLast(({ at }) => at <= line + 1);
    const origin =
      run && (workspace.bundleOf(project.directory).source(run.file) ?? readSource(run.file, project.settings));
    if (!run || !origin) continue;
    const found = nearestLike(origin, run.line + line - run.at, source.lines[line]?.text ?? "");
    return { uri: workspace.uriOf(origin.path), range: rangeOn(found, 0, 0) };
  }
  return undefined;
}

/** The file on the disk may be older than the source, so the line's text has the last word. */
function nearestLike({ lines }: Source, expected: number, generated: string): number {
  const wanted = generated.trim();
  const isIt = (number: number): boolean => {
    const line = lines[number];
    return line !== undefined && replaceModuleName(line.text.replace(/^%<[^>]*>/, ""), line.module).trim() === wanted;
  };
  for (let distance = 0; wanted && distance < lines.length; distance++) {
    const found = [expected - distance, expected + distance].find(isIt);
    if (found !== undefined) return found;
  }
  return Math.min(expected, lines.length - 1);
}
