import type { Phrasing } from "./tree.js";

/** A title as it is repeated elsewhere, inside a link: without its own links, marks and notes. */
export function quotedTitle(nodes: readonly Phrasing[]): Phrasing[] {
  return nodes.flatMap((node): Phrasing[] => {
    switch (node.type) {
      case "anchor":
      case "indexEntry":
      case "change":
      case "footnoteReference":
      case "marginNote":
      case "box":
        return [];
      case "break":
        return [{ type: "text", value: " " }];
      case "link":
      case "reference":
      case "manReference":
        return quotedTitle(node.children);
      case "placeholder":
        return [{ type: "placeholder", children: quotedTitle(node.children) }];
      default:
        return ["children" in node ? { ...node, children: quotedTitle(node.children) } : node];
    }
  });
}
