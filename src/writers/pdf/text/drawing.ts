import type { Drawing, DrawingLabel, Stroke } from "../../../document/tree.js";
import { colorOf } from "../file/canvas.js";
import { round } from "../file/syntax.js";
import { addBox } from "./boxes.js";
import { fitted } from "./graphics.js";
import type { Inset } from "./items.js";
import type { Look } from "./look.js";
import { Composer } from "./phrasing.js";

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
function placed({ job, frame }: Composer, label: DrawingLabel, look: Look): { inset: Inset; x: number; y: number }[] {
  const alone = new Composer(job, frame);
  addBox(alone, { type: "box", children: [{ type: "paragraph", continued: true, children: label.children }] }, look);
  return alone.items.flatMap(({ inset }) => {
    if (!inset) return [];
    const { width, ascent, depth } = inset;
    const x = label.x - { left: 0, center: width / 2, right: width }[label.horizontal];
    const y = label.y + { top: ascent, middle: (ascent - depth) / 2, baseline: 0, bottom: -depth }[label.vertical];
    return [{ inset, x, y }];
  });
}

export function addDrawing(composer: Composer, node: Drawing, look: Look): void {
  const labels = node.children.flatMap((child) => (child.type === "drawingLabel" ? placed(composer, child, look) : []));
  const left = labels.reduce((least, { x }) => Math.min(least, x), 0);
  const right = labels.reduce((most, { x, inset }) => Math.max(most, x + inset.width), node.widthPoints);
  const top = labels.reduce((least, { y, inset }) => Math.min(least, y - inset.ascent), 0);
  const bottom = labels.reduce((most, { y, inset }) => Math.max(most, y + inset.depth), node.heightPoints);
  const whole: Inset = {
    width: right - left,
    ascent: node.heightPoints - top,
    depth: bottom - node.heightPoints,
    draw(canvas, x, y) {
      const [originX, originY] = [x - left, y - node.heightPoints];
      canvas.graphics(originX, originY, node.strokes.map(strokeOperators).join("\n"));
      for (const label of labels) {
        label.inset.draw(canvas, originX + label.x, originY + label.y);
        canvas.space();
      }
    },
  };
  for (const {
    inset: { marks },
  } of labels)
    if (marks) composer.inset({ width: 0, ascent: 0, depth: 0, marks, draw() {} }, look);
  const { design } = composer.job;
  composer.inset(fitted(whole, Math.min(composer.frame.width, design.width), 0.9 * design.height), look);
}
