import type { Job } from "../../../layout/job.js";
import { pageLabels } from "../pages/folios.js";
import { PagePainter } from "../pages/furniture.js";
import type { Pagination } from "../pages/paginate.js";
import type { SyncTex } from "../synctex.js";
import { PageCanvas, type Resources } from "./canvas.js";
import { embedSheet } from "./fonts.js";
import type { Images } from "./images.js";
import { Navigation } from "./navigation.js";
import type { PdfFile } from "./pdfkit.js";
import { Structure } from "./structure.js";
import { references } from "./syntax.js";

/** Draws the pages into the file, and completes it. */
export function assemble(
  file: PdfFile,
  { pages, spots }: Pagination,
  job: Job,
  images: Images,
  title: string,
  synctex?: SyncTex,
): Uint8Array {
  const { pageWidth, pageHeight, scale } = job.design;
  const [fontsId, imagesId] = [file.reserve(), file.reserve()];
  const pageIds = pages.map(() => file.addPage(pageWidth, pageHeight));
  const structure = new Structure(file, job.rootTag);
  const navigation = new Navigation(file, structure, spots, pageIds, job.design);
  const shared = { Font: `${fontsId} 0 R`, XObject: `${imagesId} 0 R` };
  const resources: Resources = { file, shared, forms: [], sheets: [], images, structure, navigation };
  const painter = new PagePainter(job, title, spots, pages.at(-1)!.folio);

  pages.forEach((page, index) => {
    const canvas = new PageCanvas(resources, pageIds[index]!, pageHeight, scale);
    if (synctex)
      canvas.onRun = (sheet, codes, left, y, width, size) =>
        synctex.note(canvas.tag, sheet, codes, {
          page: index,
          left: scale * left,
          right: scale * (left + width),
          y: scale * y,
          size,
        });
    painter.paint(canvas, page);
    const content = canvas.finish();
    const entries = {
      StructParents: String(structure.addPage(canvas.owners)),
      Annots: references(canvas.annotations),
      Tabs: "/S",
    };
    file.fillPage(index, content, entries, { ...shared, ...canvas.paints.entries });
  });

  file.add(
    `<<${resources.sheets.map((sheet) => `/F${sheet.number} ${embedSheet(file, sheet)} 0 R`).join("")}>>`,
    fontsId,
  );
  file.add(`<<${images.names}${resources.forms.map((id) => `/X${id} ${id} 0 R`).join("")}>>`, imagesId);
  file.addOutline(
    pages
      .flatMap(({ headings }) => headings)
      .map(({ title: text, depth, target }) => {
        const { page, y } = spots.get(target)!;
        return { title: text, depth, page, y: Math.round(scale * y) - 6 };
      }),
  );
  const isReadable = resources.sheets.every(({ glyphs }) => glyphs.every((glyph) => glyph?.text !== "\ufffd"));
  if (isReadable && structure.isDescribed && !images.hasCopies && !job.stock.lacksGlyphs) file.claimAccessibility();
  const labels = pageLabels(pages.map(({ folio }) => folio));
  const catalog = {
    ...(labels && { PageLabels: labels }),
    MarkInfo: "<</Marked true>>",
    StructTreeRoot: `${structure.finish()} 0 R`,
  };
  return file.finish(catalog, navigation.names(job.stock.survey.publicIds));
}
