import type { PathCommand } from "fontkit";
import type { Matrix } from "../../document/tree.js";
import { drawCharstring, type Charstrings } from "./charstring.js";
import { standardEncoding, type Encoding } from "./encodings.js";

/** A font file's glyphs, by name. */
export interface NamedOutlines {
  /** The name that PostScript knows it by. */
  name: string | undefined;
  /** From the file's units to ems. */
  matrix: Matrix;
  /** For a font that its map gives no other. */
  encoding: Encoding;
  path(name: string): PathCommand[] | undefined;
}

/** Reads a `.pfb` or `.pfa` file. It throws if the file is damaged. */
export function parseType1(file: Buffer): NamedOutlines {
  const bytes = withoutSegmentHeaders(file);
  const start = /\beexec[ \t\r\n]+/.exec(bytes.toString("latin1"));
  if (!start) throw new Error("it is no Type 1 font");
  const header = bytes.toString("latin1", 0, start.index);
  const rest = bytes.subarray(start.index + start[0].length);
  const isHex = /^[\da-f]{8}/i.test(rest.toString("latin1", 0, 8));
  const secret = decrypted(isHex ? Buffer.from(rest.toString("latin1").replace(/\s/g, ""), "hex") : rest, 55665, 4);
  const text = secret.toString("latin1");
  const padding = Number(/\/lenIV\s+(-?\d+)/.exec(text)?.[1] ?? 4);

  const subroutines = new Map<number, Buffer>();
  const glyphs = new Map<string, Buffer>();
  const entries = /(?:\bdup\s+(\d+)|\/([^\s/]+))\s+(\d+)\s+(?:RD|-\|) /g;
  for (let match; (match = entries.exec(text));) {
    const [, number, name, length] = match;
    const stored = secret.subarray(entries.lastIndex, (entries.lastIndex += Number(length)));
    if (name) glyphs.set(name, glyphs.get(name) ?? stored);
    else subroutines.set(Number(number), subroutines.get(Number(number)) ?? stored);
  }
  const program = (stored: Buffer | undefined): Buffer | undefined =>
    stored && padding >= 0 ? decrypted(stored, 4330, padding) : stored;
  if (glyphs.size === 0) throw new Error("it has no glyphs");

  const standard = standardEncoding();
  const own: Encoding = [];
  for (const [, radix = "10", code, name] of header.matchAll(/\bdup\s+(?:(\d+)#)?(\d+)\s*\/([^\s/]+)\s+put/g)) {
    own[Number.parseInt(code!, Number(radix)) & 255] = name;
  }
  const given = /\/FontMatrix\s*[[{]([^\]}]*)/.exec(header)?.[1]?.trim().split(/\s+/).map(Number);
  const font: Charstrings = {
    subroutine: (number) => program(subroutines.get(number)),
    standard: (code) => program(glyphs.get(standard[code] ?? "")),
  };
  return {
    name: /\/FontName\s*\/([\w-]+)/.exec(header)?.[1],
    matrix: given?.length === 6 && given.every(Number.isFinite) ? (given as Matrix) : [0.001, 0, 0, 0.001, 0, 0],
    encoding: own.length > 0 ? own : standard,
    path: (name) => (glyphs.has(name) ? drawCharstring(program(glyphs.get(name))!, font) : undefined),
  };
}

function withoutSegmentHeaders(file: Buffer): Buffer {
  const segments: Buffer[] = [];
  for (let at = 0; file[at] === 128 && file[at + 1] !== 3;) {
    const end = at + 6 + (at + 6 <= file.length ? file.readUInt32LE(at + 2) : 0);
    if (end > file.length) throw new Error("it is cut short");
    segments.push(file.subarray(at + 6, (at = end)));
  }
  return segments.length > 0 ? Buffer.concat(segments) : file;
}

function decrypted(cipher: Buffer, key: number, padding: number): Buffer {
  const plain = Buffer.allocUnsafe(cipher.length);
  for (let at = 0; at < cipher.length; at++) {
    plain[at] = cipher[at]! ^ (key >> 8);
    key = (Math.imul(cipher[at]! + key, 52845) + 22719) & 0xffff;
  }
  return plain.subarray(padding);
}
