import type { Matrix } from "../../document/tree.js";

/** A rectangle, with y downward. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const identity: Matrix = [1, 0, 0, 1, 0, 0];
export const nowhere: Area = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

/** First `inner`, then `outer`. */
export function product([a, b, c, d, e, f]: Matrix, inner: Matrix): Matrix {
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

/** Turns or scales about a point. */
export function about(x: number, y: number, [a, b, c, d]: readonly [number, number, number, number]): Matrix {
  return [a, b, c, d, x - a * x - c * y, y - b * x - d * y];
}

export function isEmpty({ left, top, right, bottom }: Area): boolean {
  return !(left <= right && top <= bottom);
}

export function union(one: Area, other: Area): Area {
  if (isEmpty(other)) return one;
  return {
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  };
}

export function intersection(one: Area, other: Area): Area {
  return {
    left: Math.max(one.left, other.left),
    top: Math.max(one.top, other.top),
    right: Math.min(one.right, other.right),
    bottom: Math.min(one.bottom, other.bottom),
  };
}

export function grown({ left, top, right, bottom }: Area, by: number): Area {
  return { left: left - by, top: top - by, right: right + by, bottom: bottom + by };
}

/** The smallest area that holds this one once it is transformed. */
export function transformedArea(area: Area, [a, b, c, d, e, f]: Matrix): Area {
  if (isEmpty(area)) return nowhere;
  const { left, top, right, bottom } = area;
  return {
    left: e + Math.min(a * left, a * right) + Math.min(c * top, c * bottom),
    top: f + Math.min(b * left, b * right) + Math.min(d * top, d * bottom),
    right: e + Math.max(a * left, a * right) + Math.max(c * top, c * bottom),
    bottom: f + Math.max(b * left, b * right) + Math.max(d * top, d * bottom),
  };
}
