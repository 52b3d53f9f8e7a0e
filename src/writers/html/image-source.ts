import { asBuffer } from "../../host/encoding.js";
import type { Picture } from "../../layout/images/picture.js";
import type { Manual } from "./state.js";

/** The address under which a page carries a picture. A PDF page that has not been drawn yet is noted, and has none. */
export function imageSource(picture: Picture, { pdfPages, undrawnPages }: Manual): string {
  if (picture.format !== "pdf") return dataUrl(picture.format === "svg" ? "svg+xml" : picture.format, picture.bytes);
  const drawn = pdfPages.get(picture);
  if (!pdfPages.has(picture)) undrawnPages.add(picture);
  return drawn ? dataUrl("png", drawn) : "";
}

export function dataUrl(format: string, bytes: Uint8Array): string {
  return `data:image/${format};base64,${asBuffer(bytes).toString("base64")}`;
}
