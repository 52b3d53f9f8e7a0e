import { sourceLinesOf } from "../../document/source-lines.js";
import type { RootContent } from "../../document/tree.js";
import { portableName } from "../../host/paths.js";
import { attribute } from "./escape.js";
import type { Manual } from "./state.js";

const UNMARKED_BLOCK = /^<(?:p|div|h\d|li|dt|tr|table|figcaption|blockquote|section)(?=[ >])(?! data-source=)/;

/** Gives a block `data-source="FIRST-LAST:FILE"`, by which the live preview and the source find each other. */
export function withSourceLines(html: string, node: RootContent, { tree, host }: Manual): string {
  const source = node.type !== "html" && sourceLinesOf(node, tree);
  if (!source || !host.mayRead(source.file)) return html;
  const mark = attribute("data-source", `${source.first}-${source.last}:${portableName(host.root, source.file)}`);
  return html.replace(UNMARKED_BLOCK, (start) => start + mark);
}
