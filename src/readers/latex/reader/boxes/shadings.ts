/** PDF's shadings, as pdfTeX's drivers declare them. */
import { crc32, deflateSync } from "node:zlib";
import type { Gradient, Matrix } from "../../../../document/tree.js";
import { colorFromParts, listIn, numbersIn, rounded } from "./pdf-syntax.js";
import type { PdfObject } from "./pieces.js";
import { compileCalculator } from "./postscript-calculator.js";

/** The side of the image that stands for a shading by a function. Viewers smooth it. */
export const SAMPLES = 192;
const images = new WeakMap<PdfObject, string | undefined>();

/** The gradient of a shading's dictionary, if it is linear or radial. */
export function gradientOf({ dictionary }: PdfObject, matrix: Matrix): Gradient | undefined {
  const type = /\/ShadingType\s*([23])/.exec(dictionary)?.[1];
  const ends = [...dictionary.matchAll(/\/C0\s*\[([^\]]*)\]\s*\/C1\s*\[([^\]]*)\]/g)];
  const coords = listIn(dictionary, "Coords");
  if (!type || ends.length === 0 || coords.length !== 2 * Number(type)) return undefined;
  const [from = 0, to = 1] = listIn(dictionary, "Domain");
  const offsets = [from, ...listIn(dictionary, "Bounds"), to].map((bound) =>
    Math.max(0, Math.min(1, (bound - from) / (to - from || 1))),
  );
  const stops = ends.flatMap((pair, index) => {
    const [start = [], end = []] = [pair[1], pair[2]].map(numbersIn);
    const [first = 1, last = 1] = offsets.slice(index);
    // Inks do not mix as light does.
    const shares = start.length === 4 ? [0, 0.25, 0.5, 0.75, 1] : [0, 1];
    return shares.map((share) => ({
      offset: rounded(first + share * (last - first)),
      color: colorFromParts(start.map((part, at) => part + share * ((end[at] ?? 0) - part))),
    }));
  });
  return { kind: type === "2" ? "linear" : "radial", coords, matrix: matrix.map(rounded), stops };
}

/** A shading by a function, as the address of an image of its domain. Nothing if the function cannot be run. */
export function sampledShading(shading: PdfObject): string | undefined {
  if (!images.has(shading)) images.set(shading, sample(shading));
  return images.get(shading);
}

function sample({ dictionary, stream }: PdfObject): string | undefined {
  const run = compileCalculator(stream);
  if (!run) return undefined;
  const [left = 0, right = 1, bottom = 0, top = 1] = listIn(dictionary, "Domain");
  const parts = dictionary.includes("CMYK") ? 4 : dictionary.includes("Gray") ? 1 : 3;
  const rows = Buffer.alloc(SAMPLES * (1 + 3 * SAMPLES));
  for (let row = 0; row < SAMPLES; row++) {
    for (let column = 0; column < SAMPLES; column++) {
      const stack = [
        left + ((column + 0.5) / SAMPLES) * (right - left),
        top + ((row + 0.5) / SAMPLES) * (bottom - top),
      ];
      run(stack);
      rows.write(colorFromParts(stack.slice(-parts)).slice(1), row * (1 + 3 * SAMPLES) + 1 + 3 * column, "hex");
    }
  }
  const header = Buffer.concat([word(SAMPLES), word(SAMPLES), Buffer.of(8, 2, 0, 0, 0)]);
  const chunks = [chunk("IHDR", header), chunk("IDAT", deflateSync(rows)), chunk("IEND", Buffer.alloc(0))];
  return `data:image/png;base64,${Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]).toString("base64")}`;
}

function word(value: number): Buffer {
  return Buffer.from(value.toString(16).padStart(8, "0"), "hex");
}

function chunk(name: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(name), data]);
  return Buffer.concat([word(data.length), body, word(crc32(body))]);
}
