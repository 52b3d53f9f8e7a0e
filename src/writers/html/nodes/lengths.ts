import type { Width } from "../../../document/tree.js";
import { rounded } from "../escape.js";

/** Lengths on paper grow with the text, which is about ten points there. */
export function points(length: number): string {
  return `${rounded(length / 10)}rem`;
}

export function cssWidth(width: Width): string {
  return "fraction" in width ? `${rounded(width.fraction * 100)}%` : points(width.points);
}
