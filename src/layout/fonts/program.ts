import type { LargeAsset } from "../../host/assets.js";

/** Added to a code point, it names the small capital of that letter. */
export const smallCapital = 0x200000;

/** A glyph in a run of text: what it stands for, how far it advances, and how far it is moved from its place. */
export interface Shaped {
  index: number;
  text: string;
  advance: number;
  x: number;
  y: number;
}

/** A font's glyphs. Advances and kerns are in thousandths of an em. */
export interface FontProgram {
  readonly name: string;
  readonly unitsPerEm: number;
  readonly italicAngle: number;
  /** The index of the glyph for a code point, or -1. */
  find(key: number): number;
  advance(index: number): number;
  kern(left: number, right: number): number;
  /** Runs the font's own rules for ligatures, kerns and joining. The glyphs come from left to right. */
  shape?(text: string, smallCaps: boolean): Shaped[];
  /** The glyph as a simple entry of TrueType's `glyf` table. */
  outline(index: number): Uint8Array;
}

export interface FontHeader {
  name: string;
  unitsPerEm: number;
  italicAngle: number;
  glyphs: number;
  kerns: number;
}

/** The bytes that a prepared font keeps for its header, which is JSON padded with spaces. */
export const headerBytes = 256;

/** A font that the build prepared: its tables are used in place, with no parsing. */
export class PreparedFont implements FontProgram {
  readonly name: string;
  readonly unitsPerEm: number;
  readonly italicAngle: number;
  /** Sorted; a key's position is its glyph's index. */
  private readonly keys: Int32Array;
  private readonly advances: Int32Array;
  private readonly outlineStarts: Int32Array;
  private readonly kernStarts: Int32Array;
  private readonly kernPartners: Int16Array;
  private readonly kernValues: Int16Array;
  private readonly outlinesAt: number;

  constructor(private readonly file: LargeAsset) {
    const header = JSON.parse(file.range(0, headerBytes).toString("latin1")) as FontHeader;
    const { glyphs, kerns } = header;
    const kernsAt = headerBytes + 16 * (glyphs + 1);
    this.outlinesAt = kernsAt + 4 * kerns;
    const { buffer, byteOffset } = file.range(0, this.outlinesAt);
    this.name = header.name;
    this.unitsPerEm = header.unitsPerEm;
    this.italicAngle = header.italicAngle;
    const table = (position: number): Int32Array =>
      new Int32Array(buffer, byteOffset + headerBytes + position * 4 * (glyphs + 1), glyphs + 1);
    this.keys = table(0);
    this.advances = table(1);
    this.outlineStarts = table(2);
    this.kernStarts = table(3);
    this.kernPartners = new Int16Array(buffer, byteOffset + kernsAt, kerns);
    this.kernValues = new Int16Array(buffer, byteOffset + kernsAt + 2 * kerns, kerns);
  }

  find(key: number): number {
    return search(this.keys, key, 0, this.keys.length - 1);
  }

  advance(index: number): number {
    return this.advances[index]!;
  }

  kern(left: number, right: number): number {
    const at = search(this.kernPartners, right, this.kernStarts[left]!, this.kernStarts[left + 1]!);
    return at < 0 ? 0 : this.kernValues[at]!;
  }

  outline(index: number): Uint8Array {
    const { outlinesAt, outlineStarts } = this;
    return this.file.range(outlinesAt + outlineStarts[index]!, outlinesAt + outlineStarts[index + 1]!);
  }
}

function search(sorted: Int32Array | Int16Array, wanted: number, low: number, high: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    const found = sorted[middle]!;
    if (found === wanted) return middle;
    if (found < wanted) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** The box around a glyph's ink, in ems. */
export interface Bounds {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

export function boundsOf(program: FontProgram, index: number): Bounds {
  const outline = program.outline(index);
  const at = (offset: number): number =>
    outline.length === 0 ? 0 : (((outline[offset]! << 24) >> 16) | outline[offset + 1]!) / program.unitsPerEm;
  return { left: at(2), bottom: at(4), right: at(6), top: at(8) };
}
