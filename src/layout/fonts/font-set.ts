import { LargeAsset } from "../../host/assets.js";
import { monoWidth } from "../design.js";
import type { FaceName } from "./catalog.js";
import { Encoder, Face, type Glyph } from "./face.js";
import { cutFor, inCut } from "./optical-sizes.js";
import { PreparedFont, type FontProgram } from "./program.js";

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

  constructor(
    userFonts: FontProgram[],
    private readonly reportMissing: (character: string) => void,
  ) {
    this.userFonts = userFonts.map((program) => new Encoder(program));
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
