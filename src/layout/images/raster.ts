import { inflateSync } from "node:zlib";

export interface Raster {
  /** In big points, once it is upright. */
  width: number;
  height: number;
  /** As in Exif: 1 is upright. */
  orientation: number;
}

/** Throws unless the pixels are all there, and within `limit` bytes. */
export function inspectPng(bytes: Buffer, limit: number): Raster {
  const data: Buffer[] = [];
  let resolution = 0;
  for (let at = 8; ; at += 12 + bytes.readUInt32BE(at)) {
    if (at + 12 > bytes.length) throw new Error("it is cut short");
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IEND") break;
    if (type === "IDAT") data.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    if (type === "pHYs" && bytes[at + 16] === 1) resolution = bytes.readUInt32BE(at + 8) * 0.0254;
  }
  const [across, down] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  const channels = [1, 0, 3, 1, 2, 0, 4][bytes[25]!] ?? 0;
  const size = (across * down * channels * bytes[24]!) / 8;
  if (size > limit) throw new Error(`its pixels exceed the limit decompressedBytes (${limit})`);
  if (inflateSync(Buffer.concat(data), { maxOutputLength: 2 * limit }).length < size)
    throw new Error("it is cut short");
  return raster(across, down, resolution, 1);
}

export function inspectJpeg(bytes: Buffer): Raster {
  let [resolution, orientation] = [0, 1];
  for (let at = 2; at + 9 < bytes.length; at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)) {
    const marker = bytes[at + 1]!;
    const name = bytes.toString("latin1", at + 4, at + 9);
    if (marker === 0xe0 && name === "JFIF\0")
      resolution = bytes.readUInt16BE(at + 12) * ([0, 1, 2.54][bytes[at + 11]!] ?? 0);
    if (marker === 0xe1 && name === "Exif\0") orientation = exifOrientation(bytes.subarray(at + 10));
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return raster(bytes.readUInt16BE(at + 7), bytes.readUInt16BE(at + 5), resolution, orientation);
  }
  throw new Error("it is cut short");
}

function exifOrientation(tiff: Buffer): number {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const littleEndian = tiff[0] === 0x49;
  const start = view.getUint32(4, littleEndian);
  const end = start + 2 < tiff.length ? start + 2 + 12 * view.getUint16(start, littleEndian) : 0;
  for (let at = start + 2; at + 12 <= Math.min(end, tiff.length); at += 12) {
    if (view.getUint16(at, littleEndian) === 0x112) return view.getUint16(at + 8, littleEndian);
  }
  return 1;
}

function raster(across: number, down: number, dotsPerInch: number, orientation: number): Raster {
  const [width, height] = (orientation > 4 ? [down, across] : [across, down]).map(
    (dots) => (dots * 72) / (dotsPerInch || 72),
  );
  return { width: width!, height: height!, orientation };
}
