/** TrueType, OpenType and WOFF files, by way of fontkit. Of a collection, the first font is taken. */
import { basename, resolve } from "node:path";
import type * as Fontkit from "fontkit";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Host, Source } from "../../host/host.js";
import { encodeOutline, transformedPath } from "./outline.js";
import { smallCapital, type FontProgram, type Shaped } from "./program.js";

export function parseFont(bytes: Uint8Array): Fontkit.Font {
  // The reader cannot wait for an import.
  const opened = (require("fontkit") as typeof Fontkit).create(Buffer.from(bytes));
  return "fonts" in opened ? opened.fonts[0]! : opened;
}

/** A font that the project names for the characters that others lack. */
export function openUserFont(file: string, host: Host): FontProgram {
  const path = resolve(host.root, file);
  const source = host.read(path);
  if (!source) throw new InputError("missing-font", `cannot find the font ${file}`, startOf(path));
  return programOf(source, file, 1);
}

/** A font of the project or of a tree. */
export function openTextFont(file: string, scale: number, host: Host): FontProgram | undefined {
  const source = host.find(file, [host.root], startOf(host.root)) ?? host.findInTrees(file);
  return source && programOf(source, basename(file), scale);
}

function programOf({ bytes, path }: Source, file: string, scale: number): FontProgram {
  const guarded = <Result>(read: () => Result): Result => {
    try {
      return read();
    } catch (error) {
      throw new InputError("bad-font", `cannot read the font ${file}: ${(error as Error).message}`, startOf(path), {
        hint: "name a TrueType or OpenType file that has outlines.",
      });
    }
  };
  return guarded(() => {
    const font = parseFont(bytes);
    const thousandths = (units: number): number => Math.round((units * scale * 1000) / font.unitsPerEm);
    const plain = (key: number): number => (font.hasGlyphForCodePoint(key) ? font.glyphForCodePoint(key).id : -1);
    const small = (key: number): number => {
      const id = font.layout(String.fromCodePoint(key), ["smcp"]).glyphs[0]?.id;
      return id && id !== plain(key) ? id : -1;
    };
    const shape = (text: string, smallCaps: boolean): Shaped[] => {
      const { glyphs, positions, direction } = font.layout(text, smallCaps ? ["smcp"] : []);
      return glyphs.map(({ id, codePoints }, at) => ({
        index: id,
        // Readers turn a run from the right round character by character, and a ligature's letters with it.
        text: String.fromCodePoint(...(direction === "rtl" ? codePoints.toReversed() : codePoints)),
        advance: thousandths(positions[at]!.xAdvance),
        x: thousandths(positions[at]!.xOffset),
        y: thousandths(positions[at]!.yOffset),
      }));
    };
    return {
      name: (font.postscriptName ?? "").replace(/[^\w-]/g, "") || "UserFont",
      unitsPerEm: font.unitsPerEm,
      italicAngle: 0,
      find: (key) => guarded(() => (key >= smallCapital ? small(key - smallCapital) : plain(key))),
      advance: (index) => guarded(() => thousandths(font.getGlyph(index).advanceWidth)),
      kern: () => 0,
      shape: (text, smallCaps) => guarded(() => shape(text, smallCaps)),
      outline: (index) =>
        guarded(() => encodeOutline(transformedPath(font.getGlyph(index).path.commands, [scale, 0, 0, scale, 0, 0]))),
    };
  });
}
