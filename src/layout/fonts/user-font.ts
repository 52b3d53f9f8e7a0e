import { resolve } from "node:path";
import type { Font } from "fontkit";
import { InputError, startOf } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { encodeOutline } from "./outline.js";
import type { FontProgram } from "./program.js";

/** Opens a TrueType, OpenType or WOFF file. Of a collection, the first font is taken. */
export async function openUserFont(file: string, host: Host): Promise<FontProgram> {
  const path = resolve(host.root, file);
  const source = host.read(path);
  if (!source) throw new InputError("missing-font", `cannot find the font ${file}`, startOf(path));
  const { create } = await import("fontkit");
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
    const opened = create(Buffer.from(source.bytes));
    const font: Font = "fonts" in opened ? opened.fonts[0]! : opened;
    return {
      name: (font.postscriptName ?? "").replace(/[^\w-]/g, "") || "UserFont",
      unitsPerEm: font.unitsPerEm,
      italicAngle: 0,
      find: (key) => guarded(() => (font.hasGlyphForCodePoint(key) ? font.glyphForCodePoint(key).id : -1)),
      advance: (index) => guarded(() => Math.round((font.getGlyph(index).advanceWidth * 1000) / font.unitsPerEm)),
      kern: () => 0,
      outline: (index) => guarded(() => encodeOutline(font.getGlyph(index).path.commands)),
    };
  });
}
