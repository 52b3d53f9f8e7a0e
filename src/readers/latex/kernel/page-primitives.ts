/** The primitives that deal with finished pages and the PDF file. The writers make those, so most have nothing to do. */
import { nextExpandedNonSpace, readDefinable, readExpandedText, readGeneralText } from "../../../tex/arguments.js";
import { showTokens } from "../../../tex/display.js";
import { scanDimension, scanGlue } from "../../../tex/lengths.js";
import { scanInteger, scanKeyword } from "../../../tex/numbers.js";
import { controlSequence } from "../../../tex/tokens.js";
import { binding, command, each, expansion, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { fontNamedBy } from "../reader/tex-fonts.js";

function readText({ engine }: LatexReader): string {
  return showTokens(engine, readExpandedText(engine));
}

/** Passes over a primitive's keywords. `shapes` has, for each, what follows it: `t` text, `n` a number, `d` a length. */
function skipKeywords(reader: LatexReader, shapes: Record<string, string>): string[] {
  const { engine } = reader;
  const found: string[] = [];
  for (let key; (key = Object.keys(shapes).find((word) => scanKeyword(engine, word))); found.push(key))
    skipShape(reader, shapes[key]!);
  return found;
}

function skipShape(reader: LatexReader, shape: string): void {
  const { engine } = reader;
  for (const part of shape) {
    if (part === "t") readText(reader);
    else if (part === "g") readGeneralText(engine);
    else if (part === "n") scanInteger(engine);
    else if (part === "d") scanDimension(engine);
    else fontNamedBy(reader, nextExpandedNonSpace(engine));
  }
}

const RULE_KEYS = { width: "d", height: "d", depth: "d" };
const ACTION_KEYS = {
  attr: "t",
  user: "t",
  goto: "",
  thread: "",
  file: "t",
  num: "n",
  name: "t",
  page: "nt",
  newwindow: "",
  nonewwindow: "",
  struct: "n",
};
const VIEW_KEYS = {
  struct: "n",
  num: "n",
  name: "t",
  xyz: "",
  zoom: "n",
  fitbh: "",
  fitbv: "",
  fitb: "",
  fith: "",
  fitv: "",
  fitr: "",
  fit: "",
};

/** `missed` names what is lost, if a reader would miss it. */
function idle(shape: string, keys: Record<string, string> = {}, missed?: string): Definition {
  return command("", (reader) => {
    skipKeywords(reader, keys);
    skipShape(reader, shape);
    if (missed) reader.report("unsupported", "not-typeset", `${missed} is left out`);
  });
}

export const pagePrimitives = binding(() => ({
  primitives: {
    ...each(
      `pdfendlink pdfendthread pdfresettimer pdfrunninglinkon pdfrunninglinkoff pdfinterwordspaceon pdfinterwordspaceoff
      pdffakespace pdfsnaprefpoint noboundary pagediscards splitdiscards`,
      () => idle(""),
    ),
    ...each("beginL endL", () => idle("")),
    ...each("beginR endR", () => idle("", {}, "the change to right-to-left text")),
    ...each("pdfinfo pdfnames pdftrailer pdftrailerid pdfmapfile pdfmapline", () => idle("t")),
    ...each("mark patterns hyphenation", () => idle("g")),
    ...each("pdfrefobj setlanguage showbox pdfsnapycomp", () => idle("n")),
    ...each("pdfstartlink pdfthread pdfstartthread", () => idle("", { ...RULE_KEYS, ...ACTION_KEYS })),
    ...each("pdffontattr pdfincludechars", () => idle("ft")),
    marks: idle("ng"),
    pdfglyphtounicode: idle("tt"),
    ...each("pdfnoligatures pdfnobuiltintounicode", () => idle("f")),
    partokenname: command("", ({ engine }) => void readDefinable(engine)),
    pdfsnapy: command("", ({ engine }) => void scanGlue(engine)),
    pdffontexpand: command("", (reader) => {
      skipShape(reader, "fnnn");
      scanKeyword(reader.engine, "autoexpand");
    }),
    pdfdest: idle("", { ...VIEW_KEYS, ...RULE_KEYS }),
    pdfoutline: idle("t", { ...ACTION_KEYS, count: "n" }),
    pdfcatalog: command("", (reader) => {
      readText(reader);
      skipKeywords(reader, { openaction: "", ...ACTION_KEYS });
    }),
    pdfannot: command("", (reader) => {
      if (skipKeywords(reader, { reserveobjnum: "", useobjnum: "n", ...RULE_KEYS }).includes("reserveobjnum")) return;
      if (!/\/Subtype\s*\/Link/.test(readText(reader)))
        reader.report("unsupported", "not-typeset", "a PDF annotation is left out");
    }),
    pdfsavepos: command("", (reader) => reader.approximated("a position on the page", "note")),
    special: command("", (reader) => {
      if (/^\s*(ps:|"|!|em:|pn |pa |psfile)/i.test(readText(reader)))
        reader.report("unsupported", "not-typeset", "what a \\special draws is left out");
    }),
    insert: command("", (reader) => {
      scanInteger(reader.engine);
      reader.approximated("the place of an \\insert");
      reader.engine.input.push(controlSequence("vbox"));
    }),
    ...each("topmark firstmark botmark splitfirstmark splitbotmark", () => expansion("", () => [])),
    ...each("topmarks firstmarks botmarks splitfirstmarks splitbotmarks", () =>
      expansion("", ({ engine }) => void scanInteger(engine)),
    ),
    ...each("pdfpageref pdfxformname", () => expansion("", ({ engine }) => String(scanInteger(engine)))),
    ...each("pdfinsertht leftmarginkern rightmarginkern", () =>
      expansion("", (reader) => (skipShape(reader, "n"), "0.0pt")),
    ),
    pdfximagebbox: expansion("", (reader) => (skipShape(reader, "nn"), "0.0pt")),
    ...each("pdffontname pdffontobjnum", () => expansion("", (reader) => (skipShape(reader, "f"), "1"))),
  },
}));
