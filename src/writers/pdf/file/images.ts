import type { Matrix } from "../../../document/tree.js";
import { identity, product } from "../../../layout/drawing/geometry.js";
import { PdfSource, type PdfPage } from "../../../layout/images/pdf-source.js";
import type { Picture } from "../../../layout/images/picture.js";
import type { Stock } from "../../../layout/stock.js";
import { PageCopier } from "./copy-page.js";
import { matrixOperator } from "./paths.js";
import type { PdfFile } from "./pdfkit.js";
import { svgAsPdf } from "./svg-image.js";

/** For each Exif orientation, the matrix that turns the unit square upright. */
const uprightings: Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** For each quarter turn of a page, the matrix that shows the unit square so. */
const turns = [0, 5, 2, 7].map((index) => uprightings[index]!);

/** The images in a file. */
export class Images {
  /** `matrix` takes the object's own space to an upright unit square. */
  private readonly embedded = new Map<Picture, { id: number; matrix: Matrix }>();
  private readonly copiers = new Map<PdfSource, PageCopier>();

  constructor(
    private readonly file: PdfFile,
    private readonly stock: Stock,
  ) {}

  /** Throws if the picture is damaged. */
  embed(picture: Picture): void {
    if ("orientation" in picture) {
      this.embedded.set(picture, {
        id: this.file.embedImage(picture.bytes),
        matrix: uprightings[picture.orientation - 1] ?? identity,
      });
      return;
    }
    const page = picture.format === "pdf" ? picture.page : this.pageOfSvg(picture);
    if (!this.copiers.has(page.source)) this.copiers.set(page.source, new PageCopier(page.source, this.file));
    const [left, bottom, right, top] = page.box;
    const [across, up] = [1 / (right - left), 1 / (top - bottom)];
    const matrix = product(turns[page.quarterTurns]!, [across, 0, 0, up, -left * across, -bottom * up]);
    this.embedded.set(picture, { id: this.copiers.get(page.source)!.copy(page), matrix });
  }

  /** Operators that draw it this large, standing on the origin, with y downward. */
  operators(picture: Picture, width: number, height: number): string {
    const { id, matrix } = this.embedded.get(picture)!;
    // A page counts on starting in black.
    const reset = "orientation" in picture ? "" : "0 g 0 Tw ";
    return `${reset}${matrixOperator(product([width, 0, 0, -height, 0, 0], matrix))} /I${id} Do`;
  }

  /** Whether a page of another PDF is among them, whose fonts may lack their outlines or their text. */
  get hasCopies(): boolean {
    return this.copiers.size > 0;
  }

  /** The entries by which pages name them. */
  get names(): string {
    return [...this.embedded.values()].map(({ id }) => `/I${id} ${id} 0 R`).join("");
  }

  private pageOfSvg(picture: Picture): PdfPage {
    const { stock } = this;
    const hint = "convert it to PDF with the program that made it.";
    const bytes = svgAsPdf(picture, (what) =>
      stock.report("unsupported", "image-format", `the PDF shows ${picture.name} without ${what}`, hint, picture.node),
    );
    return new PdfSource(bytes, stock.host.limits.decompressedBytes).page(1);
  }
}
