/** The last touches to a tree, which need the whole document. */
import type { Block, Described, Heading, HeadingLevel, Nodes, Root } from "../../../document/tree.js";
import { walk } from "../../../document/walk.js";
import { openEnded } from "./described.js";

export const HEADING_LEVELS: HeadingLevel[] = [
  "part",
  "chapter",
  "section",
  "subsection",
  "subsubsection",
  "paragraph",
  "subparagraph",
];
const ENDS_DESCRIPTION = new Set([
  "heading",
  "described",
  "audienceSwitch",
  "codeChunk",
  "index",
  "changeHistory",
  "contents",
  "pageBreak",
  "titleBlock",
]);

/** A description in the margin reaches to the next one, or to the end of its section. */
function extendDescriptions(blocks: Block[]): Block[] {
  let open: Described | undefined;
  return blocks.filter((block) => {
    if (open && !ENDS_DESCRIPTION.has(block.type) && !(block.type === "division" && block.role === "bibliography")) {
      open.children.push(block);
      return false;
    }
    if (open?.children.length === 0 && block.type === "described" && openEnded.has(block.names)) {
      open.names.push(...block.names);
      open.children = block.children;
      return false;
    }
    open = block.type === "described" && openEnded.has(block.names) ? block : undefined;
    return true;
  });
}

function inheritPositions(node: Nodes): void {
  if (!("children" in node)) return;
  for (const child of node.children) {
    child.position ??= ("children" in child ? child.children[0]?.position : undefined) ?? node.position;
    inheritPositions(child);
  }
}

export function finishTree(root: Root): Root {
  root.children = extendDescriptions(root.children as Block[]);
  const headings: Heading[] = [];
  walk(root, (node) => {
    if (node.type === "heading") headings.push(node);
    return node.type === "paragraph" ? "skip" : undefined;
  });
  const used = HEADING_LEVELS.filter((level) => headings.some((heading) => heading.level === level));
  for (const heading of headings) {
    if (heading.level) heading.depth = Math.min(6, used.indexOf(heading.level) + 1) as Heading["depth"];
  }
  inheritPositions(root);
  return root;
}
