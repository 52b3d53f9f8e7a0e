/**
 * Pictures deep within a formula. The formula keeps room for each, with a dot of a colour of its own, and becomes a drawing
 * in which each picture lies where its dot was set.
 */
import type { Drawing, DrawingLabel, InlineMath, Phrasing } from "../../../../document/tree.js";
import type { Measurer, Size } from "../../../../layout/measurer.js";
import { styled } from "../nodes.js";
import { rounded } from "./pdf-syntax.js";

/** Source that takes this room, and shows nothing. */
export function roomInMath({ width, height, depth }: Size): string {
  const [across, down, tall] = [width, -depth, height + depth].map((length) => `${length.toFixed(2)}pt`);
  return `\\vphantom{\\rule[${down}]{0pt}{${tall}}}\\hspace{${across}}`;
}

export class FormulaInsets {
  private readonly insets: { color: string; source: string; node: Phrasing }[] = [];

  constructor(
    private readonly measurer: () => Measurer,
    /** The formula's, as a multiple of the body size. */
    private readonly size: number | undefined,
  ) {}

  /** The source that stands for the picture. */
  add(node: Phrasing): string {
    const color = `#${(this.insets.length + 1).toString(16).padStart(4, "0")}01`;
    const source = `{\\textcolor{${color}}{\\rule{.001pt}{.001pt}}${roomInMath(this.measurer().line([node]))}}`;
    this.insets.push({ color, source, node });
    return source;
  }

  isIn(value: string): boolean {
    return this.insets.some(({ source }) => value.includes(source));
  }

  /** The source with something else for each picture. */
  replaced(value: string, instead: (node: Phrasing) => string): string {
    return this.insets.reduce((all, { source, node }) => all.replace(source, () => instead(node)), value);
  }

  /** Nothing if the formula is of a kind in which places cannot be found. */
  drawn(formula: InlineMath): Drawing | undefined {
    const sized = this.size ? styled({ size: this.size }, [formula]) : formula;
    const places = this.measurer().rulesIn(sized);
    const { width, height, depth } = this.measurer().line([sized]);
    const label = (node: Phrasing, [x = 0, y = 0]: number[]): DrawingLabel => ({
      type: "drawingLabel",
      x: rounded(x),
      y: rounded(height + y),
      horizontal: "left",
      vertical: "baseline",
      children: [node],
    });
    // One that has no place while others have is within a phantom.
    const own = this.insets.filter(({ color }) => places.has(color));
    if (own.length === 0) return undefined;
    return {
      type: "drawing",
      widthPoints: rounded(width),
      heightPoints: rounded(height + depth),
      depthPoints: rounded(depth),
      strokes: [],
      children: [label(sized, []), ...own.map(({ color, node }) => label(node, places.get(color)!))],
    };
  }
}
