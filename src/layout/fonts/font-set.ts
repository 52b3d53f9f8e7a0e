import type { FontCut, FontShape } from "../../document/design.js";
import type { Meta, TextStyle } from "../../document/tree.js";
import { LargeAsset } from "../../host/assets.js";
import { monoWidth } from "../design.js";
import type { FaceName } from "./catalog.js";
import { Encoder, Face, type Glyph } from "./face.js";
import { cutFor, inCut } from "./optical-sizes.js";
import { PreparedFont, type FontProgram } from "./program.js";
import { cutOf } from "./typefaces.js";

/** A font as a style asks for it. */
export interface FontChoice {
  family: NonNullable<TextStyle["family"]>;
  typeface: string | undefined;
  bold: boolean;
  shape: NonNullable<TextStyle["shape"]>;
}

const faceNames: Record<FontChoice["family"], FaceName[]> = {
  serif: ["serif", "serif-bold", "serif-italic", "serif-bold-italic"],
  sans: ["sans", "sans-bold", "sans-italic", "sans-bold-italic"],
  mono: ["mono", "mono-bold", "mono-italic", "mono-bold-italic"],
};

function builtInName({ family, bold, shape }: FontChoice): FaceName {
  if (shape === "slanted" && family === "serif" && !bold) return "serif-slanted";
  return faceNames[family][Number(bold) + (shape === "italic" || shape === "slanted" ? 2 : 0)]!;
}

const programs = new Map<FaceName, FontProgram>();

/** Characters that are better drawn as a near twin from the text's own face than from another font. */
const twins: Record<number, number> = { 0x2011: 0x2d, 0x2010: 0x2d, 0x2212: 0x2013, 0x2126: 0x3a9, 0x2bc: 0x2019 };
const missingSign = 0x25a1;

/** The fonts of one document. Each is read when it is first needed. */
export class FontSet {
  private readonly faces = new Map<string, Face>();
  private readonly encoders = new Map<string, Encoder>();
  private readonly others = new Map<FontProgram, Encoder>();
  private readonly userFonts: Encoder[];

  private readonly cuts = new Map<string, FontProgram | undefined>();

  constructor(
    /** A reader may still add to its typefaces. */
    private readonly meta: Meta,
    userFonts: FontProgram[],
    private readonly openCut: (cut: FontCut) => FontProgram | undefined,
    private readonly reportMissing: (character: string) => void,
  ) {
    this.userFonts = userFonts.map((program) => new Encoder(program));
  }

  /** Whether one choice has different faces at different sizes. */
  get hasTypefaces(): boolean {
    return this.meta.typefaces !== undefined;
  }

  /** The author's font, or else the built-in one. That has TeX's widths for the size only if `exact`. */
  textFace(choice: FontChoice, size: number, exact: boolean): Face {
    const smallCaps = choice.shape === "smallCaps";
    const name = builtInName(choice);
    return this.authorsFace(choice, name, size) ?? this.face(name, smallCaps, exact && !smallCaps ? size : undefined);
  }

  private authorsFace(
    { family, typeface, bold, shape }: FontChoice,
    standIn: FaceName,
    size: number,
  ): Face | undefined {
    const { typefaces } = this.meta;
    const named = typeface === undefined ? undefined : typefaces?.[typeface];
    const chosen = named?.family === family ? named : typefaces?.[family];
    const cut = chosen && cutOf(chosen, `${bold ? "bold" : "normal"} ${shape}` satisfies FontShape, size);
    if (!cut) return undefined;
    const font = `${cut.font} ${cut.scale}`;
    const key = `${font} ${standIn} ${shape}`;
    if (this.faces.has(key)) return this.faces.get(key);
    if (!this.cuts.has(font)) this.cuts.set(font, this.openCut(cut));
    const program = this.cuts.get(font);
    if (!program) return undefined;
    const [narrow, wide] = [105, 109].map((letter) => program.advance(Math.max(program.find(letter), 0)));
    const column = narrow === wide ? wide : undefined;
    // Only OpenType has small capitals among the other letters. TeX has a font for them.
    const smallCaps = shape === "smallCaps" && program.shape !== undefined;
    const face = new Face(this.encoderOf(program), column !== undefined, smallCaps, (code) => {
      const { sheet, index, text } = this.face(standIn).glyph(code);
      return sheet.encoder.glyphAt(index, text, code === 0x27e8 || code === 0x27e9 ? undefined : column);
    });
    this.faces.set(key, face);
    return face;
  }

  /** With a `size`, it is as wide as the cut that TeX has for that size. */
  face(name: FaceName, smallCaps = false, size?: number): Face {
    const key = `${name} ${smallCaps} ${size ? cutFor(name, size) : 10}`;
    let face = this.faces.get(key);
    if (!face) {
      face = new Face(this.encoder(name, size), name.startsWith("mono"), smallCaps, (code) =>
        this.substitute(name, code),
      );
      this.faces.set(key, face);
    }
    return face;
  }

  encoder(name: FaceName, size?: number): Encoder {
    const cut = size ? cutFor(name, size) : 10;
    const key = cut === 10 ? name : `${name} ${cut}`;
    let encoder = this.encoders.get(key);
    if (encoder) return encoder;
    if (!programs.has(name)) programs.set(name, new PreparedFont(new LargeAsset(`pdf/${name}.font`)));
    encoder = new Encoder(cut === 10 ? programs.get(name)! : inCut(programs.get(name)!, name, cut));
    this.encoders.set(key, encoder);
    return encoder;
  }

  /** For a font from a TeX tree. */
  encoderOf(program: FontProgram): Encoder {
    if (!this.others.has(program)) this.others.set(program, new Encoder(program));
    return this.others.get(program)!;
  }

  private substitute(name: FaceName, codePoint: number): Glyph {
    const text = String.fromCodePoint(codePoint);
    const twin = twins[codePoint];
    let glyph = twin ? this.encoder(name).glyph(twin, text) : undefined;
    if (name.startsWith("mono") && codePoint !== 0x27e8 && codePoint !== 0x27e9) {
      // Code stays in its columns.
      glyph ??= this.encoder("fallback-mono").glyph(codePoint, text, monoWidth * 1000);
    }
    if (name.includes("bold")) glyph ??= this.encoder("serif-bold").glyph(codePoint, text);
    for (const other of ["math", "serif", "math-ams"] as const) glyph ??= this.encoder(other).glyph(codePoint, text);
    for (const encoder of this.userFonts) glyph ??= encoder.glyph(codePoint, text);
    for (const other of ["fallback", "fallback-mono"] as const) glyph ??= this.encoder(other).glyph(codePoint, text);
    if (glyph) return glyph;
    this.reportMissing(text);
    return this.encoder("math-ams").glyph(missingSign, text)!;
  }
}
