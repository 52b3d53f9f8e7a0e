import type { Drawing } from "../../../document/tree.js";
import { setDrawing } from "../../../layout/drawing/drawing.js";
import type { State } from "../state.js";
import { surroundingColor } from "../svg/canvas.js";
import { layoutJob, svgFigure } from "../svg/figure.js";

export function drawing(node: Drawing, state: State): string {
  const job = layoutJob(state.manual);
  if (node.position) job.stock.current = node;
  return svgFigure(setDrawing(job, node, surroundingColor, job.rootTag), node, "Drawing", state);
}
