import { basename } from "node:path";
import type { Hover, Position } from "vscode-languageserver/node";
import type { Occurrence } from "../sources/occurrences.js";
import { rangeOn } from "../sources/source.js";
import type { Context } from "../workspace.js";
import { explainGuard } from "./guard-hover.js";
import { argumentsOf, itemsByName, lookUp, writeArguments } from "./lookup.js";

const LONGEST_DESCRIPTION = 1500;

export async function hover(context: Context, position: Position): Promise<Hover | null> {
  const { source } = context;
  const guard = source.guards.find(({ line, end }) => line === position.line && position.character < end);
  const name = source.occurrenceAt(position);
  const value = guard ? await explainGuard(guard, context) : name && explainName(name, context);
  const range = guard ? rangeOn(guard.line, 0, guard.end) : name && rangeOn(name.line, name.from, name.to);
  return value ? { contents: { kind: "markdown", value }, range } : null;
}

function explainName(occurrence: Occurrence, context: Context): string | undefined {
  const { kind, name } = occurrence;
  const { nearest } = lookUp(occurrence, context);
  const [definition] = nearest("definition");
  const [described] = [...nearest("description"), ...nearest("implementation")];
  const items = kind === "command" || kind === "environment" ? itemsByName(context) : undefined;
  const item = items?.get(name) ?? (described && items?.get(described.name));
  if (!definition && !described && !item) return undefined;
  const place = definition && `Defined in ${asText(basename(definition.path))}, line ${definition.line + 1}.`;
  if (!items) return place;
  const all = argumentsOf(occurrence, item?.name === name ? item : undefined, definition) ?? [];
  const call = writeArguments(all, (each) => (each.startsWith("#") ? each : `⟨${each}⟩`));
  const usage = item?.syntax.length ? item.syntax : [(kind === "command" ? name : `\\begin{${name}}`) + call];
  const description = item?.description || (described ? proseAfter(described, context) : "");
  const shown =
    description.length > LONGEST_DESCRIPTION ? `${description.slice(0, LONGEST_DESCRIPTION)}…` : description;
  return [["```tex", ...usage, "```"].join("\n"), asText(shown), place].filter(Boolean).join("\n\n");
}

/** For a source that no manual shows, or none yet: the paragraph as it is typed. */
function proseAfter({ path, line }: Occurrence, { bundle }: Context): string {
  const words: string[] = [];
  for (const { zone, fence, text } of bundle.source(path)?.lines.slice(line + 1, line + 30) ?? []) {
    const prose = text.replace(/^ *%+/, "").trim();
    if (zone !== "prose" || fence || /^(\\end\b|:::)/.test(prose) || (!prose && words.length > 0)) break;
    if (prose && !/^\\(begin|changes|Describe)/.test(prose)) words.push(prose);
  }
  return words.join(" ");
}

/** A manual's text must not become links or images in the editor. */
export function asText(text: string): string {
  return text.replace(/[`*_[\]<#]|\\(?![a-zA-Z])/g, "\\$&");
}
