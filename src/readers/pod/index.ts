import { plainText } from "../../document/text.js";
import type { Block, DefinitionTerm, Paragraph } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Reader } from "../reader.js";
import { manPage, nameLine } from "../shared/man-page.js";
import { BlockReader } from "./blocks.js";
import { decodePod } from "./encodings.js";
import { paragraphsOf } from "./paragraphs.js";

export const readPod: Reader = (source, host) => {
  const paragraphs = paragraphsOf(decodePod(source, host));
  if (paragraphs.length === 0) {
    throw new InputError("no-pod", "this file has no POD", startOf(source.path), {
      hint: "POD starts at a line such as =head1 NAME.",
    });
  }
  const blocks = new BlockReader(paragraphs, source.path, host).document();
  anchorItems(blocks);
  const isManPage =
    blocks.some((block) => block.type === "heading" && plainText(block.children) === "NAME") || nameLine(blocks);
  return isManPage ? manPage(blocks, source.path, {}) : { type: "root", file: source.path, children: blocks };
};

/** `L</name>` may name an item, by its text or by its first word, as well as a heading. */
function anchorItems(blocks: Block[]): void {
  const wanted = new Set<string>();
  const titles: string[] = [];
  const items: (DefinitionTerm | Paragraph)[] = [];
  for (const block of blocks) {
    walk(block, (node) => {
      if (node.type === "reference") wanted.add(node.label);
      else if (node.type === "heading") titles.push(plainText(node.children));
      else if (node.type === "definitionTerm") items.push(node);
      else if (node.type === "listItem" && node.children[0]?.type === "paragraph") items.push(node.children[0]);
    });
  }
  for (const title of titles) wanted.delete(title);
  for (const labelOf of [(text: string) => text, (text: string) => text.split(/[ (]/, 1).join()]) {
    for (const item of wanted.size > 0 ? items : []) {
      const label = labelOf(plainText(item.children));
      if (wanted.delete(label)) item.children.unshift({ type: "anchor", label });
    }
  }
}
