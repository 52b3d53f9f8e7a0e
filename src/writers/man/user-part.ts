import type { Nodes, RootContent } from "../../document/tree.js";
import { walk } from "../../document/walk.js";

const LEFT_OUT = new Set<Nodes["type"]>([
  "titleBlock",
  "codeChunk",
  "contents",
  "index",
  "pageBreak",
  "verticalSpace",
  "footnoteDefinition",
  "definition",
  "yaml",
]);
const UNPRINTED = new Set<Nodes["type"]>(["anchor", "indexEntry", "change", "space", "break"]);
const HOLDS_BLOCKS = new Set<Nodes["type"]>([
  "division",
  "described",
  "blockquote",
  "list",
  "listItem",
  "definitionList",
  "definitionItem",
]);

/** Whether the node prints nothing on a man page. */
function isSilent(node: Nodes): boolean {
  if (node.type === "changeHistory") return !node.releases?.length;
  if (node.type !== "paragraph") return LEFT_OUT.has(node.type);
  return node.children.every((child) => (child.type === "text" ? !child.value.trim() : UNPRINTED.has(child.type)));
}

/** Takes blocks in document order, and keeps track of whom they are for. */
class Audience {
  private shown = true;

  /** What a man page shows of the node: itself, a copy with fewer children, or nothing. */
  keep(node: RootContent): RootContent[] {
    const startsShown = this.shown;
    if (!HOLDS_BLOCKS.has(node.type) || !("children" in node)) {
      walk(node, (inner) => {
        if (inner.type === "audienceSwitch") this.shown = inner.audience === "user";
      });
      return startsShown && node.type !== "audienceSwitch" && !isSilent(node) ? [node] : [];
    }
    const children = node.children.flatMap((child) => this.keep(child));
    if (node.type === "division" && node.role === "columns") return children;
    const standsAlone = node.type === "listItem" || (node.type === "described" && node.role === "description");
    return children.length > 0 || (startsShown && standsAlone) ? [{ ...node, children } as RootContent] : [];
  }
}

/** The blocks without the paragraph that stands between an index and its heading to explain it. */
function withoutIndexPrologue(blocks: readonly RootContent[]): RootContent[] {
  const isIndex = (node: RootContent | undefined): boolean =>
    node?.type === "index" || (node?.type === "division" && node.children.some(isIndex));
  return blocks.filter(
    (node, at) => !(node.type === "paragraph" && blocks[at - 1]?.type === "heading" && isIndex(blocks[at + 1])),
  );
}

/** The blocks without the implementation, the code, what only a paged manual needs, and the headings of those. */
export function userPart(blocks: readonly RootContent[]): RootContent[] {
  const audience = new Audience();
  const kept: RootContent[] = [];
  // The depth of the next heading that stays, or Infinity where text comes first.
  let following = 0;
  // Headings above this depth have lost something.
  let emptied = 0;
  for (const nodes of withoutIndexPrologue(blocks)
    .map((block) => audience.keep(block))
    .reverse()) {
    if (nodes.length === 0) emptied = Infinity;
    for (const node of nodes.reverse()) {
      const depth = node.type === "heading" ? node.depth : Infinity;
      const goes = depth >= following && depth < emptied;
      emptied = goes ? depth : 0;
      if (goes) continue;
      following = depth;
      kept.push(node);
    }
  }
  return kept.reverse();
}
