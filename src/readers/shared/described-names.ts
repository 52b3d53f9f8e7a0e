import type { Block, Root } from "../../document/tree.js";
import { walk } from "../../document/walk.js";

/** Makes `\greet` in running text a link to its description. Tells whether anything is described. */
export function linkDescribedNames(blocks: Block[]): boolean {
  const names = new Set<string>();
  const root: Root = { type: "root", children: blocks };
  walk(root, (node) => {
    if (node.type === "described") for (const { name } of node.names) names.add(name);
    return node.type === "paragraph" ? "skip" : undefined;
  });
  if (names.size === 0) return false;
  walk(root, (node) => {
    if (node.type !== "paragraph" && node.type !== "tableCell") return undefined;
    node.children = node.children.map((child) =>
      child.type === "inlineCode" && names.has(child.value)
        ? {
            type: "reference",
            label: child.value,
            show: "text",
            optional: true,
            children: [child],
            position: child.position,
          }
        : child,
    );
    return "skip";
  });
  return true;
}
