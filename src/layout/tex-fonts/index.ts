import { FatalError, InputError, startOf } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { product } from "../drawing/geometry.js";
import { encodeOutline, transformedPath } from "../fonts/outline.js";
import type { FontProgram } from "../fonts/program.js";
import { parseEncoding } from "./encodings.js";
import { FontFiles } from "./font-files.js";
import { findMapEntry } from "./font-map.js";
import { GlyphNames } from "./glyph-names.js";
import { parseOpenType } from "./opentype.js";
import { Tfm } from "./tfm.js";
import { parseType1, type NamedOutlines } from "./type1.js";
import { VirtualFont, type Placed } from "./virtual-font.js";

/** A glyph of a font that has outlines. `scale` is its size in ems. */
export interface RealGlyph {
  program: FontProgram;
  code: number;
  text: string | undefined;
  scale: number;
}

/** A piece of a character. Lengths are in ems, with y upward. */
export type Part = { x: number; y: number } & (RealGlyph | { width: number; height: number });

/** Outlines are kept in whole units, of which an em has this many. */
const unitsPerEm = 2000;
const mostParts = 200;

const spacingAccents = "`´ˆ˜¯˘˙¨˚˝ˇ¸˛";
const combiningAccents = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328";

const libraries = new WeakMap<Host, Library>();

interface Library {
  files: FontFiles;
  names: GlyphNames;
  fonts: Map<string, TexFont | undefined>;
  outlines: Map<string, NamedOutlines>;
}

/** The font with this TFM name, if there is one. Throws an `InputError` that names the file if that is damaged. */
export function texFont(host: Host, name: string): TexFont | undefined {
  let library = libraries.get(host);
  if (!library) {
    const files = new FontFiles(host);
    libraries.set(host, (library = { files, names: new GlyphNames(files), fonts: new Map(), outlines: new Map() }));
  }
  if (!library.fonts.has(name)) {
    const source = library.files.find(`${name}.tfm`);
    library.fonts.set(
      name,
      source && library.files.reading(source, (bytes) => new TexFont(bytes, name, source.path, library)),
    );
  }
  return library.fonts.get(name);
}

/** A font as TeX knows it. All but its metrics are read when they are first needed. */
export class TexFont extends Tfm {
  private glyphs: ((code: number, depth: number) => Part[]) | undefined;
  private readonly known = new Map<number, Part[]>();

  constructor(
    bytes: Buffer,
    readonly name: string,
    private readonly path: string,
    private readonly library: Library,
  ) {
    super(bytes);
  }

  /** What a character is copied as, where its glyph's name tells. */
  unicodeOf(code: number): string | undefined {
    try {
      return textOf(this.parts(code));
    } catch (error) {
      // The writer that has to draw it says what is wrong.
      if (error instanceof InputError && !(error instanceof FatalError)) return undefined;
      throw error;
    }
  }

  /** Throws an `InputError` if a file that it needs is missing or damaged. */
  parts(code: number, depth: number = 0): Part[] {
    if (!this.known.has(code)) this.known.set(code, (this.glyphs ??= this.virtual() ?? this.real())(code, depth));
    return this.known.get(code)!;
  }

  private virtual(): TexFont["glyphs"] {
    const { files } = this.library;
    const source = files.find(`${this.name}.vf`);
    if (!source) return undefined;
    const virtual = files.reading(source, (bytes) => new VirtualFont(bytes));
    const base = (name: string): TexFont => texFont(files.host, name) ?? this.missing(`${name}.tfm`);
    return (character, depth) =>
      files.reading(source, () => {
        if (depth > 8) throw new Error("it is made of itself");
        const parts: Part[] = [];
        for (const placed of virtual.parts(character, (name, code) => base(name).metrics(code)?.width ?? 0)) {
          if (!("font" in placed)) parts.push(placed);
          else for (const part of base(placed.font).parts(placed.code, depth + 1)) parts.push(within(placed, part));
          if (parts.length > mostParts) throw new Error("a character has too many parts");
        }
        return parts;
      });
  }

  private real(): (code: number) => Part[] {
    const { files, names, outlines } = this.library;
    const entry = findMapEntry(this.name, this.path, files);
    if (!entry)
      throw new InputError("missing-font", `no map file names outlines for the font ${this.name}`, startOf(this.path));
    const source = files.find(entry.outlineFile) ?? this.missing(entry.outlineFile);
    const unicodeOf = (name: string): string | undefined => names.unicodeOf(name, this.name);
    const font =
      outlines.get(source.path) ??
      files.reading(source, (bytes) =>
        /\.pf[ab]$/i.test(source.path) ? parseType1(bytes) : parseOpenType(bytes, unicodeOf),
      );
    outlines.set(source.path, font);
    const { encodingFile, slant, extend } = entry;
    const encoding = encodingFile
      ? files.reading(files.find(encodingFile) ?? this.missing(encodingFile), parseEncoding)
      : font.encoding;
    const matrix = product([extend * unitsPerEm, 0, slant * unitsPerEm, unitsPerEm, 0, 0], font.matrix);
    const drawn = new Map<number, Uint8Array>();
    const program: FontProgram = {
      name: (font.name ?? this.name).replace(/[^\w-]/g, ""),
      unitsPerEm,
      italicAngle: 0,
      find: (code) => (drawn.has(code) ? code : -1),
      advance: (code) => Math.round(1000 * (this.metrics(code)?.width ?? 0)),
      kern: () => 0,
      outline: (code) => drawn.get(code)!,
    };
    return (code) =>
      files.reading(source, () => {
        const name = encoding[code] ?? ".notdef";
        const path = name === ".notdef" ? undefined : font.path(name);
        if (!path) return [];
        drawn.set(code, encodeOutline(transformedPath(path, matrix)));
        return [{ x: 0, y: 0, program, code, text: unicodeOf(name), scale: 1 }];
      });
  }

  private missing(file: string): never {
    this.library.files.host.wanted.add(file);
    throw new InputError("missing-font", `cannot find ${file}, which the font ${this.name} needs`, startOf(this.path));
  }
}

function within({ x, y, scale }: Placed & { scale: number }, part: Part): Part {
  const size =
    "program" in part ? { scale: part.scale * scale } : { width: part.width * scale, height: part.height * scale };
  return { ...part, ...size, x: x + part.x * scale, y: y + part.y * scale };
}

/** An accent that is drawn with a letter is joined to it. */
function textOf(parts: readonly Part[]): string | undefined {
  const texts = parts.flatMap((part) => ("program" in part ? [part.text] : []));
  if (texts.length < 2 || texts.includes(undefined)) return texts.length === 1 ? texts[0] : undefined;
  const accents = texts.map((text) => (text!.length === 1 && combiningAccents[spacingAccents.indexOf(text!)]) || "");
  const letters = texts.filter((_, at) => !accents[at]).join("");
  return (accents.some(Boolean) ? letters.replace("ı", "i") + accents.join("") : letters).normalize("NFC");
}
