import type * as MathJax from "../libraries/mathjax.js";
import { loadLibrary } from "../libraries/load.js";

/** A formula as a drawing. Its unit is the thousandth of an em, and its origin is on the baseline. */
export interface Outlines {
  svg: string;
  width: number;
  ascent: number;
  depth: number;
  /** The characters in it, for those who search or copy. */
  text: string;
}

/** Draws what cannot be set from the fonts, such as a commutative diagram. Returns nothing if MathJax cannot either. */
export function drawWithMathJax(source: string, display: boolean): Outlines | undefined {
  const svg = loadLibrary<typeof MathJax>("mathjax").typeset(source, display);
  const box = svg && /^<svg[^>]* viewBox="([^"]*)"[^>]*>/.exec(svg);
  if (!box) return undefined;
  const [left = 0, top = 0, width = 0, height = 0] = box[1]!.split(" ").map(Number);
  const codes = Array.from(svg.matchAll(/ data-c="([0-9A-F]+)"/g), (match) =>
    String.fromCodePoint(Number.parseInt(match[1]!, 16)),
  );
  const opening = `<svg width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}">`;
  return {
    svg: opening + svg.slice(box[0].length),
    width,
    ascent: -top,
    depth: height + top,
    text: codes.join("").normalize("NFKC"),
  };
}
