import { basename } from "node:path";
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver/node";
import type { Occurrence } from "../sources/occurrences.js";
import { headingsOf, itemsOf, sectionsOf, type Heading } from "../sources/regions.js";
import { rangeOn } from "../sources/source.js";
import type { Context, Workspace } from "../workspace.js";
import { locationOf } from "./lookup.js";

const MOST_SYMBOLS = 1000;

const SYMBOLS: Record<Occurrence["kind"], SymbolKind> = {
  command: SymbolKind.Function,
  environment: SymbolKind.Struct,
  label: SymbolKind.Key,
  guard: SymbolKind.Constant,
};

/** The sections, each with the names that it describes or implements. */
export function outline(context: Context): DocumentSymbol[] {
  const { source } = context;
  const sections = sectionsOf(headingsIn(context), source).map(({ title, first, last }) => ({
    name: title,
    kind: SymbolKind.Module,
    range: source.span(first, last),
    selectionRange: source.span(first),
    children: [] as DocumentSymbol[],
  }));
  const top: DocumentSymbol[] = [];
  const open: DocumentSymbol[] = [];
  const all = [...sections, ...describedIn(context)].sort((a, b) => a.range.start.line - b.range.start.line);
  for (const symbol of all) {
    while ((open.at(-1)?.range.end.line ?? Infinity) < symbol.range.start.line) open.pop();
    (open.at(-1)?.children ?? top).push(symbol);
    if (symbol.children) open.push(symbol);
  }
  return top;
}

/** Where authors' own macros make the sections, only a reading can tell. */
function headingsIn({ source, project }: Context): Heading[] {
  const typed = headingsOf(source);
  if (typed.length > 0) return typed;
  const read = project.manuals.map(({ headings }) => headings.filter(({ file }) => file === source.path));
  return (read.find(({ length }) => length > 0) ?? [])
    .filter(({ line, title }) => title && line <= source.lines.length)
    .map((heading) => ({ ...heading, line: heading.line - 1 }))
    .sort((a, b) => a.line - b.line);
}

function describedIn({ source, project }: Context): DocumentSymbol[] {
  const items = itemsOf(source).sort((a, b) => a.first - b.first);
  const symbols = source.occurrences
    .filter(({ role }) => role === "description" || role === "implementation")
    .map(({ kind, name, role, line, from, to }): DocumentSymbol => {
      const item = items.findLast(({ first }) => first <= line);
      const range = item && item.last >= line ? source.span(item.first, item.last) : source.span(line);
      return { name, detail: role, kind: SYMBOLS[kind], range, selectionRange: rangeOn(line, from, to) };
    });
  // Other classes have other ways to describe a name. expl3's derived forms would only repeat one.
  const known = new Set(symbols.flatMap(({ name }) => [name, name.split(":")[0]]));
  for (const { name, category, source: place } of project.manuals.flatMap((manual) => manual.items)) {
    if (place.file !== source.path || place.line > source.lines.length || !name.trim()) continue;
    if (known.has(name.replace(/(_p)?:.*/, "")) || known.has(name)) continue;
    known.add(name);
    const range = source.span(place.line - 1);
    const kind = name.startsWith("\\") ? SymbolKind.Function : SymbolKind.Property;
    symbols.push({ name, detail: category, kind, range, selectionRange: range });
  }
  return symbols;
}

/** The names and sections of whole bundles. A name is listed once for each file, at its definition if it has one. */
export async function workspaceSymbols(workspace: Workspace, query: string): Promise<SymbolInformation[]> {
  const wanted = query.toLowerCase();
  const symbols: SymbolInformation[] = [];
  const bundles = workspace.everyBundle();
  for (const bundle of bundles) await bundle.survey();
  const summaries = new Map(bundles.flatMap((bundle) => bundle.summaries()).map((each) => [each.path, each]));
  for (const { path, declarations, headings } of summaries.values()) {
    const containerName = basename(path);
    const best = new Map<string, Occurrence>();
    for (const each of declarations)
      if (
        each.kind !== "guard" &&
        each.name.toLowerCase().includes(wanted) &&
        best.get(each.name)?.role !== "definition"
      )
        best.set(each.name, each);
    for (const each of best.values())
      symbols.push({ name: each.name, kind: SYMBOLS[each.kind], containerName, location: locationOf(each, workspace) });
    for (const { title, line } of headings.filter((each) => each.title.toLowerCase().includes(wanted))) {
      const location = { uri: workspace.uriOf(path), range: rangeOn(line, 0, 0) };
      symbols.push({ name: title, kind: SymbolKind.Module, containerName, location });
    }
    if (!wanted && symbols.length > MOST_SYMBOLS) break;
  }
  return symbols.sort((a, b) => a.name.length - b.name.length).slice(0, MOST_SYMBOLS);
}
