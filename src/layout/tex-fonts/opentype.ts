import { parseFont } from "../fonts/opentype-font.js";
import { standardEncoding } from "./encodings.js";
import type { NamedOutlines } from "./type1.js";

/** Reads an `.otf` or `.ttf` file. `unicodeOf` finds a glyph that the font has under another name, or under none. */
export function parseOpenType(bytes: Buffer, unicodeOf: (name: string) => string | undefined): NamedOutlines {
  const font = parseFont(bytes);
  const ids = new Map(Array.from({ length: font.numGlyphs }, (_, id) => [font.getGlyph(id).name, id]));
  return {
    name: font.postscriptName ?? undefined,
    matrix: [1 / font.unitsPerEm, 0, 0, 1 / font.unitsPerEm, 0, 0],
    encoding: standardEncoding(),
    path(name) {
      const characters = Array.from(unicodeOf(name) ?? "");
      const isSingle = characters.length === 1;
      const id =
        ids.get(name) ??
        (isSingle ? font.glyphForCodePoint(characters[0]!.codePointAt(0)!).id : ids.get(characters.join("_")));
      return id ? font.getGlyph(id).path.commands : undefined;
    },
  };
}
