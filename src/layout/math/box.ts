import type { Canvas, Drawable } from "../canvas.js";
import type { Color } from "../color.js";
import { about } from "../drawing/geometry.js";

/** A piece of a formula, in points. */
export class MathBox implements Drawable {
  width = 0;
  ascent = 0;
  depth = 0;
  /** How far the ink of a sloping last letter overhangs. It is part of `width`. */
  italic = 0;
  /** It is one character, whose scripts need not clear its ink. */
  isCharacter = false;
  private readonly parts: [part: Drawable, x: number, rise: number][] = [];

  static of(drawing: Drawable | undefined, width: number, ascent: number, depth: number): MathBox {
    const box = Object.assign(new MathBox(), { width, ascent, depth });
    if (drawing) box.parts.push([drawing, 0, 0]);
    return box;
  }

  get height(): number {
    return this.ascent + this.depth;
  }

  /** Parts are read in the order in which they are put. */
  put(part: MathBox, x: number, rise: number = 0): this {
    this.parts.push([part, x, rise]);
    this.width = Math.max(this.width, x + part.width);
    this.ascent = Math.max(this.ascent, part.ascent + rise);
    this.depth = Math.max(this.depth, part.depth - rise);
    return this;
  }

  append(part: MathBox, rise: number = 0): this {
    const x = this.width;
    this.put(part, x, rise).width = x + part.width;
    return this;
  }

  centre(part: MathBox, width: number, rise: number): this {
    return this.put(part, (width - part.width) / 2, rise);
  }

  draw(canvas: Canvas, x: number, y: number): void {
    for (const [part, offset, rise] of this.parts) part.draw(canvas, x + offset, y - rise);
  }
}

export function gap(width: number): MathBox {
  return MathBox.of(undefined, width, 0, 0);
}

export function bar(width: number, thickness: number, color: Color): MathBox {
  const draw: Drawable["draw"] = (canvas, x, y) => canvas.rectangle(x, y - thickness, width, thickness, color);
  return MathBox.of(width > 0 && thickness > 0 ? { draw } : undefined, width, thickness, 0);
}

export function raised(box: MathBox, rise: number): MathBox {
  return Object.assign(new MathBox().put(box, 0, rise), { italic: box.italic });
}

export function stretched(box: MathBox, scaleX: number, scaleY: number): MathBox {
  const draw: Drawable["draw"] = (canvas, x, y) =>
    canvas.group({ matrix: about(x, y, [scaleX, 0, 0, scaleY]) }, () => box.draw(canvas, x, y));
  return MathBox.of({ draw }, box.width * scaleX, box.ascent * scaleY, box.depth * scaleY);
}
