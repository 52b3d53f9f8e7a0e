/** A drawing that only frames text, as text in a frame. */
import type { Block, Box, Division, Drawing, DrawingLabel, Phrasing } from "./tree.js";

const alignedAs = { center: "center", right: "flushRight", left: undefined, justify: undefined } as const;

/** The box that is all of a label, if it holds blocks and not a line. */
export function blocksIn({ children }: DrawingLabel): Box | undefined {
  const [only, more] = children;
  const [inner, beside] = only?.type === "styled" && !more ? only.children : children;
  return inner?.type === "box" && !beside ? inner : undefined;
}

function blocksOf(label: DrawingLabel): Block[] {
  const { lines, children } = label;
  const blocks = blocksIn(label)?.children ?? [{ type: "paragraph", children }];
  const role = lines && alignedAs[lines.align];
  return role ? [{ type: "division", role, children: blocks }] : blocks;
}

/** One frame for each run of labels on the same ground. */
export function framesOf({ panel, children }: Drawing): Division[] {
  const frames: Division[] = [];
  for (const label of children) {
    if (label.type !== "drawingLabel") continue;
    const last = frames.at(-1);
    const background = label.ground;
    if (last && last.background === background) last.children.push(...blocksOf(label));
    else {
      const look = { ...panel, ...(background && { background }), ...(last && { joined: true }) };
      frames.push({ type: "division", role: "frame", ...look, children: [...blocksOf(label)] });
    }
  }
  return frames;
}

/** What stands for a panel where text reflows. */
export function reflowed(node: Drawing): Phrasing {
  const [only] = node.children;
  if (node.children.length !== 1 || only?.type !== "drawingLabel" || only.lines || blocksIn(only))
    return { type: "box", children: framesOf(node) };
  const style = { ...(node.panel?.thickness && { framed: true }), ...(only.ground && { background: only.ground }) };
  return { type: "styled", style, children: only.children };
}
