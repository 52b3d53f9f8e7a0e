import type { Phrasing } from "../../document/tree.js";

const SECTION = String.raw`\(([1-9](?:pm|perl|ssl|type|const|head|tcl|[pxm])?)\)`;
const MENTION = new RegExp(String.raw`(?<![\w.:+\\-])([A-Za-z_][\w.:+-]{0,80}\w)${SECTION}`);
const LEADING_SECTION = new RegExp(`^${SECTION}`);

/** Marks the mentions of man pages among siblings: `ls(1)`, or `ls` in another font and then `(1)`. */
export function splitManReferences(nodes: Phrasing[]): Phrasing[] {
  const result: Phrasing[] = [];
  for (const node of nodes) {
    if (node.type !== "text" || !node.value.includes("(")) {
      result.push(node);
      continue;
    }
    const { position } = node;
    const text = (value: string): Phrasing => ({ type: "text", value, position });
    let { value } = node;
    const [marker, section] = LEADING_SECTION.exec(value) ?? [];
    const previous = result.at(-1);
    const name = previous && nameIn(previous);
    if (previous && name && marker && section) {
      result[result.length - 1] = { type: "manReference", name, section, children: [previous, text(marker)], position };
      value = value.slice(marker.length);
    }
    const parts = value.split(MENTION);
    for (let index = 0; index < parts.length; index += 3) {
      const [before, name, section] = parts.slice(index, index + 3);
      if (before) result.push(text(before));
      if (name && section)
        result.push({ type: "manReference", name, section, children: [text(`${name}(${section})`)], position });
    }
  }
  return result;
}

function nameIn(node: Phrasing): string | undefined {
  const inner =
    (node.type === "strong" || node.type === "emphasis") && node.children.length === 1 ? node.children[0] : node;
  if (inner?.type !== "inlineCode" && (inner?.type !== "text" || inner === node)) return undefined;
  return /^[A-Za-z_][\w.:+-]*$/.test(inner.value) ? inner.value : undefined;
}
