import type { Block, FootnoteDefinition, Nodes } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import { addBlocks } from "./blocks.js";
import type { Context } from "./context.js";
import { parseInPieces, type ParseOptions } from "./parse.js";
import { Passages } from "./passages.js";

export interface Fragment {
  blocks: Block[];
  /** Those that `blocks` refer to. They belong at the end of the root. */
  footnotes: FootnoteDefinition[];
}

export function convertText(text: string, context: Context, options: Partial<ParseOptions> = {}): Fragment {
  const placeOfLine = (line: number): ReturnType<Context["placeAt"]> => ({
    file: context.origin.file,
    ...context.pointAt(line, 1),
  });
  const pieces = parseInPieces(text, context.host, { placeOfLine, wholeLists: context.manPage, ...options });
  for (const node of pieces.flatMap(({ chunk }) => chunk.definitions)) {
    if (node.type === "definition" && !context.links.has(node.identifier)) context.links.set(node.identifier, node);
  }
  const passages = new Passages(context);
  for (const piece of pieces) {
    context.piece = piece;
    const { chunk, continuesList } = piece;
    if (continuesList) {
      addBlocks(chunk.nodes.slice(0, 1), passages, context);
      if (!passages.excluded) joinLastLists(passages.blocks, continuesList.afterEmptyLine);
    }
    addBlocks(continuesList ? chunk.nodes.slice(1) : chunk.nodes, passages, context);
  }
  const blocks = passages.finish();
  return { blocks, footnotes: text.includes("[^") ? usedFootnotes(blocks, text, context) : [] };
}

function joinLastLists(blocks: Block[], areApart: boolean): void {
  const [list, rest] = blocks.slice(-2);
  if (list?.type !== "list" || rest?.type !== "list") return;
  blocks.pop();
  for (const item of rest.children) list.children.push(item);
  list.spread ||= rest.spread || areApart;
  if (list.position && rest.position) list.position = { ...list.position, end: rest.position.end };
}

/** A footnote that only another edition refers to must not show in this one. */
function usedFootnotes(blocks: Block[], text: string, context: Context): FootnoteDefinition[] {
  const used = new Set<FootnoteDefinition>();
  const collect = (node: Nodes): void => {
    if (node.type !== "footnoteReference") return;
    const footnote = context.footnotes.get(node.identifier);
    if (footnote) used.add(footnote);
    else
      context.report(
        "warning",
        "missing-footnote",
        `the footnote [^${node.label}] is not in this edition`,
        node.position,
      );
  };
  for (const block of blocks) walk(block, collect);
  for (const footnote of used) walk(footnote, collect);
  const mentioned = new Set(Array.from(text.matchAll(/\[\^([^[\]\s]+)\](?!:)/g), ([, label]) => label));
  for (const footnote of context.footnotes.values()) {
    if (used.has(footnote) || mentioned.has(footnote.label ?? "")) continue;
    context.report(
      "warning",
      "unused-footnote",
      `nothing refers to the footnote [^${footnote.label}]`,
      footnote.position,
      "it is left out.",
    );
  }
  return [...used];
}
