import type { Position } from "unist";
import type { Block, Heading, Nodes, Phrasing, TitleBlock, TitlePart } from "../../document/tree.js";
import { walk } from "../../document/walk.js";

export const headingDepth = (depth: number): Heading["depth"] => Math.max(1, Math.min(6, depth)) as Heading["depth"];

export function headingsIn(blocks: readonly Nodes[]): Heading[] {
  const headings: Heading[] = [];
  for (const block of blocks) {
    walk(block, (node) => {
      if (node.type === "heading") headings.push(node);
      return node.type === "paragraph" || node.type === "heading" ? "skip" : undefined;
    });
  }
  return headings;
}

/** Makes the topmost level that is used level 1. */
export function raiseHeadings(headings: Heading[]): void {
  const top = headings.reduce((least, { depth }) => Math.min(least, depth), 6);
  for (const heading of headings) heading.depth = headingDepth(heading.depth - top + 1);
}

export function numberHeadings(headings: Heading[]): void {
  const counters: number[] = [];
  for (const heading of headings) {
    if (heading.depth > 3) continue;
    counters.length = heading.depth;
    counters[heading.depth - 1] = (counters[heading.depth - 1] ?? 0) + 1;
    heading.number = Array.from(counters, (count) => count ?? 0).join(".");
  }
}

export function titleBlock(parts: [TitlePart["role"], Phrasing[]][], position: Position | undefined): TitleBlock {
  const children = parts.flatMap(([role, children]): TitlePart[] =>
    children.length > 0 ? [{ type: "titlePart", role, children, position }] : [],
  );
  return { type: "titleBlock", children, position };
}

/** A generated list, such as the contents, under its heading. */
export function headed(title: string, list: Block, position: Position | undefined): Block[] {
  const children: Phrasing[] = [{ type: "text", value: title, position }];
  return [
    { type: "heading", depth: 1, unlisted: list.type === "contents", children, position },
    { ...list, position },
  ];
}
