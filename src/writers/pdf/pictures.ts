import { inflateSync } from "node:zlib";
import type { Image } from "../../document/tree.js";
import { placeOf } from "../../document/walk.js";
import type { Picture } from "../../layout/images/picture.js";
import type { Job } from "../../layout/job.js";
import { round } from "../../layout/round.js";
import type { PdfFile } from "./file/pdfkit.js";

/** For each Exif orientation, the matrix that turns the unit square upright. */
const uprightings = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** Embeds the document's images, each file once. Those that cannot be are reported. */
export function embedPictures(job: Job, file: PdfFile): void {
  const done = new Map<string, Picture | undefined>();
  for (const node of job.stock.survey.images) {
    const key = node.file ?? node.url;
    if (!done.has(key)) done.set(key, embedPicture(job, file, node));
    const picture = done.get(key);
    if (picture) job.stock.pictures.set(node, picture);
  }
}

function embedPicture(job: Job, file: PdfFile, node: Image): Picture | undefined {
  const hint = "the PDF shows its description instead.";
  const inline = /^data:[^,]*;base64,/.exec(node.url);
  const name = inline ? "an inline image" : node.url;
  const read = inline
    ? Buffer.from(node.url.slice(inline[0].length), "base64")
    : node.file && job.stock.host.read(node.file, placeOf(node, job.stock.tree))?.bytes;
  if (!read) {
    if (node.file) job.stock.report("warning", "missing-image", `cannot find the image ${name}`, hint, node);
    return undefined;
  }
  const bytes = Buffer.from(read.buffer, read.byteOffset, read.length);
  const isPng = bytes.toString("latin1", 0, 4) === "\x89PNG";
  if (!isPng && bytes.toString("latin1", 0, 2) !== "\xff\xd8") {
    job.stock.report("unsupported", "image-format", `${name} is neither PNG nor JPEG`, hint, node);
    return undefined;
  }
  try {
    const dotsPerInch =
      (isPng ? inspectPng(bytes, job.stock.host.limits.decompressedBytes) : jpegResolution(bytes)) || 72;
    const { id, pixelWidth, pixelHeight, orientation } = file.embedImage(bytes);
    if (!(pixelWidth > 0 && pixelHeight > 0)) throw new Error("it has no pixels");
    const [across, down] = orientation > 4 ? [pixelHeight, pixelWidth] : [pixelWidth, pixelHeight];
    const matrix = uprightings[orientation - 1] ?? uprightings[0]!;
    return {
      id,
      width: (across * 72) / dotsPerInch,
      height: (down * 72) / dotsPerInch,
      placement: (width, height) =>
        `${matrix.map((value, at) => round(value * (at % 2 === 0 ? width : -height))).join(" ")} cm`,
    };
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    job.stock.report("warning", "bad-image", `cannot read ${name}: ${cause}`, hint, node);
    return undefined;
  }
}

/** Checks that the pixels are all there and within `limit` bytes, and returns the resolution if one is given. */
function inspectPng(bytes: Buffer, limit: number): number | undefined {
  const data: Buffer[] = [];
  let resolution: number | undefined;
  for (let at = 8; ; at += 12 + bytes.readUInt32BE(at)) {
    if (at + 12 > bytes.length) throw new Error("it is cut short");
    const type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IEND") break;
    if (type === "IDAT") data.push(bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at)));
    if (type === "pHYs" && bytes[at + 16] === 1) resolution = bytes.readUInt32BE(at + 8) * 0.0254;
  }
  const channels = [1, 0, 3, 1, 2, 0, 4][bytes[25]!] ?? 0;
  const size = (bytes.readUInt32BE(16) * bytes.readUInt32BE(20) * channels * bytes[24]!) / 8;
  if (size > limit) throw new Error(`its pixels exceed the limit decompressedBytes (${limit})`);
  if (inflateSync(Buffer.concat(data), { maxOutputLength: 2 * limit }).length < size)
    throw new Error("it is cut short");
  return resolution;
}

function jpegResolution(bytes: Buffer): number | undefined {
  if (bytes.toString("latin1", 6, 11) !== "JFIF\0") return undefined;
  return bytes.readUInt16BE(14) * ([0, 1, 2.54][bytes[13]!] ?? 0);
}
