import type { RootContent } from "../../document/tree.js";
import type { Signature } from "./browser/search-data.js";
import { scriptJson } from "./escape.js";
import { splitAt } from "./nodes/blocks.js";
import { oneLine } from "./outline.js";
import type { State } from "./state.js";

/** What search engines and previews have room for. */
const longest = 160;

/** The start of the first paragraph among these blocks that is a sentence or more. */
export function openingWords(blocks: readonly RootContent[], shortest: number): string | undefined {
  for (const block of blocks) {
    const text =
      block.type === "paragraph"
        ? oneLine(block.children)
        : block.type === "division"
          ? openingWords(block.children, shortest)
          : undefined;
    if (!text || text.length < shortest) continue;
    return text.length <= longest ? text : `${text.slice(0, longest).replace(/\s+\S*$/, "")}…`;
  }
  return undefined;
}

/** The signatures of the names that a page's listings link to, for the script to show. */
export function signatureData({ listedNames, manual }: State): string {
  const signatures: Record<string, Signature> = {};
  for (const name of listedNames) {
    const item = manual.outline.itemOf(name);
    if (!item) continue;
    const lines = item.children.flatMap((child) =>
      child.type === "syntax" ? splitAt(child.children, ({ type }) => type === "break").map(oneLine) : [],
    );
    const own = lines.filter((line) => line.includes(name));
    const calls = (own.length > 0 ? own : lines).filter(Boolean).slice(0, 4);
    const summary = openingWords(item.children, 1) ?? "";
    if (calls.length > 0 || summary) signatures[name] = [calls, summary];
  }
  return Object.keys(signatures).length === 0
    ? ""
    : `<script type="application/json" data-signatures>${scriptJson(signatures)}</script>\n`;
}
