import type { RootContent } from "../../document/tree.js";
import { portableName } from "../../host/paths.js";
import { attribute } from "./escape.js";
import type { Manual } from "./state.js";

const UNMARKED_BLOCK = /^<(?:p|div|h\d|li|dt|tr|table|figcaption|blockquote|section)(?=[ >])(?! data-source=)/;

/** Gives a block `data-source="FIRST-LAST:FILE"`, by which the live preview and the source find each other. */
export function withSourceLines(html: string, node: RootContent, { tree, host }: Manual): string {
  const position = node.position ?? ("children" in node ? node.children[0]?.position : undefined);
  const file = position?.file ?? tree.file;
  if (!position || !file || node.type === "html" || !host.mayRead(file)) return html;
  const first = position.start.line;
  const lines = "value" in node ? node.value.split("\n").length : 0;
  const last = node.type === "codeChunk" ? first + lines - 1 : Math.max(position.end.line, first + lines);
  const mark = attribute("data-source", `${first}-${last}:${portableName(host.root, file)}`);
  return html.replace(UNMARKED_BLOCK, (start) => start + mark);
}
