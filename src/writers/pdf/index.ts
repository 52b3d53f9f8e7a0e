import { setDocument } from "../../layout/blocks/blocks.js";
import { footnotesOf } from "../../layout/blocks/footnotes.js";
import { designFor } from "../../layout/design.js";
import { openUserFont } from "../../layout/fonts/opentype-font.js";
import { Job } from "../../layout/job.js";
import { Stock } from "../../layout/stock.js";
import { Survey } from "../../layout/survey.js";
import type { Writer } from "../writer.js";
import { assemble } from "./file/assemble.js";
import { Images } from "./file/images.js";
import { PdfFile } from "./file/pdfkit.js";
import { folioText } from "./pages/folios.js";
import { titleOf } from "./pages/furniture.js";
import { paginate } from "./pages/paginate.js";

export const writePdf: Writer = async (tree, host, { stem, paper, fonts = [], synctex }) => {
  const survey = new Survey(tree);
  const userFonts = fonts.map((font) => openUserFont(font, host));
  const job = new Job(new Stock(tree, host, survey, userFonts), designFor(tree.meta ?? {}, paper, survey));
  const title = titleOf(tree, stem);
  const { authors = [], summary = "", language = "en" } = tree.meta ?? {};
  const file = new PdfFile({ title, author: authors.join(", "), subject: summary, language, created: host.now });
  const images = new Images(file, job.stock);
  job.stock.pictures.admit = (picture) => images.embed(picture);
  const pagination = paginate(setDocument(job), job.design, footnotesOf(job));
  job.stock.pageName = (target) => {
    const spot = pagination.spots.get(target);
    return spot ? folioText(spot.folio) : "?";
  };
  const notes = synctex ? new (await import("./synctex.js")).SyncTex(tree, host) : undefined;
  const pdf = { name: `${stem}.pdf`, bytes: assemble(file, pagination, job, images, title, notes) };
  return notes ? [pdf, { name: `${stem}.synctex.gz`, bytes: notes.file(pagination.pages.length, job.design) }] : [pdf];
};
