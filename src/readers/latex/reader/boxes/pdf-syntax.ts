/** Numbers, matrices and colours, as PDF writes them. */
import type { Matrix } from "../../../../document/tree.js";

export const BIG_POINT = 72.27 / 72;
export const BLACK = "#000000";

/** What viewers show for each overprint of process inks. The bits of the index are cyan, magenta, yellow and black. */
const OVERPRINTS = [
  0xffffff, 0x231f20, 0xfff200, 0x1c1a00, 0xec008c, 0x240000, 0xed1c24, 0x220000, 0x00adef, 0x000f24, 0x00a650,
  0x001300, 0x2e3192, 0x000002, 0x363639, 0x000000,
];

export function times([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + l];
}

export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000 || 0;
}

export function numbersIn(text: string | undefined): number[] {
  return text?.match(/[-+.\d]+/g)?.map((word) => Number(word) || 0) ?? [];
}

/** The number or the array under a key of a dictionary. */
export function listIn(dictionary: string, key: string): number[] {
  return numbersIn(new RegExp(`/${key}\\s*(\\[[^\\]]*|[-.\\d]+)`).exec(dictionary)?.[1]);
}

function lightOf(inks: number[]): number[] {
  // Black ink alone is the colour of text, which stays black.
  if (inks.slice(0, 3).every((ink) => ink === 0) && inks[3] === 1) return [0, 0, 0];
  const shares = OVERPRINTS.map((_, index) =>
    inks.reduce((share, ink, at) => share * ((index >> (3 - at)) & 1 ? ink : 1 - ink), 1),
  );
  return [16, 8, 0].map(
    (shift) => OVERPRINTS.reduce((sum, color, at) => sum + shares[at]! * ((color >> shift) & 255), 0) / 255,
  );
}

/** Gray, RGB or CMYK, by the number of parts. */
export function colorFromParts(given: number[]): string {
  const parts = given.map((part) => Math.max(0, Math.min(1, part || 0)));
  const [first = 0] = parts;
  const rgb = parts.length === 4 ? lightOf(parts) : parts.length === 3 ? parts : [first, first, first];
  return `#${rgb
    .map((part) =>
      Math.round(255 * part)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}

/** The colour that these operators set for filling, and so for text. */
export function fillColorIn(operators: string): string | undefined {
  const parts = /((?:[-.\d]+\s+){1,4})(?:g|rg|k)(?![a-z])/.exec(operators)?.[1];
  return parts === undefined ? undefined : colorFromParts(numbersIn(parts));
}
