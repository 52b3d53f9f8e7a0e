/** The type sizes that a class has chosen. */
import { perDocument } from "../../reader/binding.js";
import { normalFont } from "../../reader/font.js";
import type { LatexReader } from "../../reader/reader.js";
import { after, expanded, lengthOf, realCommand } from "./probe.js";

/** As multiples of the body size, where no class says otherwise. */
export const SIZES = {
  tiny: 0.5,
  scriptsize: 0.7,
  footnotesize: 0.8,
  small: 0.9,
  normalsize: 1,
  large: 1.2,
  Large: 1.44,
  LARGE: 1.728,
  huge: 2.074,
  Huge: 2.488,
};

export const classSizes = perDocument(() => new Map<string, [points: number, baselineSkip: number]>());

/** Whether the author's design is being followed, as far as is known yet. */
export function hasDesign(reader: LatexReader): boolean {
  return classSizes(reader).size > 0;
}

export function adoptClassSizes(reader: LatexReader): void {
  const sizes = classSizes(reader);
  sizes.clear();
  for (const name of Object.keys(SIZES)) {
    const command = realCommand(reader, name);
    const size =
      command &&
      after(reader, [command], (): [number, number] => [
        Number(expanded(reader, "f@size")),
        lengthOf(reader, "baselineskip"),
      ]);
    if (size && size.every((points) => points >= 1 && points < 2000)) sizes.set(name, size);
  }
  const [body] = sizes.get("normalsize") ?? [];
  if (!body || body < 4 || body > 100) return sizes.clear();
  reader.meta.fontSize = body;
  reader.engine.set(reader.builder.font, normalFont);
}

/** A size command's size, as a multiple of the body's. */
export function sizeNamed(reader: LatexReader, name: keyof typeof SIZES): number {
  const [points] = classSizes(reader).get(name) ?? [];
  return points ? relativeSize(reader, points) : SIZES[name];
}

export function relativeSize(reader: LatexReader, points: number): number {
  return Math.max(0.1, Math.min(10, Math.round((1000 * points) / reader.settler.bodyPoints) / 1000));
}
