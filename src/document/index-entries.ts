import { commandsIn, isTex } from "./code-lines.js";
import { commandPath, pathsOf } from "./index-paths.js";
import { addLocator, IndexTree } from "./index-tree.js";
import type { Survey } from "./survey.js";
import { plainText } from "./text.js";
import type { CodeChunk, Index, IndexEntry, IndexItem, Locator, Meta, Phrasing } from "./tree.js";

/** Hears of a range that lacks one of its ends. */
export type OnLooseRange = (entry: IndexEntry) => void;

export function indexGroups(
  survey: Survey,
  { byModule, byPage = false }: Index,
  { codeIndex }: Meta = {},
  onLooseRange: OnLooseRange,
): NonNullable<Index["groups"]> {
  const index = new IndexTree();
  const uses = codeIndex && new CodeUses(index, codeIndex, byModule, byPage);
  const entries = new Entries(index, byPage ? [] : survey.all("codeChunk"), onLooseRange);
  let awaitingCode: { item: IndexItem; target: string }[] = [];
  const settle = (chunk?: CodeChunk): void => {
    for (const { item, target } of awaitingCode) {
      const place =
        byPage || chunk?.firstLine === undefined ? { target } : { target: chunk.id ?? "", line: chunk.firstLine };
      addLocator(item, { ...place, role: "definition" });
    }
    awaitingCode = [];
  };

  for (const node of survey.indexed) {
    if (node.type === "codeChunk") {
      settle(node);
      uses?.add(node);
    } else if (node.type === "indexEntry") entries.add(node);
    else {
      for (const name of node.names) {
        for (const item of name.unindexed ? [] : pathsOf(name, byModule).map((path) => index.itemAt(path))) {
          if (item && node.role === "definition") awaitingCode.push({ item, target: name.id ?? "" });
          else if (item) addLocator(item, { target: name.id ?? "", role: "description" });
        }
      }
    }
  }
  settle();
  entries.finish();
  return index.groups();
}

/** What follows an item's numbers. */
export function remarksOf({ see, remarks = [] }: IndexItem): Phrasing[][] {
  const word: Phrasing = { type: "emphasis", children: [{ type: "text", value: "see" }] };
  return see ? [[word, { type: "text", value: " " }, ...see], ...remarks] : remarks;
}

/** Adds the entries that the author has written. */
class Entries {
  private readonly openRanges = new Map<IndexItem, { entry: IndexEntry; locator: Locator }>();

  constructor(
    private readonly index: IndexTree,
    private readonly chunks: CodeChunk[],
    private readonly onLooseRange: OnLooseRange,
  ) {}

  add(entry: IndexEntry): void {
    const { path, id = "", role, line, range, format, see, remark } = entry;
    const item = this.index.itemAt(path);
    if (!item) return;
    if (see) {
      if (!item.see) item.see = see;
      else if (!plainText(item.see).split(", ").includes(plainText(see)))
        item.see = [...item.see, { type: "text", value: ", " }, ...see];
      return;
    }
    if (remark) {
      if (!item.remarks?.some((known) => plainText(known) === plainText(remark))) (item.remarks ??= []).push(remark);
      return;
    }
    const open = this.openRanges.get(item);
    if (range === "end" && open) {
      open.locator.until = id;
      this.openRanges.delete(item);
      return;
    }
    const chunk = line === undefined ? undefined : this.chunkWith(line);
    const locator: Locator = { target: chunk?.id ?? id, ...(chunk && { line }), role, ...(format && { format }) };
    addLocator(item, locator);
    if (range === "start" && !open) this.openRanges.set(item, { entry, locator });
    else if (range) this.onLooseRange(entry);
  }

  finish(): void {
    for (const { entry } of this.openRanges.values()) this.onLooseRange(entry);
  }

  private chunkWith(line: number): CodeChunk | undefined {
    const chunk = this.chunks.findLast(({ firstLine = Infinity }) => firstLine <= line);
    return chunk && line < chunk.firstLine! + chunk.value.split("\n").length ? chunk : undefined;
  }
}

/** Indexes the commands in code chunks. */
class CodeUses {
  private readonly items = new Map<string, IndexItem[]>();

  constructor(
    private readonly index: IndexTree,
    private readonly settings: NonNullable<Meta["codeIndex"]>,
    private readonly byModule: boolean | undefined,
    private readonly byPage: boolean,
  ) {
    for (const name of settings.excluded) this.items.set(name, []);
  }

  add(chunk: CodeChunk): void {
    if (chunk.unindexed || !isTex(chunk.lang)) return;
    const { id: target = "", firstLine, excluded } = chunk;
    chunk.value.split("\n").forEach((line, offset) => {
      for (const name of commandsIn(line, chunk)) {
        if (excluded?.includes(name)) continue;
        for (const item of this.itemsFor(name)) {
          if (this.byPage) addLocator(item, { target, row: offset, role: "use" });
          else if (firstLine === undefined) addLocator(item, { target, role: "use" });
          else addLocator(item, { target, line: firstLine + offset, role: "use" });
        }
      }
    });
  }

  private itemsFor(name: string): IndexItem[] {
    let items = this.items.get(name);
    if (!items) {
      const paths = this.settings.paths?.[name] ?? [commandPath(name, this.byModule)];
      this.items.set(name, (items = paths.flatMap((path) => this.index.itemAt(path) ?? [])));
    }
    return items;
  }
}
