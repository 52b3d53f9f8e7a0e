/**
 * pdfkit embeds images and draws SVG. Loading it takes longer than setting a hundred pages, so it is loaded only for
 * documents that have some. Every use of its private interface is in this file.
 */
import { loadLibrary } from "../libraries/load.js";
import type { PdfFile } from "./objects.js";

export interface EmbeddedImage {
  id: number;
  pixelWidth: number;
  pixelHeight: number;
  /** As in Exif: 1 is upright. */
  orientation: number;
}

interface KitImage {
  width: number;
  height: number;
  orientation?: number;
  obj: KitReference;
  embed(document: { ref(data?: Dictionary): KitReference }): void;
}

type Value = number | string | KitReference | Value[];
type Dictionary = Record<string, Value>;

/** Stands in for pdfkit's own references, and writes to our file. */
class KitReference {
  readonly id: number;

  constructor(private readonly file: PdfFile, readonly data: Dictionary) {
    this.id = file.reserve();
  }

  end(bytes?: Uint8Array): void {
    const entries = Object.entries(this.data).map(([key, value]) => `/${key} ${written(value)}`).join("");
    if (bytes) this.file.encodedStream(`<<${entries}/Length ${bytes.length}>>`, bytes, this.id);
    else this.file.add(`<<${entries}>>`, this.id);
  }
}

function written(value: Value): string {
  if (value instanceof KitReference) return `${value.id} 0 R`;
  if (Array.isArray(value)) return `[${value.map(written).join(" ")}]`;
  return typeof value === "string" ? `/${value}` : String(value);
}

/** Embeds a PNG or JPEG file. Throws if it is damaged. */
export function embedImage(file: PdfFile, bytes: Uint8Array): EmbeddedImage {
  const image = (emptyDocument() as unknown as { openImage(bytes: Uint8Array): KitImage }).openImage(bytes);
  image.embed({ ref: (data = {}) => new KitReference(file, data) });
  return { id: image.obj.id, pixelWidth: image.width, pixelHeight: image.height, orientation: image.orientation ?? 1 };
}

/** The operators that draw an SVG of plain shapes, from its top left corner with y downward. */
export function svgOperators(svg: string, width: number, height: number): string {
  const document = emptyDocument().addPage({ size: [width + 1, height + 1] });
  const operators: string[] = [];
  document.addContent = (content: string) => {
    // Graphics states are resources of pdfkit's own page, and only say that all is opaque.
    if (!content.endsWith(" gs")) operators.push(content);
    return document;
  };
  loadLibrary("pdfkit").drawSvg(document, svg, 0, 0, { width, height, assumePt: true, warningCallback() {} });
  return operators.join("\n");
}

function emptyDocument(): PDFKit.PDFDocument {
  const { Document } = loadLibrary("pdfkit");
  return new Document({ autoFirstPage: false, font: null as never });
}
