import type { Drawing, DrawingLabel, Stroke } from "../../document/tree.js";
import { colorOf } from "../color.js";
import { round } from "../round.js";
import { fitted } from "./graphics.js";
import type { Inset } from "./items.js";
import type { Look } from "./look.js";
import { Composer } from "./phrasing.js";
import { setUnbroken } from "./unbroken-line.js";

/** PDF has no quadratic curves, so each becomes the cubic of the same shape. */
function pathOperators(path: string): string {
  let current = [0, 0];
  return path.replace(/([MLQC])([^MLQC]*)/g, (_, letter: string, numbers: string) => {
    let values = numbers
      .trim()
      .split(/\s+/)
      .map((word) => Number(word) || 0);
    const end = values.slice(-2);
    if (letter === "Q")
      values = [...[...current, ...end].map((value, at) => (value + 2 * values[at % 2]!) / 3), ...end];
    current = end;
    return `${values.map(round).join(" ")} ${letter === "M" ? "m" : letter === "L" ? "l" : "c"} `;
  });
}

function strokeOperators({ path, thickness, filled, dashed, color = "#000000" }: Stroke): string {
  const ink = colorOf(color);
  return `${ink} RG ${ink} rg ${round(thickness)} w [${dashed ? "2 2" : ""}] 0 d ${pathOperators(path)}${filled ? "f" : "S"}`;
}

/** A label as it is set, with the left end of its first baseline. */
function placed({ job, frame }: Composer, label: DrawingLabel, look: Look): { inset: Inset; x: number; y: number } {
  const inset = setUnbroken(job.exact, label.children, job.exact.body.colored(look.color), frame.tag);
  const { width, ascent, depth } = inset;
  const x = label.x - { left: 0, center: width / 2, right: width }[label.horizontal];
  const y = label.y + { top: ascent, middle: (ascent - depth) / 2, baseline: 0, bottom: -depth }[label.vertical];
  return { inset, x, y };
}

export function addDrawing(composer: Composer, node: Drawing, look: Look): void {
  const { widthPoints, heightPoints, depthPoints = 0 } = node;
  const shown = composer.job.stock.quiet ? [] : node.children;
  const labels = shown.flatMap((child) => (child.type === "drawingLabel" ? placed(composer, child, look) : []));
  const whole: Inset = {
    width: widthPoints,
    ascent: heightPoints - depthPoints,
    depth: depthPoints,
    draw(canvas, x, y) {
      const top = y - whole.ascent;
      canvas.graphics(x, top, node.strokes.map(strokeOperators).join("\n"));
      for (const label of labels) {
        label.inset.draw(canvas, x + label.x, top + label.y);
        canvas.space();
      }
    },
  };
  for (const { inset } of labels) if (inset.marks) composer.mark(look).absorb(inset.marks);
  const { design } = composer.job;
  composer.inset(
    design.exact ? whole : fitted(whole, Math.min(composer.frame.width, design.width), 0.9 * design.height),
    look,
  );
}
