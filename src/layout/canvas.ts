import type { Blend, Clip, Matrix, Stroke } from "../document/tree.js";
import type { Color } from "./color.js";
import type { Sheet, Word } from "./fonts/face.js";
import type { Picture } from "./images/picture.js";
import type { Outlines } from "./math/mathjax.js";
import type { Tag } from "./tag.js";
import type { Link } from "./targets.js";

/** Anything that can be put on a page. `y` is its baseline, measured from the top. */
export interface Drawable {
  draw(canvas: Canvas, x: number, y: number): void;
}

/** What happens to all that is drawn in a group. It is transformed before it is clipped. */
export interface Effect {
  matrix?: Matrix;
  /** The paths have their origin at `x` and `y`. */
  clip?: { x: number; y: number; clips: readonly Clip[] };
  opacity?: number;
  blend?: Blend;
  /** Draws what lets the group through where it is light. */
  fading?: (canvas: Canvas) => void;
}

export function hasEffect({ matrix, clip, opacity = 1, blend, fading }: Effect): boolean {
  return (matrix ?? blend ?? fading) !== undefined || opacity < 1 || (clip !== undefined && clip.clips.length > 0);
}

/** What a writer gives layout to draw on. Positions are absolute, with y downward. */
export interface Canvas {
  /** The element that what is drawn next belongs to. With none, it is an artifact. */
  tag: Tag | undefined;
  /** While set, all is an artifact and nothing is a link: for a repeated table head, say. */
  decorative: boolean;
  /** Drawn after the text, so that a selection does not take them in. */
  readonly afterwards: (() => void)[];
  /** Makes an element part of the structure, even if nothing is drawn under it. */
  include(tag: Tag): void;
  /** `spacing` widens each space character. */
  text(word: Word, size: number, color: Color, x: number, y: number, spacing?: number): void;
  /** Draws codes as a `Word` has them. `width` includes their spacing. */
  run(
    sheet: Sheet,
    codes: string,
    width: number,
    size: number,
    color: Color,
    x: number,
    y: number,
    spacing: number,
  ): void;
  /** A space character after the last text, for those who read the file as text. False if it cannot follow any. */
  space(): boolean;
  /** Whatever `draw` draws is copied as `text`. */
  copiedAs(text: string, draw: () => void): void;
  rectangle(x: number, top: number, width: number, height: number, color: Color): void;
  frame(x: number, top: number, width: number, height: number, color: Color): void;
  /** A row of round dots, `pitch` apart. */
  dots(x: number, y: number, length: number, pitch: number, color: Color): void;
  /** Paints strokes, but for their clips, with their origin at a point. `color` is for those that name none. */
  paths(x: number, y: number, strokes: readonly Stroke[], color: Color): void;
  /** A formula that MathJax has drawn, at a type size. */
  outlines(outlines: Outlines, size: number, x: number, y: number): void;
  image(picture: Picture, x: number, y: number, width: number, height: number): void;
  group(effect: Effect, draw: () => void): void;
  /** What `draw` draws is put together first, so that its parts do not show through each other. */
  isolate(draw: (canvas: Canvas) => void): void;
  link(link: Link, x: number, top: number, width: number, height: number, tag?: Tag): void;
}
