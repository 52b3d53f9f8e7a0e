import { resolveDocument } from "../document/resolve.js";
import type { Root } from "../document/tree.js";
import { walk } from "../document/walk.js";
import type { Host } from "../host/host.js";
import type { ReadOptions } from "../readers/reader.js";
import { bindDocuments, linkTarget } from "./bind.js";
import { readDocument } from "./render.js";
import { readNamed } from "./settings.js";

/** An index page, bound with those of `candidates` that it links to, in the order of its links. */
export async function readBook(
  index: string,
  candidates: string[],
  host: Host,
  options: ReadOptions,
): Promise<{ tree: Root; parts: string[] }> {
  const front = await readDocument(readNamed(index, host), host, options);
  const linked = new Set<string>();
  walk(front, (node) => {
    const path = node.type === "link" ? linkTarget(node, index)?.path : undefined;
    if (path && candidates.includes(path)) linked.add(path);
  });
  if (linked.size === 0) return { tree: front, parts: [] };
  const parts: Root[] = [];
  for (const path of linked) parts.push(await readDocument(readNamed(path, host), host, options));
  const tree = bindDocuments(front, parts);
  resolveDocument(tree, host);
  return { tree, parts: [...linked] };
}

/** Points the links to other sources at the pages made from them. `stems` has the stem for each source's path. */
export function linkPages(tree: Root, stems: Record<string, string>): void {
  walk(tree, (node) => {
    if (node.type !== "link" || node.url.startsWith("#")) return;
    const target = linkTarget(node, node.position?.file ?? tree.file ?? "");
    const stem = target && stems[target.path];
    if (stem)
      node.url = `${encodeURIComponent(stem)}.html${target.fragment && `#${encodeURIComponent(target.fragment)}`}`;
  });
}
