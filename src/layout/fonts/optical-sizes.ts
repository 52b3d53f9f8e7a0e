import type { FaceName } from "./catalog.js";
import { widenedOutline } from "./outline.js";
import type { FontProgram } from "./program.js";

/** A glyph's width is `factor` times that at ten points, plus `extra` thousandths of an em. */
type Cuts = Record<number, readonly [factor: number, extra: number]>;

/** Computer Modern is wider in its smaller sizes. These fit the widths in its TFM files to about 1% of an em. */
const larger: Cuts = { 9: [1.028, 0], 12: [0.979, 0] };
const roman: Cuts = { ...larger, 5: [1.244, 58], 6: [1.16, 30], 7: [1.104, 17], 8: [1.061, 0], 17: [0.94, -12] };
const bold: Cuts = { ...larger, 5: [1.245, 39], 6: [1.164, 23], 7: [1.105, 11], 8: [1.061, 2] };
const italic: Cuts = { ...larger, 7: [1.144, 18], 8: [1.072, 1] };
const sans: Cuts = { ...larger, 8: [1.062, 0], 17: [0.938, 0] };
const mono: Cuts = { 8: [1.012, 0], 9: [1, 0], 12: [0.98, 0] };
const variables: Cuts = { ...larger, 5: [1.235, 109], 6: [1.158, 54], 7: [1.102, 31], 8: [1.059, 0] };

const cutsOf: Partial<Record<FaceName, Cuts>> = {
  serif: roman,
  "serif-bold": bold,
  "serif-italic": italic,
  "serif-slanted": { ...larger, 8: roman[8]! },
  sans,
  "sans-italic": sans,
  mono,
  math: roman,
  "math-bold": bold,
  "math-italic": variables,
};

/** The size of the cut that LaTeX would take for a face at this size. */
export function cutFor(name: FaceName, size: number): number {
  const sizes = [10, ...Object.keys(cutsOf[name] ?? {}).map(Number)];
  return Math.max(Math.min(...sizes), ...sizes.filter((each) => each < size + 0.5));
}

/** Imitates a cut by stretching the one for ten points, which is all that the built-in faces have. */
export function inCut(program: FontProgram, name: FaceName, cut: number): FontProgram {
  const [factor, extra] = cutsOf[name]![cut]!;
  const { unitsPerEm, italicAngle } = program;
  const outlines: Uint8Array[] = [];
  return {
    name: `${program.name}-${cut}`,
    unitsPerEm,
    italicAngle,
    find: (key) => program.find(key),
    advance: (index) => program.advance(index) && Math.round(program.advance(index) * factor + extra),
    kern: (left, right) => Math.round(program.kern(left, right) * factor),
    outline: (index) =>
      (outlines[index] ??= widenedOutline(program.outline(index), factor, (extra * unitsPerEm) / 2000)),
  };
}
