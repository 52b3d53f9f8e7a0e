import { crc32, deflateSync } from "node:zlib";
import { readAsset } from "../../host/assets.js";
import type { Picture } from "../../layout/images/picture.js";
import { withinTimeLimit } from "../../layout/images/time-limit.js";
import { loadLibrary } from "../../layout/libraries/load.js";
import type * as Pdfium from "./libraries/pdfium.js";

export type PdfPicture = Picture & { format: "pdf" };

/** A page is drawn with this many pixels to the point, but with no fewer and no more than these along its longer side. */
const resolution = { perPoint: 4, least: 1000, most: 2400 };

/** Draws pages of PDF files as PNG, which a browser can show. `fail` is told of those that cannot be drawn. */
export async function drawPdfPages(
  pictures: readonly PdfPicture[],
  fail: (picture: Picture, error: unknown) => void,
): Promise<(Buffer | undefined)[]> {
  const start = async (): Promise<Library> => {
    const library = await loadLibrary<typeof Pdfium>("pdfium").init({
      wasmBinary: Uint8Array.from(readAsset("pdf/pdfium.wasm")).buffer,
      printErr() {},
    });
    library.PDFiumExt_Init();
    return library;
  };
  let library: Library | undefined;
  const files: (Buffer | undefined)[] = [];
  for (const picture of pictures) {
    const started = (library ??= await start());
    try {
      files.push(withinTimeLimit(() => drawPage(started, picture)));
    } catch (error) {
      // Its memory may be in any state now.
      library = undefined;
      fail(picture, error);
      files.push(undefined);
    }
  }
  return files;
}

type Library = Awaited<ReturnType<typeof Pdfium.init>>;

function drawPage(library: Library, { bytes, page: { number }, width, height }: PdfPicture): Buffer {
  const memory = (): Uint8Array => (library.pdfium as unknown as { HEAPU8: Uint8Array }).HEAPU8;
  const longer = Math.max(width, height);
  const scale = Math.min(Math.max(resolution.perPoint * longer, resolution.least), resolution.most) / longer;
  const [across, down] = [Math.ceil(width * scale), Math.ceil(height * scale)];
  const address = library.pdfium.wasmExports.malloc(bytes.length);
  memory().set(bytes, address);
  const document = library.FPDF_LoadMemDocument(address, bytes.length, "");
  const page = document && library.FPDF_LoadPage(document, number - 1);
  if (!page) throw new Error("its page cannot be drawn");
  const bitmap = library.FPDFBitmap_Create(across, down, 1);
  const redFirst = 0x10;
  library.FPDFBitmap_FillRect(bitmap, 0, 0, across, down, 0);
  library.FPDF_RenderPageBitmap(bitmap, page, 0, 0, across, down, 0, redFirst);
  const file = png(memory().subarray(library.FPDFBitmap_GetBuffer(bitmap)), across, down);
  library.FPDFBitmap_Destroy(bitmap);
  library.FPDF_ClosePage(page);
  library.FPDF_CloseDocument(document);
  library.pdfium.wasmExports.free(address);
  return file;
}

function png(pixels: Uint8Array, across: number, down: number): Buffer {
  const numbers = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const chunk = (type: string, ...data: Uint8Array[]): Buffer[] => {
    const body = Buffer.concat([Buffer.from(type), ...data]);
    return [numbers(body.length - 4), body, numbers(crc32(body))];
  };
  // Each row starts with a byte that says that it is not filtered.
  const length = 4 * across;
  const rows = Buffer.alloc((length + 1) * down);
  for (let row = 0; row < down; row++)
    rows.set(pixels.subarray(row * length, (row + 1) * length), row * (length + 1) + 1);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    ...chunk("IHDR", numbers(across, down), Uint8Array.of(8, 6, 0, 0, 0)),
    ...chunk("IDAT", deflateSync(rows)),
    ...chunk("IEND"),
  ]);
}
