/** The paper and the text block, from the registers that the class, geometry or typearea have set. */
import type { PageFrame } from "../../../../document/design.js";
import { rounded } from "../../reader/boxes/pdf-syntax.js";
import type { LatexReader } from "../../reader/reader.js";
import { lengthOf } from "./probe.js";

const INCH = 72.27;
const inPdfPoints = (points: number): number => Math.round((7200 * points) / INCH) / 100;

/** Nothing if the registers describe no page. */
export function pageFrameOf(reader: LatexReader): PageFrame | undefined {
  const length = (name: string): number => lengthOf(reader, name);
  const isSet = length("pdfpagewidth") > 0 && length("pdfpageheight") > 0;
  const given = ["width", "height"].map((side) => inPdfPoints(length(`${isSet ? "pdfpage" : "paper"}${side}`)));
  // Where nothing has chosen a paper, pdfTeX does not take the class's default but its own, which in TeX Live is A4.
  const isDefault = !isSet && given.join() === "612,792" && reader.meta.paper !== "letter";
  const [paperWidth = 0, paperHeight = 0] = isDefault ? [595.28, 841.89] : given;
  const [width, height] = [length("textwidth"), length("textheight")];
  if (Math.min(paperWidth, paperHeight, width, height) < 50) return undefined;
  const leftOf = (side: string): number => rounded(INCH + length("hoffset") + length(`${side}sidemargin`));
  return {
    paperWidth,
    paperHeight,
    left: leftOf("odd"),
    top: rounded(INCH + length("voffset") + length("topmargin") + length("headheight") + length("headsep")),
    width,
    height,
    ...(reader.isOn("@twoside") && { evenLeft: leftOf("even") }),
    ...(reader.isOn("@twocolumn") && { columnGap: length("columnsep"), columnRule: length("columnseprule") }),
    topSkip: length("topskip"),
    headGap: length("headsep"),
    footGap: length("footskip"),
    marginGap: length("marginparsep"),
  };
}
