import { liteAdaptor } from "mathjax-full/js/adaptors/liteAdaptor.js";
import type { LiteElement } from "mathjax-full/js/adaptors/lite/Element.js";
import { HTMLDocument } from "mathjax-full/js/handlers/html/HTMLDocument.js";
import { TeX } from "mathjax-full/js/input/tex.js";
import { AllPackages } from "mathjax-full/js/input/tex/AllPackages.js";
import { SVG } from "mathjax-full/js/output/svg.js";

const adaptor = liteAdaptor();
/** These would hide a fault, or bring in HTML. */
const unwanted = new Set(["noerrors", "noundefined", "html", "action", "bussproofs"]);

/** The formula as an `<svg>` element, or nothing if it has a fault. No definition outlives the call. */
export function typeset(source: string, display: boolean): string | undefined {
  const document = new HTMLDocument(adaptor.createDocument(), adaptor, {
    InputJax: new TeX({ packages: AllPackages.filter((name) => !unwanted.has(name)) }),
    OutputJax: new SVG({ fontCache: "none" }),
  });
  try {
    const svg = adaptor.innerHTML(document.convert(source, { display }) as LiteElement);
    // MathJax leaves characters that it lacks to a browser's fonts.
    return /data-mjx-error|<text/.test(svg) ? undefined : svg;
  } catch {
    return undefined;
  }
}
