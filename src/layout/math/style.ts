import type { Color } from "../color.js";
import type { Job } from "../job.js";
import type { Look } from "../text/look.js";
import type { Dimension, StyleName } from "./nodes.js";

/** One of TeX's eight styles, and the alphabet in use. */
export interface Style {
  job: Job;
  /** Of the text around the formula. */
  look: Look;
  /** 0 for display, then text, script and scriptscript. */
  level: number;
  cramped: boolean;
  size: number;
  color: Color;
  /** Such as "mathrm". */
  alphabet: string;
}

export const styleNames: StyleName[] = ["display", "text", "script", "scriptscript"];
/** The fonts have no sturdier cuts for small sizes, so scripts are a little larger than TeX's. */
const scales = [1, 1, 0.73, 0.56];

/** Where fraction bars lie, in ems. */
export const axis = 0.25;
export const ruleThickness = 0.04;

export function styleFor(job: Job, look: Look, display: boolean): Style {
  const { size, color, bold } = look;
  // Bold has a meaning in mathematics, so only a large heading passes it on.
  const alphabet = bold && size > job.design.em && !look.exact ? "boldsymbol" : "";
  return { job, look, level: display ? 0 : 1, cramped: false, size, color, alphabet };
}

export function atLevel(style: Style, level: number, cramped: boolean = style.cramped): Style {
  return { ...style, level, cramped, size: sizeAt(level, style.look) };
}

/** LaTeX's script and scriptscript sizes, by the size of the text. */
const scriptSizes: Record<number, number[]> = {
  5: [5, 5],
  6: [5, 5],
  7: [5, 5],
  8: [6, 5],
  9: [6, 5],
  11: [8, 6],
  12: [8, 6],
  14: [10, 7],
  17: [12, 10],
};

function sizeAt(level: number, { size, exact }: Look): number {
  if (!exact || level < 2) return scales[level]! * size;
  return (scriptSizes[Math.round(size)] ?? [0.7 * size, 0.5 * size])[level - 2]!;
}

export function scriptStyle(style: Style, cramped: boolean = style.cramped): Style {
  return atLevel(style, style.level < 2 ? 2 : 3, cramped);
}

const pointsPerUnit: Record<string, number> = {
  mm: 2.845,
  cm: 28.45,
  in: 72.27,
  bp: 72.27 / 72,
  pc: 12,
  dd: 1.07,
  cc: 12.84,
  sp: 1 / 65536,
};

export function points({ number, unit }: Dimension, { size }: Style): number {
  const scale =
    unit === "em" ? size : unit === "ex" ? 0.431 * size : unit === "mu" ? size / 18 : (pointsPerUnit[unit] ?? 1);
  return Math.max(Math.min(number * scale, 300), -300);
}
