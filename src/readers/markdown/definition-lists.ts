import type { Position } from "unist";
import type { Block, DefinitionItem, DefinitionList, List, ListItem, Phrasing } from "../../document/tree.js";
import type { Context } from "./context.js";
import { convertPhrasing } from "./phrasing.js";

/** pandoc's form: `details` followed a `:`, and the last of `blocks` is their term. */
export function addDetails(blocks: Block[], details: Block[], position: Position | undefined): void {
  const last = blocks.at(-1);
  if (last?.type === "definitionList") {
    for (const block of details) last.children.at(-1)?.children.push(block);
  } else if (last?.type === "paragraph") {
    const whole = last.position && position && { ...last.position, end: position.end };
    const term = { ...last, type: "definitionTerm" } as const;
    const item: DefinitionItem = { type: "definitionItem", children: [term, ...details], position: whole };
    blocks.pop();
    const list = blocks.at(-1);
    if (list?.type === "definitionList") list.children.push(item);
    else blocks.push({ type: "definitionList", children: [item], position: whole });
  } else {
    const colon: Phrasing = { type: "text", value: ": ", position };
    if (details[0]?.type === "paragraph") details[0].children.unshift(colon);
    else blocks.push({ type: "paragraph", children: [colon], position });
    for (const block of details) blocks.push(block);
  }
}

/** ronn's form: a bulleted list in which the first line of each item ends with a colon. */
export function asDefinitionList(
  list: List,
  context: Context,
  convert: (item: ListItem) => Block[],
): DefinitionList | undefined {
  const parts = list.children.map(splitTerm);
  if (list.ordered || !parts.every((part) => part !== undefined)) return undefined;
  const children = parts.map(({ term, item }): DefinitionItem => {
    const position = context.positionOf(item);
    const heading = { type: "definitionTerm", children: convertPhrasing(term, context), position } as const;
    return { type: "definitionItem", children: [heading, ...convert(item)], position };
  });
  return { type: "definitionList", children, position: context.positionOf(list) };
}

function splitTerm(item: ListItem): { term: Phrasing[]; item: ListItem } | undefined {
  const [first, ...others] = item.children;
  if (first?.type !== "paragraph") return undefined;
  const { children } = first;
  const index = children.findIndex(
    (node, at) =>
      (node.type === "text" && node.value.includes("\n")) || (children[at + 1]?.type ?? "break") === "break",
  );
  const last = children[index];
  if (last?.type !== "text") return undefined;
  const [line = "", ...more] = last.value.split("\n");
  if (!line.endsWith(":")) return undefined;
  const rest =
    more.length > 0 ? [{ ...last, value: more.join("\n") }, ...children.slice(index + 1)] : children.slice(index + 2);
  return {
    term: [...children.slice(0, index), { ...last, value: line.slice(0, -1) }],
    item: { ...item, children: rest.length > 0 ? [{ ...first, children: rest }, ...others] : others },
  };
}
