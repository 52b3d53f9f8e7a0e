import type { Rule } from "../../document/tree.js";
import { about } from "../drawing/geometry.js";
import { resolveWidth } from "./boxes.js";
import type { Inset } from "./items.js";
import type { Look } from "./look.js";
import type { Composer } from "./phrasing.js";

/** Shrinks an inset that is too wide for the line or too tall for the page. */
export function fitted(inset: Inset, width: number, height: number): Inset {
  const scale = Math.min(width / Math.max(inset.width, 0), height / Math.max(inset.ascent + inset.depth, 0));
  if (!(scale < 1)) return inset;
  return {
    width: inset.width * scale,
    ascent: inset.ascent * scale,
    depth: inset.depth * scale,
    draw: (canvas, x, y) => canvas.group({ matrix: about(x, y, [scale, 0, 0, scale]) }, () => inset.draw(canvas, x, y)),
  };
}

export function addRule(composer: Composer, node: Rule, look: Look): void {
  const width = resolveWidth(node.width, composer);
  const height = Math.min(Math.max(node.heightPoints, 0), composer.job.design.height / 2);
  composer.inset(
    {
      width,
      ascent: height,
      depth: 0,
      draw: (canvas, x, y) => width * height > 0 && canvas.rectangle(x, y - height, width, height, look.color),
    },
    look,
  );
}
