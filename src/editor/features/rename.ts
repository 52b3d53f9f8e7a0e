import { basename } from "node:path";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver/node";
import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver/node";
import { replaceModuleName } from "../../docstrip/module-name.js";
import type { Family } from "../sources/family.js";
import type { Occurrence } from "../sources/occurrences.js";
import { rangeOn, type Source } from "../sources/source.js";
import { abbreviated, isCommandName } from "../sources/spelling.js";
import type { Context } from "../workspace.js";
import { declarationsAround, lookUp } from "./lookup.js";
import { usesOf } from "./references.js";

const refusal = (message: string): Error => new ResponseError(LSPErrorCodes.RequestFailed, message);

async function renamable(context: Context, position: Position): Promise<Occurrence> {
  const { source, bundle } = context;
  const occurrence = source.occurrenceAt(position);
  if (!occurrence) throw refusal("There is no command, environment, label or guard here.");
  await bundle.ready(bundle.folder);
  const { nearest } = lookUp(occurrence, context);
  const isOwn = nearest("definition").some(({ definer = "" }) => !/^renew/i.test(definer));
  if (isOwn || occurrence.kind === "guard" || nearest("implementation").length > 0) return occurrence;
  throw refusal(`${occurrence.name} is not defined in this project, so it cannot be renamed here.`);
}

export async function prepareRename(context: Context, position: Position): Promise<Range> {
  const { line, from, to } = await renamable(context, position);
  return rangeOn(line, from, to);
}

/** Renames a name with its family, in code and prose alike. Generated files are left to the next build. */
export async function rename(context: Context, position: Position, typed: string): Promise<WorkspaceEdit> {
  const occurrence = await renamable(context, position);
  const { family, files } = await usesOf(occurrence, context);
  const stem = newStem(typed.trim(), occurrence, family, context.source);
  const renamed = (each: Occurrence): string => family.affixesOf(each)?.join(stem) ?? each.name;
  const all = files.flatMap(({ occurrences }) => occurrences);
  const misspelt = all.find((each) => !isSpellable(each.kind, renamed(each)));
  if (misspelt) throw refusal(`${renamed(misspelt)} cannot be the name of this ${misspelt.kind}.`);
  const taken = new Set(all.map((each) => `${each.kind} ${renamed(each)}`));
  const clash = declarationsAround(context, "", ({ role }) => role === "definition")
    .slice(0, 2)
    .flat()
    .find((each) => taken.has(`${each.kind} ${each.name}`) && !family.affixesOf(each));
  if (clash) throw refusal(`${clash.name} is already defined in ${basename(clash.path)}, line ${clash.line + 1}.`);
  const changes = files.map(({ source, occurrences }) => [
    context.workspace.uriOf(source.path),
    occurrences.map((each) => editOf(each, renamed(each), source)),
  ]);
  return { changes: Object.fromEntries(changes) };
}

function newStem(typed: string, occurrence: Occurrence, family: Family, { lines }: Source): string {
  if (occurrence.kind !== "command") return typed;
  const name = replaceModuleName(typed.replace(/^\\?/, "\\"), lines[occurrence.line]?.module ?? "");
  const [before = "", after = ""] = family.affixesOf(occurrence) ?? [];
  // An expl3 function may be given without its signature.
  const whole = after.includes(":") && !name.includes(":") ? name + after : name;
  if (whole.startsWith(before) && whole.endsWith(after) && whole.length > before.length + after.length)
    return whole.slice(before.length, whole.length - after.length);
  throw refusal(`The new name must have the form ${before}NAME${after}.`);
}

function isSpellable(kind: Occurrence["kind"], name: string): boolean {
  if (kind === "command") return isCommandName(name.slice(1));
  return (kind === "guard" ? /^[^\s!&|,()<>{}\\#%*/+-][^\s!&|,()<>{}\\#%]*$/ : /^[^\n{}\\#%,]+$/).test(name);
}

/** Keeps the manner of the old spelling: `@@`, and no backslash within `\cs{…}`. */
function editOf({ kind, name: old, line, from, to }: Occurrence, name: string, { lines }: Source): TextEdit {
  const { text = "", module = "" } = lines[line] ?? {};
  const written = text.slice(from, to);
  const spelt = old.endsWith(written) ? name : abbreviated(name, module);
  const isBare = kind === "command" && !written.startsWith("\\");
  return { range: rangeOn(line, from, to), newText: isBare ? spelt.slice(1) : spelt };
}
