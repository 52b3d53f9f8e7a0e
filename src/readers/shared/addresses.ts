import type { Position } from "unist";
import type { Phrasing } from "../../document/tree.js";
import { splitManReferences } from "./man-references.js";

const ADDRESS =
  /\b((?:https?|ftp):\/\/[^\s<>"]{0,2000}[^\s<>"'.,;:!?)\]]|(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63}){1,8})/;

/** Running text in which web addresses, mail addresses and man pages are links. */
export function linkedText(text: string, position: Position | undefined): Phrasing[] {
  const nodes = text.split(ADDRESS).flatMap((value, index): Phrasing[] => {
    const node: Phrasing = { type: "text", value, position };
    if (index % 2 === 0) return value ? [node] : [];
    return [{ type: "link", url: value.includes("://") ? value : `mailto:${value}`, children: [node], position }];
  });
  return splitManReferences(nodes);
}
