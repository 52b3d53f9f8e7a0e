import { sourceLinesOf } from "../../document/source-lines.js";
import type { RootContent } from "../../document/tree.js";
import { isVisibleWithin, portableName } from "../../host/paths.js";
import { addressOf, attribute } from "./escape.js";
import type { Manual } from "./state.js";

const UNMARKED_BLOCK = /^<(?:p|div|h\d|li|dt|tr|table|figcaption|blockquote|section)(?=[ >])(?! data-source=)/;

/** The address of a node's line in the project's repository. A file that is generated, or lies elsewhere, has none. */
export function sourceAddress(node: RootContent, { tree, host, options }: Manual): string | undefined {
  const source = options.sourceUrl && sourceLinesOf(node, tree);
  if (!source || !isVisibleWithin(host.root, source.file) || host.wouldBeGenerated(source.file)) return undefined;
  const path = addressOf(portableName(host.root, source.file));
  return options.sourceUrl?.replace(/\{(path|line)\}/g, (_, field) => (field === "path" ? path : String(source.first)));
}

/** Gives a block `data-source="FIRST-LAST:FILE"`, by which the live preview and the source find each other. */
export function withSourceLines(html: string, node: RootContent, { tree, host }: Manual): string {
  const source = node.type !== "html" && sourceLinesOf(node, tree);
  if (!source || !host.mayRead(source.file)) return html;
  const mark = attribute("data-source", `${source.first}-${source.last}:${portableName(host.root, source.file)}`);
  return html.replace(UNMARKED_BLOCK, (start) => start + mark);
}
