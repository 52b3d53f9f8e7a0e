import { deflateSync } from "node:zlib";

const objectsInStream = 500;

/** A PDF file as it is written: numbered objects, packed into object streams, and the table that finds them. */
export class PdfFile {
  private readonly chunks: Uint8Array[] = [];
  private length = 0;
  /** For each object, its offset in the file or the object stream that holds it. */
  private readonly locations: number[] = [0];
  /** For each object, its position in its object stream, or -1. */
  private readonly positions: number[] = [-1];
  private packedIds: number[] = [];
  private packedOffsets = "";
  private packed = "";

  constructor() {
    this.write("%PDF-1.7\n%\xe2\xe3\xcf\xd3\n");
  }

  reserve(): number {
    this.positions.push(-1);
    return this.locations.push(0) - 1;
  }

  /** Adds an object that is not a stream, under a reserved number or a new one. */
  add(body: string, id: number = this.reserve()): number {
    this.packedOffsets += `${id} ${this.packed.length} `;
    this.packed += `${body}\n`;
    if (this.packedIds.push(id) === objectsInStream) this.flushPacked();
    return id;
  }

  /** Adds a stream, compressed. `entries` go into its dictionary. */
  stream(entries: string, data: string | Uint8Array, id: number = this.reserve()): number {
    const bytes = deflateSync(typeof data === "string" ? Buffer.from(data, "latin1") : data, { level: 1 });
    return this.encodedStream(`<<${entries}/Filter/FlateDecode/Length ${bytes.length}>>`, bytes, id);
  }

  encodedStream(dictionary: string, bytes: Uint8Array, id: number): number {
    this.locations[id] = this.length;
    this.write(`${id} 0 obj\n${dictionary}\nstream\n`);
    this.write(bytes);
    this.write("\nendstream\nendobj\n");
    return id;
  }

  finish(catalog: number, info: number): Uint8Array {
    this.flushPacked();
    const id = this.reserve();
    const start = (this.locations[id] = this.length);
    const table = new DataView(new ArrayBuffer(7 * (id + 1)));
    for (let object = 1; object <= id; object++) {
      const position = this.positions[object]!;
      const location = this.locations[object]!;
      table.setUint8(7 * object, position >= 0 ? 2 : location > 0 ? 1 : 0);
      table.setUint32(7 * object + 1, location);
      table.setUint16(7 * object + 5, Math.max(position, 0));
    }
    table.setUint16(5, 0xffff);
    const entries = `/Type/XRef/Size ${id + 1}/W[1 4 2]/Root ${catalog} 0 R/Info ${info} 0 R`;
    this.stream(entries, new Uint8Array(table.buffer), id);
    this.write(`startxref\n${start}\n%%EOF\n`);
    return Buffer.concat(this.chunks, this.length);
  }

  private flushPacked(): void {
    if (this.packedIds.length === 0) return;
    const entries = `/Type/ObjStm/N ${this.packedIds.length}/First ${this.packedOffsets.length}`;
    const stream = this.stream(entries, this.packedOffsets + this.packed);
    this.packedIds.forEach((id, position) => {
      this.locations[id] = stream;
      this.positions[id] = position;
    });
    this.packedIds = [];
    this.packedOffsets = this.packed = "";
  }

  private write(data: string | Uint8Array): void {
    const bytes = typeof data === "string" ? Buffer.from(data, "latin1") : data;
    this.chunks.push(bytes);
    this.length += bytes.length;
  }
}

export function utf16Hex(text: string): string {
  let hex = "";
  for (let at = 0; at < text.length; at++) hex += text.charCodeAt(at).toString(16).padStart(4, "0");
  return hex;
}

/** A PDF text string. */
export function textString(text: string): string {
  return /^[ -~]*$/.test(text) ? `(${text.replace(/[\\()]/g, "\\$&")})` : `<feff${utf16Hex(text)}>`;
}

/** Rounds to a hundredth of a point, which also keeps exponents out of the file. */
export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

export function references(ids: readonly number[]): string {
  return ids.length === 0 ? "[]" : `[${ids.join(" 0 R ")} 0 R]`;
}
