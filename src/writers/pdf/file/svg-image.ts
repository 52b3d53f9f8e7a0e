import type { Picture } from "../../../layout/images/picture.js";
import { withinTimeLimit } from "../../../layout/images/time-limit.js";
import { loadLibrary } from "../../../layout/libraries/load.js";
import { onePageFile } from "./pdfkit.js";
import type * as Pdfkit from "../libraries/pdfkit.js";
import type * as SvgLibrary from "../libraries/svg.js";

/** What the standard fonts have beyond Latin-1. */
const unprintable = /[^\0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/u;

/** Draws an SVG file on a page of its own. `omit` is told of each part that is not drawn. */
export function svgAsPdf({ bytes, width, height }: Picture, omit: (what: string) => void): Buffer {
  const { drawSvg, standardFonts } = loadLibrary<typeof SvgLibrary>("svg");
  loadLibrary<typeof Pdfkit>("pdfkit").registerFonts(...standardFonts);
  const source = bytes.toString().replace(/^\ufeff/, "");
  for (const [, name] of source.matchAll(/<(foreignObject|filter)\b/g)) omit(`its ${name} element`);
  for (const [, text] of source.matchAll(/<(?:text|tspan|textPath)\b[^<>]*>([^<]+)/g)) {
    const character = unprintable.exec(
      text!.replace(/&#(x?[\da-f]{1,5});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`) || 32)),
    );
    if (character) omit(`the character ${character[0]}`);
  }
  const options = {
    width,
    height,
    assumePt: false,
    // pdfkit would read any file that an image names.
    imageCallback: (address: string) => (address.startsWith("data:") ? address.replace(/\s/g, "") : ""),
    warningCallback(message: string) {
      if (/^(parseXml|SVGtoPDF: the input)/.test(message)) throw new Error("its XML is not well formed");
      omit(message.startsWith("SVGElemImage") ? "an image that it links to" : `a faulty part (${message})`);
    },
  };
  return withinTimeLimit(() => onePageFile(width, height, (document) => drawSvg(document, source, 0, 0, options)));
}
