import { reflowed } from "../../../document/panels.js";
import { wordsOfGlyphs } from "../../../document/text.js";
import type { Drawing, Glyphs } from "../../../document/tree.js";
import { setDrawing } from "../../../layout/drawing/drawing.js";
import { setGlyphs } from "../../../layout/text/glyphs.js";
import { escape } from "../escape.js";
import type { State } from "../state.js";
import { surroundingColor } from "../svg/canvas.js";
import { layoutJob, svgFigure } from "../svg/figure.js";

export function drawing(node: Drawing, state: State): string {
  if (node.panel) {
    const text = reflowed(node);
    if (text.type !== "box") return state.one(text);
    state.blocksInLines++;
    return state.all(text.children);
  }
  const job = layoutJob(state.manual);
  if (node.position) job.stock.current = node;
  return svgFigure(setDrawing(job, node, surroundingColor, job.rootTag), node, "Drawing", state);
}

export function glyphs(node: Glyphs, state: State): string {
  const inset = setGlyphs(layoutJob(state.manual).stock, node, surroundingColor);
  return inset ? svgFigure(inset, node, "Symbol", state) : escape(wordsOfGlyphs(node));
}
