import type { Glyphs, Nodes } from "./tree.js";

/** What the nodes print, without formatting. */
export function plainText(nodes: readonly Nodes[]): string {
  let text = "";
  for (const node of nodes) {
    if (node.type === "placeholder") text += `⟨${plainText(node.children)}⟩`;
    else if (node.type === "break") text += " ";
    else if (node.type === "space") text += node.em < 0 ? "" : " ";
    else if (node.type === "glyphs") text += node.text ?? "";
    else if (node.type === "image") text += node.alt ?? "";
    else if (node.type === "drawing") text += node.children.map((label) => plainText([label])).join(" ");
    else if (node.type === "marginNote") continue;
    else if ("value" in node) text += node.value;
    else if ("children" in node) text += plainText(node.children);
  }
  return text;
}

/** What stands for glyphs where their font cannot be shown. */
export function wordsOfGlyphs({ text, codes }: Glyphs): string {
  return text ?? "□".repeat(codes.length);
}
