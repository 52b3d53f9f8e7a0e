import { plainText } from "../../../document/text.js";
import type { Drawing, DrawingLabel, Stroke } from "../../../document/tree.js";
import { escape, rounded } from "../escape.js";
import type { State } from "../state.js";
import { isColor, readableColor } from "./colors.js";
import { points } from "./lengths.js";

function stroke({ path, thickness, filled, dashed, color }: Stroke): string {
  const look = filled
    ? 'fill="currentColor"'
    : `fill="none" stroke="currentColor" stroke-width="${rounded(thickness)}"`;
  const ink = isColor(color) ? ` style="color:${readableColor(color)}"` : "";
  return `<path d="${escape(path)}" ${look}${dashed ? ' stroke-dasharray="2"' : ""}${ink}/>`;
}

/** How far labels reach past the left and right edges, in points, by a generous guess at their widths. */
function overhang({ widthPoints, children }: Drawing): [number, number] {
  return children.reduce<[number, number]>(
    ([left, right], label) => {
      if (label.type !== "drawingLabel") return [left, right];
      const width = 6 * plainText(label.children).length;
      const start = label.x - { left: 0, center: width / 2, right: width }[label.horizontal];
      return [Math.max(left, -start), Math.max(right, start + width - widthPoints)];
    },
    [0, 0],
  );
}

/** The lines are SVG, and the labels ordinary text laid over them. */
export function drawing(node: Drawing, state: State): string {
  const { widthPoints, heightPoints, strokes, children } = node;
  const [left, right] = overhang(node).map(points);
  const size = `width:${points(widthPoints)};height:${points(heightPoints)};margin:0 ${right} 0 ${left}`;
  return (
    `<span class="drawing scrolls"><span style="${size}">` +
    `<svg aria-hidden="true" viewBox="0 0 ${rounded(widthPoints) || 1} ${rounded(heightPoints) || 1}">${strokes.map(stroke).join("")}</svg>` +
    `${state.all(children)}</span></span>`
  );
}

export function drawingLabel({ x, y, horizontal, vertical, children }: DrawingLabel, state: State): string {
  const across = { left: "0", center: "-50%", right: "-100%" }[horizontal];
  const down = { top: "0", middle: "-50%", baseline: "calc(.25em - 100%)", bottom: "-100%" }[vertical];
  return `<span style="left:${points(x)};top:${points(y)};translate:${across} ${down}">${state.all(children)}</span>\n`;
}
