import type { Block, FootnoteDefinition, Nodes } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { spanOf } from "../shared/lines.js";
import type { BlockReader } from "./blocks.js";
import type { Context } from "./context.js";

/** The notes that are referred to. A reference to none turns into the text that it was. */
export function usedFootnotes(blocks: Block[], reader: BlockReader, context: Context): FootnoteDefinition[] {
  const used = new Set<FootnoteDefinition>();
  const collect = (node: Nodes): void => {
    if (node.type !== "footnoteReference") return;
    reader.readSpareFootnote(node.identifier);
    const footnote = context.footnotes.get(node.identifier);
    if (footnote) return void used.add(footnote);
    context.report(
      "warning",
      "missing-footnote",
      `the footnote ${node.identifier} is not defined`,
      node.position ?? spanOf([]),
      "its mark is shown as text.",
    );
    Object.assign(node, { type: "text", value: `[fn:${node.identifier}]` });
    Reflect.deleteProperty(node, "identifier");
  };
  for (const block of blocks) walk(block, collect);
  for (const footnote of used) walk(footnote, collect);
  for (const footnote of context.footnotes.values()) {
    if (!used.has(footnote))
      context.report(
        "note",
        "unused-footnote",
        `nothing refers to the footnote ${footnote.identifier}`,
        footnote.position ?? spanOf([]),
        "it is left out.",
      );
  }
  return [...used];
}
