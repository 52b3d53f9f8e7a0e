/** Short ways to make tree nodes. The builder gives each its position as it is added. */
import type {
  Block,
  Division,
  DivisionRole,
  InlineCode,
  Link,
  Paragraph,
  Phrasing,
  Placeholder,
  Reference,
  Styled,
  Text,
  TextStyle,
} from "../../../document/tree.js";

export function text(value: string): Text {
  return { type: "text", value };
}

export function code(value: string): InlineCode {
  return { type: "inlineCode", value };
}

export function styled(style: TextStyle, children: Phrasing[]): Styled {
  return { type: "styled", style, children };
}

export function placeholder(children: Phrasing[]): Placeholder {
  return { type: "placeholder", children };
}

export function link(url: string, children: Phrasing[]): Link {
  return { type: "link", url, children };
}

export function reference(label: string, show: Reference["show"], children: Phrasing[] = []): Reference {
  return { type: "reference", label, show, children };
}

/** A command's name, which links to its description if the document has one. */
export function commandName(name: string): Reference {
  return { type: "reference", label: name, show: "text", optional: true, children: [code(name)] };
}

export function paragraph(children: Phrasing[]): Paragraph {
  return { type: "paragraph", children };
}

export function division(role: DivisionRole, children: Block[]): Division {
  return { type: "division", role, children };
}

/** Whether it marks a place and prints nothing there. */
export function isMarker(node: Phrasing): boolean {
  return node.type === "anchor" || node.type === "indexEntry" || node.type === "change";
}

export function isBlank(blocks: Block[]): boolean {
  return blocks.every(
    (block) => block.type === "verticalSpace" || (block.type === "paragraph" && block.children.every(isMarker)),
  );
}

/** Blocks for a place that takes phrasing: paragraphs become lines, and anything else goes into a box. */
export function asPhrasing(blocks: Block[]): Phrasing[] {
  const content = blocks.flatMap((block) => {
    if (block.type === "verticalSpace" || block.type === "pageBreak") return [];
    const onlyAligns = block.type === "division" && ["center", "flushLeft", "flushRight"].includes(block.role);
    return onlyAligns ? block.children : [block];
  });
  if (!content.every((block) => block.type === "paragraph")) return [{ type: "box", children: blocks }];
  let lines = 0;
  return content.flatMap(({ children }): Phrasing[] =>
    children.every(isMarker) || lines++ === 0 ? children : [{ type: "break" }, ...children],
  );
}

/** A table or a wide minipage that is alone in its paragraph stands as blocks, which may break across pages. */
export function withoutLoneBox(node: Paragraph): Block[] {
  if (node.children.length === 0) return [];
  if (!node.children.some((child) => child.type === "box")) return [node];
  const printed = node.children.filter((child) => !isMarker(child) && child.type !== "space");
  const [box] = printed;
  if (printed.length > 1 || box?.type !== "box") return [node];
  if (box.width && ("points" in box.width ? box.width.points < 250 : box.width.fraction < 0.7)) return [node];
  const markers = node.children.filter(isMarker);
  return markers.length > 0 ? [{ ...node, children: markers }, ...box.children] : box.children;
}
