/** A tree on one line, such as `paragraph("a ", strong("b"))`. */
export function sketch(node) {
  if (Array.isArray(node)) return node.map(sketch).join(", ");
  if (node.type === "text") return `"${node.value}"`;
  const inside = "value" in node ? `"${node.value}"` : sketch(node.children ?? []);
  return inside ? `${node.type}(${inside})` : node.type;
}
