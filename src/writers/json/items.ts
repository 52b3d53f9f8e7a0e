import { describedItems, formsOf } from "../../document/names.js";
import { plainText } from "../../document/text.js";
import type { Described, DescribedName, Nodes, Root } from "../../document/tree.js";
import { placeOf } from "../../document/walk.js";
import type { Place } from "../../host/diagnostics.js";
import { argumentsInCall, argumentsInCode, callsOf, type Argument } from "../../document/arguments.js";
import { Mentions } from "../../document/mentions.js";

/** A documented command, environment or the like: what an editor needs to complete and explain it. */
export interface Item
  extends Pick<DescribedName, "name" | "category" | "expandable" | "id">, Pick<Described, "added" | "updated"> {
  /** Whether the user's part describes it. If not, it is only defined in the implementation. */
  public: boolean;
  syntax: string[];
  /** Absent when the source does not tell. */
  arguments?: Argument[];
  description: string;
  source: Place;
  definition?: Place;
}

export function documentedItems(tree: Root): Item[] {
  const items = new Map<string, Item>();
  const all = describedItems(tree);
  for (const node of [
    ...all.filter(({ role }) => role === "description"),
    ...all.filter(({ role }) => role === "definition"),
  ]) {
    const description = node.children.flatMap(paragraphsOf).join("\n\n");
    const lines = node.children.flatMap((child) => (child.type === "syntax" ? syntaxLines(child.children) : []));
    const code = node.children.find((child) => child.type === "codeChunk")?.value ?? "";
    const [inLines, inProse, inCode] = [new Mentions(lines), new Mentions([description]), new Mentions([code])];
    for (const described of node.names) {
      const { category, expandable, id } = described;
      const calls = callsOf(described, inLines);
      const shown = [...new Set(calls.map(({ text }) => text))];
      const syntax = shown.length > 0 && node.names.length > 1 ? shown : lines;
      const [defined] = inCode.of(described.name);
      const nearName = defined ? code.slice(Math.max(defined.at - 40, 0)) : "";
      const inSyntax = argumentsInCall(described, calls[0]);
      const found = inSyntax?.length
        ? inSyntax
        : (argumentsInCall(described, callsOf(described, inProse, true)[0]) ??
          argumentsInCode(described, nearName) ??
          inSyntax);
      for (const name of formsOf(described)) {
        // l3doc's functions and doc's macros are the same commands.
        const key = name.startsWith("\\") ? name : `${category} ${name}`;
        const source = placeOf(node, tree);
        const { added, updated } = node;
        const item = items.get(key) ?? {
          name,
          category,
          id,
          public: node.role === "description",
          syntax,
          description,
          source,
          expandable,
          added,
          updated,
        };
        item.arguments ??= name === described.name ? found : withoutBranch(found, name);
        if (node.role === "definition") item.definition ??= source;
        items.set(key, item);
      }
    }
  }
  return [...items.values()];
}

/** The `T` and `F` forms of a conditional each lack one of its last two arguments. */
function withoutBranch(all: Argument[] | undefined, name: string): Argument[] | undefined {
  return all && all.length >= 2 ? all.toSpliced(name.endsWith("T") ? -1 : -2, 1) : undefined;
}

const oneLine = (nodes: readonly Nodes[]): string => plainText(nodes).replace(/\s+/g, " ").trim();

/** A line that is indented goes on with the call above it. */
function syntaxLines(nodes: Nodes[]): string[] {
  const lines: Nodes[][] = [[]];
  for (const [index, node] of nodes.entries()) {
    if (node.type === "break" && !/^\s/.test(plainText(nodes.slice(index + 1, index + 2)))) lines.push([]);
    else lines.at(-1)?.push(node);
  }
  return lines.map(oneLine).filter(Boolean);
}

function paragraphsOf(node: Nodes): string[] {
  if (node.type === "syntax" || node.type === "codeChunk" || node.type === "described") return [];
  if (node.type === "code" || node.type === "math") return [node.value];
  if (node.type === "tableRow") return [node.children.map((cell) => oneLine(cell.children)).join(" | ")];
  if (!("children" in node)) return [];
  const isLine = ["paragraph", "definitionTerm", "heading", "preformatted", "caption", "grammarAlternative"].includes(
    node.type,
  );
  return isLine ? [oneLine(node.children)].filter(Boolean) : node.children.flatMap(paragraphsOf);
}
