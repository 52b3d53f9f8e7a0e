import { reflowed } from "./panels.js";
import type { Drawing, DrawingLabel, Phrasing } from "./tree.js";

/** Labels whose anchors differ by less than this in height are read as one row. */
const rowHeight = 5;

/** Whether it is more than text that was moved, framed or given a ground. */
export function isPicture({ strokes, children, panel }: Drawing): boolean {
  return !panel && strokes.length > 0 && (children.length !== 1 || strokes.length > 5);
}

/** What stands for a drawing where it cannot be drawn: its labels, from the top and from the left. */
export function wordsOf(node: Drawing): Phrasing[] {
  if (node.panel) return [reflowed(node)];
  const labels = node.children
    .filter((child) => child.type === "drawingLabel")
    .toSorted((one, other) => one.y - other.y);
  const rows: DrawingLabel[][] = [];
  for (const label of labels) {
    const row = rows.at(-1);
    if (row && label.y - row[0]!.y < rowHeight) row.push(label);
    else rows.push([label]);
  }
  const ordered = rows.flatMap((row) => row.sort((one, other) => one.x - other.x));
  const parts = [
    ...ordered.map(({ children }) => children),
    ...node.children.flatMap((child) => (child.type === "drawingLabel" ? [] : [[child]])),
  ];
  const words = parts.flatMap((part, index) => (index > 0 ? [text(" "), ...part] : part));
  if (!isPicture(node)) return words;
  return words.length === 0 ? [text("[Drawing left out]")] : [text("[Drawing: "), ...words, text("]")];
}

function text(value: string): Phrasing {
  return { type: "text", value };
}
