import type { TextStyle } from "../../document/tree.js";
import { black, colorOf, type Color } from "../color.js";
import type { Design } from "../design.js";
import type { Face } from "../fonts/face.js";
import type { FontChoice, FontSet } from "../fonts/font-set.js";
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

  readonly exact: boolean;
  readonly family: Family;
  readonly bold: boolean;
  readonly shape: Shape;

  constructor(
    private readonly fonts: FontSet,
    readonly design: Design,
    private readonly font: FontChoice,
    readonly size: number,
    readonly color: Color,
    /** Above the baseline. */
    readonly rise: number,
    readonly trim: Trim | undefined,
    readonly face: Face = fonts.textFace(font, size, design.exact),
  ) {
    ({ family: this.family, bold: this.bold, shape: this.shape } = font);
    this.exact = design.exact;
  }

  get slopes(): boolean {
    return this.shape === "italic" || this.shape === "slanted";
  }

  /** The look of code within this text. */
  get mono(): Look {
    return (this.typewriter ??= this.inFont("mono", this.bold, this.shape === "smallCaps" ? "upright" : this.shape));
  }

  inFont(family: Family, bold = this.bold, shape = this.shape, typeface = this.font.typeface): Look {
    if (family === this.family && bold === this.bold && shape === this.shape && typeface === this.font.typeface)
      return this;
    const key = (bold ? family + shape : shape + family) + (typeface ?? "");
    const { fonts, design, size, color, rise, trim } = this;
    return (
      this.variants?.get(key) ??
      this.keep(key, new Look(fonts, design, { family, typeface, bold, shape }, size, color, rise, trim))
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
    const { fonts, design, font, color, trim } = this;
    const face = design.exact || fonts.hasTypefaces ? undefined : this.face;
    return this.variants?.get(key) ?? this.keep(key, new Look(fonts, design, font, size, color, rise, trim, face));
  }

  colored(color: Color): Look {
    if (color === this.color) return this;
    const { fonts, design, font, size, rise, trim, face } = this;
    return this.variants?.get(color) ?? this.keep(color, new Look(fonts, design, font, size, color, rise, trim, face));
  }

  trimmed(trim: Trim, color: Color = this.color): Look {
    const all = this.trim ? { ...this.trim, ...trim } : trim;
    return new Look(this.fonts, this.design, this.font, this.size, color, this.rise, all, this.face);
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
    let look = this.inFont(family, weight ? weight === "bold" : this.bold, shape, style.typeface);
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

export function bodyLook(fonts: FontSet, design: Design): Look {
  return new Look(
    fonts,
    design,
    { family: "serif", typeface: undefined, bold: false, shape: "upright" },
    design.em,
    black,
    0,
    undefined,
  );
}
