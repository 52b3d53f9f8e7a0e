import type { Job } from "../job.js";
import { PagePainter, titleOf } from "../pages/furniture.js";
import type { Page } from "../pages/paginate.js";
import { Canvas, type Resources } from "./canvas.js";
import { embedSheet } from "./fonts.js";
import { Navigation } from "./navigation.js";
import { references, textString, type PdfFile } from "./objects.js";
import { Structure } from "./structure.js";

/** Draws the pages into the file, and completes it. */
export function assemble(file: PdfFile, pages: readonly Page[], job: Job, stem: string): Uint8Array {
  const { pageWidth, pageHeight } = job.design;
  const [pageTree, resourcesId] = [file.reserve(), file.reserve()];
  const pageIds = pages.map(() => file.reserve());
  const structure = new Structure(file, job.rootTag);
  const navigation = new Navigation(file, structure, job.spots, pageIds, pageHeight);
  const resources: Resources = { sheets: [], images: new Set(), structure, navigation };
  const title = titleOf(job.tree, stem);
  const painter = new PagePainter(job, title);

  pages.forEach((page, index) => {
    const id = pageIds[index]!;
    const canvas = new Canvas(resources, id, pageHeight);
    painter.paint(canvas, page);
    const contents = file.stream("", canvas.finish());
    const annotations = canvas.annotations.length > 0 ? `/Annots${references(canvas.annotations)}/Tabs/S` : "";
    file.add(
      `<</Type/Page/Parent ${pageTree} 0 R/MediaBox[0 0 ${pageWidth} ${pageHeight}]/Resources ${resourcesId} 0 R` +
        `/Contents ${contents} 0 R/StructParents ${structure.addPage(canvas.owners)}${annotations}>>`,
      id,
    );
  });

  const fonts = resources.sheets.map((sheet) => `/F${sheet.number} ${embedSheet(file, sheet)} 0 R`);
  const images = [...resources.images].map((id) => `/I${id} ${id} 0 R`);
  file.add(`<</Font<<${fonts.join("")}>>/XObject<<${images.join("")}>>>>`, resourcesId);
  file.add(`<</Type/Pages/Count ${pages.length}/Kids${references(pageIds)}>>`, pageTree);
  const catalog = file.add(
    `<</Type/Catalog/Pages ${pageTree} 0 R/Lang${textString(job.tree.meta?.language ?? "en")}` +
      `/MarkInfo<</Marked true>>/StructTreeRoot ${structure.finish()} 0 R/ViewerPreferences<</DisplayDocTitle true>>` +
      `${navigation.outline(pages.flatMap(({ headings }) => headings))}${navigation.names(job.survey.publicIds)}>>`,
  );
  return file.finish(catalog, file.add(information(job, title)));
}

function information({ tree, host }: Job, title: string): string {
  const { authors = [], summary } = tree.meta ?? {};
  const date = `D:${host.now.toISOString().replace(/\D/g, "").slice(0, 14)}Z`;
  const entries = { Title: title, Author: authors.join(", "), Subject: summary, Producer: "dtxkit", CreationDate: date };
  return `<<${Object.entries(entries).map(([key, value]) => (value ? `/${key}${textString(value)}` : "")).join("")}>>`;
}
