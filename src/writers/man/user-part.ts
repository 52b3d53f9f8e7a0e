import type { Nodes, RootContent } from "../../document/tree.js";
import { walk } from "../../document/walk.js";

const LEFT_OUT = new Set<Nodes["type"]>([
  "titleBlock", "codeChunk", "contents", "index", "pageBreak", "verticalSpace", "footnoteDefinition", "definition", "yaml",
]);
const HOLDS_BLOCKS = new Set<Nodes["type"]>([
  "division", "described", "blockquote", "list", "listItem", "definitionList", "definitionItem",
]);

/** Whether the node prints nothing on a man page. */
function isSilent(node: Nodes): boolean {
  if (node.type === "changeHistory") return !node.releases?.length;
  if (node.type !== "paragraph") return LEFT_OUT.has(node.type);
  return node.children.every((child) =>
    (child.type === "text" ? !child.value.trim() : ["anchor", "indexEntry", "change", "space", "break"].includes(child.type)));
}

/** A copy of the blocks without the implementation, the code, and what only a paged manual needs. */
export function userPart(blocks: readonly RootContent[]): RootContent[] {
  let shown = true;
  const keep = (nodes: readonly RootContent[]): RootContent[] => nodes.flatMap((node): RootContent[] => {
    const startsShown = shown;
    if (!HOLDS_BLOCKS.has(node.type) || !("children" in node)) {
      walk(node, (inner) => {
        if (inner.type === "audienceSwitch") shown = inner.audience === "user";
      });
      return startsShown && node.type !== "audienceSwitch" && !isSilent(node) ? [node] : [];
    }
    const children = keep(node.children);
    if (node.type === "division" && node.role === "columns") return children;
    const standsAlone = node.type === "listItem" || (node.type === "described" && node.role === "description");
    return children.length > 0 || (startsShown && standsAlone) ? [{ ...node, children } as RootContent] : [];
  });
  return keep(blocks);
}

/** Drops the headings that have nothing under them, such as that of the index. */
export function withoutEmptySections(blocks: readonly RootContent[]): RootContent[] {
  // The depth of the heading that follows, or Infinity where text does.
  let following = 0;
  return blocks.toReversed().filter((node) => {
    if (node.type === "heading" && node.depth >= following) return false;
    following = node.type === "heading" ? node.depth : Infinity;
    return true;
  }).reverse();
}
