import { isTex, scanCodeLine } from "./code-lines.js";
import { addLocator, IndexTree, type IndexPath } from "./index-tree.js";
import { formsOf } from "./names.js";
import type { Survey } from "./survey.js";
import type { CodeChunk, Described, DescribedName, Index, IndexItem, Meta } from "./tree.js";

export function indexGroups(survey: Survey, meta: Meta = {}): NonNullable<Index["groups"]> {
  const index = new IndexTree();
  const uses = meta.codeIndex && new CodeUses(index, meta.codeIndex.excluded, survey.all("described"));
  let awaitingCode: { item: IndexItem; target: string }[] = [];
  const settle = (chunk?: CodeChunk): void => {
    for (const { item, target } of awaitingCode) {
      const place = chunk?.firstLine === undefined ? { target } : { target: chunk.id ?? "", line: chunk.firstLine };
      addLocator(item, { ...place, role: "definition" });
    }
    awaitingCode = [];
  };

  for (const node of survey.indexed) {
    if (node.type === "codeChunk") {
      settle(node);
      uses?.add(node);
    } else if (node.type === "indexEntry") {
      const item = index.itemAt(node.path);
      if (item && node.see) item.see = node.see;
      else if (item) addLocator(item, { target: node.id ?? "", role: node.role });
    } else {
      for (const name of node.names) {
        for (const item of name.unindexed ? [] : pathsOf(name).map((path) => index.itemAt(path))) {
          if (item && node.role === "definition") awaitingCode.push({ item, target: name.id ?? "" });
          else if (item) addLocator(item, { target: name.id ?? "", role: "description" });
        }
      }
    }
  }
  settle();
  return index.groups();
}

/** Indexes the commands in code chunks. */
class CodeUses {
  /** Null for an excluded name. */
  private readonly items = new Map<string, IndexItem | null | undefined>();
  private readonly mainForms = new Map<string, string>();

  constructor(
    private readonly index: IndexTree,
    excluded: string[],
    described: Described[],
  ) {
    for (const name of excluded) this.items.set(name, null);
    for (const name of described.flatMap(({ names }) => names)) {
      if (name.conditional) for (const form of formsOf(name)) this.mainForms.set(form, name.name);
    }
  }

  add(chunk: CodeChunk): void {
    if (!isTex(chunk.lang)) return;
    const { id: target = "", firstLine } = chunk;
    chunk.value.split("\n").forEach((line, offset) => {
      for (const { kind, text } of scanCodeLine(line, chunk)) {
        const item = kind === "command" && this.itemFor(text);
        if (!item) continue;
        if (firstLine === undefined) addLocator(item, { target, role: "use" });
        else addLocator(item, { target, line: firstLine + offset, role: "use" });
      }
    });
  }

  private itemFor(name: string): IndexItem | null | undefined {
    let item = this.items.get(name);
    if (item === undefined)
      this.items.set(name, (item = this.index.itemAt(commandPath(this.mainForms.get(name) ?? name))));
    return item;
  }
}

const words = (value: string, sortKey = value): IndexPath[number] => ({ sortKey, term: [{ type: "text", value }] });
const code = (value: string, sortKey = value): IndexPath[number] => ({
  sortKey,
  term: [{ type: "inlineCode", value }],
});

/** A command sorts without its backslash. One of expl3 stands under its module, as l3doc has it. */
function commandPath(name: string): IndexPath {
  const [, hidden, prefix] = /^\\(?:[lgcqs]_(?=_?[a-zA-Z]+_)|_(?=_))?(_?)([a-zA-Z]+)[_:]/.exec(name) ?? [];
  // The kernel's own variables, such as \l_tmpa_tl, name no module and go by their type.
  const module = /^\\[lgc]_(?:max_)?[a-zA-Z]+_([a-z]+)$/.exec(name)?.[1] ?? (/^\\q_[^_]/.test(name) ? "quark" : prefix);
  if (!module) return [code(name === "\\ " ? "\\␣" : name, name.slice(1))];
  const group = words(`${module} ${hidden ? "internal " : ""}commands:`);
  return [group, code(name, name.replace(/^\\(?:[lgcqs]_)?_*/, ""))];
}

function pathsOf({ name, category, showCategory }: DescribedName): IndexPath[] {
  if (name.startsWith("\\")) return [commandPath(name)];
  const own = code(name, name.replace(/^[^\p{L}\p{N}]+(?=\p{L})/u, ""));
  if (!category || (category === "macro" && !showCategory)) return [[own]];
  const labelled = { ...own, term: [...own.term, ...words(` (${category})`).term] };
  return category === "environment" ? [[labelled], [words("environments:"), own]] : [[labelled]];
}
