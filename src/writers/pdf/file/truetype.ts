import type { Sheet } from "../../../layout/fonts/face.js";

/** A TrueType file with the glyphs of one sheet. A glyph's number is its code. */
export function trueTypeFile(sheet: Sheet): Buffer {
  const { program } = sheet;
  const em = program.unitsPerEm;
  const count = Math.max(33, sheet.glyphs.length);
  const outlines: Uint8Array[] = [];
  const locations = new DataView(new ArrayBuffer(4 * count + 4));
  const metrics = new DataView(new ArrayBuffer(4 * count));
  let length = 0;
  metrics.setUint16(4 * 32, Math.round((sheet.spaceWidth * em) / 1000));
  for (let code = 0; code < count; code++) {
    const glyph = sheet.glyphs[code];
    if (glyph) {
      const outline = program.outline(glyph.index);
      outlines.push(outline);
      length += outline.length;
      metrics.setUint16(4 * code, Math.round((glyph.width * em) / 1000));
      if (outline.length > 0) metrics.setUint16(4 * code + 2, (outline[2]! << 8) | outline[3]!);
    }
    locations.setUint32(4 * code + 4, length);
  }
  const box = [-em, -2 * em, 2 * em, 2 * em];
  // Symbolic fonts are looked up at U+F000 and above.
  const codeMap = [4, 32, 0, 4, 4, 1, 0, 0xf000 + count - 1, 0xffff, 0, 0xf000, 0xffff, 0x1000, 1, 0, 0];
  return sfnt({
    cmap: shorts([0, 1, 3, 0, 0, 12, ...codeMap]),
    glyf: Buffer.concat(outlines),
    head: shorts([1, 0, 1, 0, 0, 0, 0x5f0f, 0x3cf5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, ...box, 0, 8, 2, 1, 0]),
    hhea: shorts([1, 0, em * 0.75, -em * 0.25, 0, 2 * em, -em, -em, 2 * em, 1, 0, 0, 0, 0, 0, 0, 0, count]),
    hmtx: new Uint8Array(metrics.buffer),
    loca: new Uint8Array(locations.buffer),
    maxp: shorts([1, 0, count, 4096, 256, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0]),
    post: shorts([3, ...Array<number>(15).fill(0)]),
  });
}

function shorts(values: number[]): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

/** The tables are in the order of their tags, and there are eight. */
function sfnt(tables: Record<string, Uint8Array>): Buffer {
  const entries = Object.entries(tables);
  const padded = (length: number): number => (length + 3) & ~3;
  let offset = 12 + 16 * entries.length;
  const file = Buffer.alloc(entries.reduce((sum, [, table]) => sum + padded(table.length), offset));
  const view = new DataView(file.buffer, file.byteOffset);
  file.set(shorts([1, 0, entries.length, 128, 3, 0]));
  entries.forEach(([tag, table], index) => {
    const end = offset + padded(table.length);
    file.set(table, offset);
    let checksum = 0;
    for (let at = offset; at < end; at += 4) checksum = (checksum + view.getInt32(at)) | 0;
    const entry = 12 + 16 * index;
    file.write(tag, entry, "latin1");
    view.setInt32(entry + 4, checksum);
    view.setUint32(entry + 8, offset);
    view.setUint32(entry + 12, table.length);
    offset = end;
  });
  return file;
}
