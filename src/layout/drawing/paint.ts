import type { Gradient, Pattern, Stroke } from "../../document/tree.js";
import { colorOf, type Color } from "../color.js";
import { round } from "../round.js";

/** What a stroke asks for, with its short forms spelled out. */
export interface Paint {
  inside: Color | Gradient | Pattern | undefined;
  outline: Color | undefined;
  /** Empty for a solid line. */
  dash: number[];
}

/** `ink` is the colour of the surrounding text. */
export function paintOf(
  { color, filled, fill, gradient, pattern, thickness, dash, dashed }: Stroke,
  ink: Color,
): Paint {
  const own = color ? colorOf(color) : ink;
  const inside = pattern ?? (gradient?.stops.length ? gradient : fill ? colorOf(fill) : filled ? own : undefined);
  const lengths = (dash ?? (dashed ? [2, 2] : [])).map((length) => round(Math.max(length, 0)));
  return {
    inside,
    outline: inside === undefined || (thickness > 0 && !filled) ? own : undefined,
    dash: lengths.some((length) => length > 0) ? lengths : [],
  };
}
