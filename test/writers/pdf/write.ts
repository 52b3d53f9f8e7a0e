import { resolveDocument } from "../../../src/document/resolve.js";
import { writePdf } from "../../../src/writers/pdf/index.js";
import { node, paragraph, root } from "../../document/nodes.js";
import { inMemory } from "../../helpers.js";
import { readPdf } from "./read.js";

/** Runs the passes and the writer, and reads the result. */
export async function write(tree, options = {}, projectFiles = {}) {
  const { host } = inMemory(projectFiles);
  resolveDocument(tree, host);
  const [{ name, bytes }] = await writePdf(tree, host, { stem: "a", ...options });
  return { name, bytes, diagnostics: host.diagnostics.all, ...readPdf(bytes) };
}

export const pdfOf = (...blocks) => write(root(...blocks));

export const code = (value) => ({ type: "inlineCode", value });
export const styled = (style, ...children) => node("styled", { style }, ...children);
export const pageBreak = { type: "pageBreak" };
export const prose =
  "Documentation that explains an implementation thoroughly is considerably easier to maintain than any other. ";
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Paragraphs of one line each. An A4 page holds 54. */
export const filler = (count) => times(count, (index) => paragraph(`Filler ${index}`));

/** The lines that reach beyond a margin of 20 points. */
export const offPage = ({ pages }) =>
  pages.flatMap(({ lines, width, height }) =>
    lines
      .filter(({ left, right, y }) => left < 20 || right > width - 20 || y < 20 || y > height - 20)
      .map(({ text }) => text),
  );
