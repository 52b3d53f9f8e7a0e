import type { Writer } from "../writer.js";
import { setDocument } from "./blocks/blocks.js";
import { footnotesOf } from "./blocks/footnotes.js";
import { designFor } from "./design.js";
import { assemble } from "./file/assemble.js";
import { PdfFile } from "./file/pdfkit.js";
import { openUserFont } from "./fonts/user-font.js";
import { Job } from "./job.js";
import { parseFormulas } from "./math/formulas.js";
import { titleOf } from "./pages/furniture.js";
import { paginate } from "./pages/paginate.js";
import { embedPictures } from "./pictures.js";
import { Survey } from "./survey.js";

export const writePdf: Writer = async (tree, host, { stem, paper, fonts = [] }) => {
  const survey = new Survey(tree);
  const userFonts = await Promise.all(fonts.map((font) => openUserFont(font, host)));
  const job = new Job(tree, host, survey, designFor(tree.meta ?? {}, paper, survey), userFonts);
  const title = titleOf(tree, stem);
  const { authors = [], summary = "", language = "en" } = tree.meta ?? {};
  const file = new PdfFile({ title, author: authors.join(", "), subject: summary, language, created: host.now });
  embedPictures(job, file);
  await parseFormulas(job);
  const { pages, spots } = paginate(setDocument(job), job.design, footnotesOf(job));
  job.spots = spots;
  return [{ name: `${stem}.pdf`, bytes: assemble(file, pages, job, title) }];
};
