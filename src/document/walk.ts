import type { Place } from "../host/diagnostics.js";
import type { Nodes, Root } from "./tree.js";

/** Visits `node` and all below it in document order. Return "skip" to pass over a node's children. */
export function walk(node: Nodes, visit: (node: Nodes) => "skip" | void): void {
  if (visit(node) === "skip" || !("children" in node)) return;
  for (const child of node.children) walk(child, visit);
}

export function placeOf(node: Nodes, root: Root): Place {
  const { position } = node;
  return {
    file: position?.file ?? root.file ?? "",
    line: position?.start.line ?? 1,
    column: position?.start.column ?? 1,
  };
}
