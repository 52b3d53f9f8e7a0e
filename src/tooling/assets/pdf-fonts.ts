import { readFileSync } from "node:fs";
import { create, type Font } from "fontkit";
import { encodeOutline } from "../../layout/fonts/outline.js";
import { headerBytes, smallCapital, type FontHeader } from "../../layout/fonts/program.js";

/** The parts of fontkit's GPOS table that hold kerning pairs. */
interface Positioning {
  lookupList: { toArray(): { lookupType: number; subTables: PairTable[] }[] };
}

interface PairTable {
  coverage: { glyphs?: number[]; rangeRecords?: { start: number; end: number }[] };
  pairSets?: { toArray(): { secondGlyph: number; value1: { xAdvance?: number } }[][] };
}

/**
 * Computer Modern Unicode's underscore is nearly an em wide, which tears names such as O_CREAT apart,
 * and its double quotation marks have no room beside them, which swallows the next space.
 */
const refitted: Record<number, { scale: number; padding: number }> = {
  0x5f: { scale: 0.58, padding: 0 },
  0x201c: { scale: 1, padding: 60 },
  0x201d: { scale: 1, padding: 60 },
  0x201e: { scale: 1, padding: 60 },
};

/** Converts a font file to the form that `PreparedFont` reads. `isText` for a proportional text face. */
export function prepareFont(path: string, isText: boolean): Buffer {
  const font = create(readFileSync(path)) as Font;
  const ids = glyphIds(font, path.includes("MathJax"));
  const keys = [...ids.keys()].sort((a, b) => a - b);
  const glyphs = keys.map((key) => font.getGlyph(ids.get(key)!));
  const thousandths = (units: number): number => Math.round((units * 1000) / font.unitsPerEm);
  const fits = keys.map((key) => (isText && refitted[key]) || { scale: 1, padding: 0 });
  const outlines = glyphs.map((glyph, index) => {
    const { scale, padding } = fits[index]!;
    const moved = (args: number[]): number[] =>
      args.map((value, at) => (at % 2 === 0 ? value * scale + padding : value));
    return encodeOutline(glyph.path.commands.map(({ command, args }) => ({ command, args: moved(args) })));
  });
  const advances = glyphs.map(({ advanceWidth }, at) =>
    thousandths(advanceWidth * fits[at]!.scale + 2 * fits[at]!.padding),
  );
  const indexOf = new Map(glyphs.map(({ id }, index) => [id, index] as const).reverse());
  const pairs = isText ? kerningPairs(font) : new Map<number, Map<number, number>>();
  const kerns = glyphs.map(({ id }) =>
    [...(pairs.get(id) ?? [])]
      .filter(([partner, value]) => indexOf.has(partner) && value !== 0)
      .map(([partner, value]) => [indexOf.get(partner)!, thousandths(value)] as const)
      .sort((a, b) => a[0] - b[0]),
  );
  const allKerns = kerns.flat();
  const header: FontHeader = {
    name: font.postscriptName!,
    unitsPerEm: font.unitsPerEm,
    italicAngle: Math.round(font.italicAngle),
    glyphs: keys.length,
    kerns: allKerns.length,
  };
  const tables = [
    Int32Array.from([...keys, 0]),
    Int32Array.from([...advances, 0]),
    starts(outlines),
    starts(kerns),
    Int16Array.from(allKerns, ([partner]) => partner),
    Int16Array.from(allKerns, ([, value]) => value),
  ];
  return Buffer.concat([
    Buffer.from(JSON.stringify(header).padEnd(headerBytes)),
    ...tables.map(({ buffer }) => new Uint8Array(buffer)),
    ...outlines,
  ]);
}

function starts(parts: { length: number }[]): Int32Array {
  let total = 0;
  return Int32Array.from([0, ...parts.map(({ length }) => (total += length))]);
}

function glyphIds(font: Font, withPrivateUse: boolean): Map<number, number> {
  const ids = new Map<number, number>();
  const features = (font as { GSUB?: { featureList: { tag: string }[] } }).GSUB?.featureList ?? [];
  const hasSmallCapitals = features.some(({ tag }) => tag === "smcp");
  for (const codePoint of font.characterSet) {
    const character = String.fromCodePoint(codePoint);
    const { id } = font.glyphForCodePoint(codePoint);
    if (id === 0 || codePoint < 32 || (!withPrivateUse && /\p{Co}/u.test(character))) continue;
    ids.set(codePoint, id);
    if (!hasSmallCapitals || !/\p{Ll}/u.test(character)) continue;
    const [capital, ...more] = font.layout(character, ["smcp"]).glyphs;
    if (capital && capital.id !== id && more.length === 0) ids.set(codePoint + smallCapital, capital.id);
  }
  return ids;
}

function kerningPairs(font: Font): Map<number, Map<number, number>> {
  const pairs = new Map<number, Map<number, number>>();
  const lookups = (font as { GPOS?: Positioning }).GPOS?.lookupList.toArray() ?? [];
  for (const { coverage, pairSets } of lookups.flatMap((lookup) => (lookup.lookupType === 2 ? lookup.subTables : []))) {
    const firsts =
      coverage.glyphs ??
      coverage.rangeRecords!.flatMap(({ start, end }) =>
        Array.from({ length: end - start + 1 }, (_, offset) => start + offset),
      );
    pairSets?.toArray().forEach((set, index) => {
      const partners = pairs.get(firsts[index]!) ?? new Map<number, number>();
      for (const { secondGlyph, value1 } of set)
        if (!partners.has(secondGlyph)) partners.set(secondGlyph, value1.xAdvance ?? 0);
      pairs.set(firsts[index]!, partners);
    });
  }
  return pairs;
}

/** The usual names of glyphs, as some fonts with many glyphs have them, and the characters that they stand for. */
export function glyphNames(paths: string[]): Record<string, string> {
  const names: Record<string, string> = { ff: "ff", fi: "fi", fl: "fl", ffi: "ffi", ffl: "ffl" };
  for (const path of paths) {
    const font = create(readFileSync(path)) as Font;
    for (const codePoint of font.characterSet) {
      const [character, { name }] = [String.fromCodePoint(codePoint), font.glyphForCodePoint(codePoint)];
      if (name && /^[a-z]+$/i.test(name) && !/^u(ni)?[A-F]+$/.test(name) && !/\p{C}/u.test(character))
        names[name] ??= character;
    }
  }
  return names;
}
