import type { Image } from "../../document/tree.js";
import { asBuffer } from "../../host/encoding.js";
import type { Stock } from "../stock.js";
import { PdfSource, type PdfPage } from "./pdf-source.js";
import { inspectJpeg, inspectPng } from "./raster.js";
import { svgSize } from "./svg.js";

/** An image file that can be drawn. Its size is in big points. */
export type Picture = { node: Image; name: string; bytes: Buffer; width: number; height: number } & (
  { format: "png" | "jpeg"; orientation: number } | { format: "svg" } | { format: "pdf"; page: PdfPage }
);

const hint = "its description is shown instead.";

/** The images of one document. Each is read when it is first asked for, and its faults are reported once. */
export class Pictures {
  /** The writer's chance to take a picture in, or to refuse it by throwing. */
  admit = (_picture: Picture): void => {};
  private readonly known = new Map<string, Picture | undefined>();
  private readonly sources = new Map<string, PdfSource>();

  constructor(private readonly stock: Stock) {}

  of(node: Image): Picture | undefined {
    const key = `${node.page ?? 1} ${node.file ?? node.url}`;
    if (!this.known.has(key)) this.known.set(key, this.load(node));
    return this.known.get(key);
  }

  reportDamage({ name, node }: Pick<Picture, "name" | "node">, error: unknown): void {
    const cause = error instanceof Error ? error.message : String(error);
    this.stock.report("error", "bad-image", `cannot read ${name}: ${cause}`, hint, node);
  }

  private load(node: Image): Picture | undefined {
    const { stock } = this;
    const inline = /^data:[^,]*;base64,/.exec(node.url);
    const name = inline ? "an inline image" : node.url;
    const read = inline
      ? Buffer.from(node.url.slice(inline[0].length), "base64")
      : node.file && stock.host.read(node.file, stock.placeOf(node))?.bytes;
    if (!read) {
      if (node.file) stock.report("warning", "missing-image", `cannot find the image ${name}`, hint, node);
      return undefined;
    }
    try {
      const picture = this.inspect({ node, name, bytes: asBuffer(read) });
      if (!picture) return undefined;
      if (![picture.width, picture.height].every((side) => side > 0 && side < Infinity))
        throw new Error("it has no size");
      this.admit(picture);
      return picture;
    } catch (error) {
      this.reportDamage({ name, node }, error);
      return undefined;
    }
  }

  private inspect(file: Pick<Picture, "node" | "name" | "bytes">): Picture | undefined {
    const { node, name, bytes } = file;
    const limit = this.stock.host.limits.decompressedBytes;
    const head = bytes.toString("latin1", 0, 4096);
    if (head.startsWith("\x89PNG")) return { ...file, format: "png", ...inspectPng(bytes, limit) };
    if (head.startsWith("\xff\xd8")) return { ...file, format: "jpeg", ...inspectJpeg(bytes) };
    if (head.startsWith("%!") || head.startsWith("\xc5\xd0\xd3\xc6")) {
      const advice = "convert it to PDF, with epstopdf for example.";
      this.stock.report("unsupported", "image-format", `${name} is PostScript, which dtxkit cannot draw`, advice, node);
      return undefined;
    }
    if (head.slice(0, 1024).includes("%PDF-")) {
      const key = node.file ?? node.url;
      if (!this.sources.has(key)) this.sources.set(key, new PdfSource(bytes, limit));
      const page = this.sources.get(key)!.page(node.page ?? 1);
      return { ...file, format: "pdf", page, width: page.width, height: page.height };
    }
    if (/^(?:\xef\xbb\xbf)?\s*</.test(head) && bytes.includes("<svg"))
      return { ...file, format: "svg", ...svgSize(bytes.toString()) };
    const claimed = /\.(png|jpe?g|pdf|svg)$/i.exec(node.file ?? "")?.[1];
    if (claimed) throw new Error(`it is not a ${claimed.toUpperCase()} file`);
    this.stock.report("unsupported", "image-format", `${name} is not PNG, JPEG, PDF or SVG`, hint, node);
    return undefined;
  }
}
