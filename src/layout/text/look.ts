import type { TextStyle } from "../../document/tree.js";
import { black, colorOf, type Color } from "../color.js";
import type { FaceName } from "../fonts/catalog.js";
import type { Face } from "../fonts/face.js";
import type { FontSet } from "../fonts/font-set.js";
import type { Link } from "../targets.js";
import type { Item } from "./items.js";

type Family = NonNullable<TextStyle["family"]>;
type Shape = NonNullable<TextStyle["shape"]>;

/** What is drawn along a run of text, or laid over it. Runs that share the object are joined. */
export interface Trim {
  link?: Link;
  underline?: boolean;
  strike?: boolean;
  background?: Color;
  framed?: boolean;
}

/** How text is set. Looks are shared, and so are the items that are set in them: most words are made only once. */
export class Look {
  words: Map<string, Item> | undefined;
  space: Item | undefined;
  private typewriter: Look | undefined;
  private variants: Map<string | number, Look> | undefined;

  constructor(
    private readonly fonts: FontSet,
    /** As in `Design`. */
    readonly exact: boolean,
    readonly family: Family,
    readonly bold: boolean,
    readonly shape: Shape,
    readonly size: number,
    readonly color: Color,
    /** Above the baseline. */
    readonly rise: number,
    readonly trim: Trim | undefined,
    readonly face: Face = faceFor(fonts, family, bold, shape, exact && shape !== "smallCaps" ? size : undefined),
  ) {}

  get slopes(): boolean {
    return this.shape === "italic" || this.shape === "slanted";
  }

  /** The look of code within this text. */
  get mono(): Look {
    return (this.typewriter ??= this.inFont("mono", this.bold, this.shape === "smallCaps" ? "upright" : this.shape));
  }

  inFont(family: Family, bold: boolean = this.bold, shape: Shape = this.shape): Look {
    if (family === this.family && bold === this.bold && shape === this.shape) return this;
    const key = bold ? family + shape : shape + family;
    return (
      this.variants?.get(key) ??
      this.keep(key, new Look(this.fonts, this.exact, family, bold, shape, this.size, this.color, this.rise, this.trim))
    );
  }

  inShape(shape: Shape): Look {
    return this.inFont(this.family, this.bold, shape);
  }

  emboldened(): Look {
    return this.inFont(this.family, true);
  }

  sized(size: number, rise: number = this.rise): Look {
    if (size === this.size && rise === this.rise) return this;
    const key = rise === this.rise ? size : `${size} ${rise}`;
    return (
      this.variants?.get(key) ??
      this.keep(
        key,
        new Look(
          this.fonts,
          this.exact,
          this.family,
          this.bold,
          this.shape,
          size,
          this.color,
          rise,
          this.trim,
          this.exact ? undefined : this.face,
        ),
      )
    );
  }

  colored(color: Color): Look {
    if (color === this.color) return this;
    return (
      this.variants?.get(color) ??
      this.keep(
        color,
        new Look(
          this.fonts,
          this.exact,
          this.family,
          this.bold,
          this.shape,
          this.size,
          color,
          this.rise,
          this.trim,
          this.face,
        ),
      )
    );
  }

  trimmed(trim: Trim, color: Color = this.color): Look {
    const all = this.trim ? { ...this.trim, ...trim } : trim;
    return new Look(
      this.fonts,
      this.exact,
      this.family,
      this.bold,
      this.shape,
      this.size,
      color,
      this.rise,
      all,
      this.face,
    );
  }

  scripted(script: "super" | "sub"): Look {
    return this.sized(
      Math.max(this.size * (this.exact ? 0.7 : 0.72), 4),
      this.rise + this.size * (script === "super" ? 0.36 : -0.16),
    );
  }

  /** `em` is the body size, of which the style's size is a multiple. */
  styled(style: TextStyle, em: number): Look {
    const { family = this.family, weight, shape = this.shape, underline, framed, background } = style;
    let look = this.inFont(family, weight ? weight === "bold" : this.bold, shape);
    if (style.size) look = look.sized((this.exact ? style.size : Math.min(Math.max(style.size, 0.3), 6)) * em);
    if (style.color) look = look.colored(colorOf(style.color));
    if (style.script) look = look.scripted(style.script);
    if (style.raise) look = look.sized(look.size, look.rise + style.raise);
    if (underline !== undefined) look = look.trimmed({ underline });
    if (framed) look = look.trimmed({ framed });
    return background ? look.trimmed({ background: colorOf(background) }) : look;
  }

  widthOf(text: string): number {
    return text === "" ? 0 : (this.face.shape(text).width * this.size) / 1000;
  }

  private keep(key: string | number, variant: Look): Look {
    (this.variants ??= new Map()).set(key, variant);
    return variant;
  }
}

export function bodyLook(fonts: FontSet, size: number, exact: boolean): Look {
  return new Look(fonts, exact, "serif", false, "upright", size, black, 0, undefined);
}

const faceNames: Record<Family, FaceName[]> = {
  serif: ["serif", "serif-bold", "serif-italic", "serif-bold-italic"],
  sans: ["sans", "sans-bold", "sans-italic", "sans-bold-italic"],
  mono: ["mono", "mono-bold", "mono-italic", "mono-bold-italic"],
};

function faceFor(fonts: FontSet, family: Family, bold: boolean, shape: Shape, size: number | undefined): Face {
  if (shape === "slanted" && family === "serif" && !bold) return fonts.face("serif-slanted", false, size);
  const slopes = shape === "italic" || shape === "slanted";
  return fonts.face(faceNames[family][Number(bold) + (slopes ? 2 : 0)]!, shape === "smallCaps", size);
}
