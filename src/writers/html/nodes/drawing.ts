import type { Drawing, DrawingLabel, Stroke } from "../../../document/tree.js";
import { escape, rounded } from "../escape.js";
import type { State } from "../state.js";
import { isColor, readableColor } from "./colors.js";
import { points } from "./lengths.js";

function stroke({ path, thickness, filled, dashed, color }: Stroke): string {
  const look = filled ? 'fill="currentColor"' : `fill="none" stroke="currentColor" stroke-width="${rounded(thickness)}"`;
  const ink = isColor(color) ? ` style="color:${readableColor(color)}"` : "";
  return `<path d="${escape(path)}" ${look}${dashed ? ' stroke-dasharray="2"' : ""}${ink}/>`;
}

/** The lines are SVG, and the labels ordinary text laid over them. */
export function drawing({ widthPoints, heightPoints, strokes, children }: Drawing, state: State): string {
  const size = `width:${points(widthPoints)};height:${points(heightPoints)}`;
  return `<span class="drawing scrolls"><span style="${size}">`
    + `<svg aria-hidden="true" viewBox="0 0 ${rounded(widthPoints) || 1} ${rounded(heightPoints) || 1}">${strokes.map(stroke).join("")}</svg>`
    + `${state.all(children)}</span></span>`;
}

export function drawingLabel({ x, y, horizontal, vertical, children }: DrawingLabel, state: State): string {
  const across = { left: "0", center: "-50%", right: "-100%" }[horizontal];
  const down = { top: "0", middle: "-50%", baseline: "calc(.25em - 100%)", bottom: "-100%" }[vertical];
  return `<span style="left:${points(x)};top:${points(y)};translate:${across} ${down}">${state.all(children)}</span>\n`;
}
