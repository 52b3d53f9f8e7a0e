import { CompletionItemKind, InsertTextFormat } from "vscode-languageserver/node";
import type { CompletionItem, CompletionList, Position } from "vscode-languageserver/node";
import { isWithin } from "../../host/paths.js";
import type { Item } from "../../writers/json/items.js";
import { namingOf, type NameKind } from "../sources/naming-commands.js";
import type { Occurrence } from "../sources/occurrences.js";
import { rangeOn } from "../sources/source.js";
import { abbreviated } from "../sources/spelling.js";
import type { Context } from "../workspace.js";
import { argumentsOf, declarationsAround, itemsByName, nameOfItem, writeArguments } from "./lookup.js";

/** The editor asks again as more is typed. */
const MOST_OFFERS = 200;

const ICONS: Record<NameKind, CompletionItemKind> = {
  command: CompletionItemKind.Function,
  environment: CompletionItemKind.Module,
  label: CompletionItemKind.Reference,
  guard: CompletionItemKind.Constant,
};

/** What is being typed. A command's `typed` is without its backslash. */
interface Gap {
  kind: NameKind;
  typed: string;
  /** Whether the name is called here, so that its arguments follow. */
  called?: boolean;
}

export function completion(context: Context, { line, character }: Position, snippets: boolean): CompletionList {
  const { text = "", module = "", zone } = context.source.lines[line] ?? {};
  const gap = gapBefore(text.slice(0, character).slice(-500));
  if (!gap) return { isIncomplete: false, items: [] };
  const { kind, typed, called } = gap;
  const hasBackslash = kind === "command" && text[character - typed.length - 1] === "\\";
  const from = character - typed.length - (hasBackslash ? 1 : 0);
  const items = kind === "command" || kind === "environment" ? itemsByName(context) : new Map<string, Item>();
  const matches = [...namesOf(gap, context, items, line)].flatMap(([name, definition]) => {
    const short = kind === "command" ? abbreviated(name, module) : name;
    const spelt = [short, name].find((each) => each.startsWith(typed, kind === "command" ? 1 : 0));
    return spelt ? { name, definition, label: kind === "command" && !hasBackslash ? spelt.slice(1) : spelt } : [];
  });
  const offers = matches.slice(0, MOST_OFFERS).map(({ name, definition, label }, index): CompletionItem => {
    const item = items.get(name);
    const all = argumentsOf({ kind, name }, item, definition) ?? [];
    const offer = {
      label,
      kind: ICONS[kind],
      detail: writeArguments(all, (each) => each).trim() || undefined,
      documentation: item?.description.slice(0, 400) || undefined,
      sortText: String(index).padStart(3, "0"),
      textEdit: { range: rangeOn(line, from, character), newText: label },
    };
    if (!called || !snippets) return offer;
    const required = all.filter(({ optional }) => !optional);
    const call = writeArguments(required, (each, at) => `\${${at + 1}:${escaped(each)}}`);
    const margin = (zone === "prose" ? /^ *%? */ : /^ */).exec(text)?.[0].trimStart() ?? "";
    const body = kind === "environment" ? `}${call}\n${margin}  $0\n${margin}\\\\end{${escaped(label)}}` : call;
    const closed = kind === "environment" && text[character] === "}" ? 1 : 0;
    const textEdit = { range: rangeOn(line, from, character + closed), newText: escaped(label) + body };
    return { ...offer, textEdit, insertTextFormat: InsertTextFormat.Snippet };
  });
  return { isIncomplete: matches.length > MOST_OFFERS, items: offers };
}

const escaped = (text: string): string => text.replace(/[\\$}]/g, "\\$&");

function gapBefore(before: string): Gap | undefined {
  const guard = /(?:^%<(?!@@|<)[*/+-]?|\\from\s*\{[^{}]*\}\s*\{)(?:[^>{}]*[|&!,(])?([^|&!,(>{}]*)$/.exec(before);
  if (guard) return { kind: "guard", typed: guard[1] ?? "" };
  const [, word = "", content = ""] = /\\([a-zA-Z@_:]+)\*?\s*(?:\[[^\]]*\])?\{([^{}]*)$/.exec(before) ?? [];
  const command = /(?<!\\)\\([a-zA-Z@_:]*)$/.exec(before);
  const naming = namingOf(word);
  if (command) {
    const isNamed = naming?.kind === "command" || /\\begin\{(macro|function|variable)\}|\|\\[^\\]*$/.test(before);
    return { kind: "command", typed: command[1] ?? "", called: !isNamed };
  }
  if (!naming || naming.role === "definition" || (naming.kind === "command" && !naming.bare)) return undefined;
  return { kind: naming.kind, typed: content.replace(naming.list ? /^.*,\s*/ : /^\s*/, ""), called: word === "begin" };
}

/** Each name with its definition: first what the manuals describe to users, then from near to far. */
function namesOf(
  { kind, typed }: Gap,
  context: Context,
  items: Map<string, Item>,
  line: number,
): Map<string, Occurrence | undefined> {
  const { source, project, bundle } = context;
  const names = new Map<string, Occurrence | undefined>();
  for (const item of items.values())
    if (item.public && nameOfItem(item)?.kind === kind) names.set(item.name, undefined);
  // A large bundle has tens of thousands. What stands before `@@` is spelt otherwise in the name.
  const part = typed.replace(/^.*@@|@$/, "");
  const mayAbbreviate = Boolean(source.lines[line]?.module);
  const fits = (name: string): boolean => mayAbbreviate || name.startsWith(typed, kind === "command" ? 1 : 0);
  const tiers = declarationsAround(context, part, (each) => each.kind === kind && fits(each.name));
  for (const tier of tiers.slice(0, kind === "label" || kind === "guard" ? 2 : 3)) {
    for (const each of tier) {
      if (names.get(each.name) || (each.line === line && each.path === source.path)) continue;
      names.set(each.name, each.role === "definition" ? each : undefined);
    }
  }
  if (kind !== "guard") return names;
  const others = bundle.summaries().filter(({ path }) => path !== source.path && isWithin(project.directory, path));
  const here = source.occurrences.flatMap((each) => (each.kind === kind && each.line !== line ? each.name : []));
  for (const name of [...here, ...others.flatMap(({ used }) => [...used.guard])]) names.set(name, undefined);
  return names;
}
