import { standardEncoding } from "./encodings.js";
import type { NamedOutlines } from "./type1.js";
import type * as Fontkit from "fontkit";

/** Reads an `.otf` or `.ttf` file. `unicodeOf` finds a glyph that the font has under another name, or under none. */
export function parseOpenType(bytes: Buffer, unicodeOf: (name: string) => string | undefined): NamedOutlines {
  // The reader cannot wait for an import.
  const opened = (require("fontkit") as typeof Fontkit).create(bytes);
  const font: Fontkit.Font = "fonts" in opened ? opened.fonts[0]! : opened;
  const ids = new Map(Array.from({ length: font.numGlyphs }, (_, id) => [font.getGlyph(id).name, id]));
  return {
    matrix: [1 / font.unitsPerEm, 0, 0, 1 / font.unitsPerEm, 0, 0],
    encoding: standardEncoding(),
    path(name) {
      const [character, more] = unicodeOf(name) ?? "";
      const id = ids.get(name) ?? (character && !more ? font.glyphForCodePoint(character.codePointAt(0)!).id : 0);
      return id ? font.getGlyph(id).path.commands : undefined;
    },
  };
}
