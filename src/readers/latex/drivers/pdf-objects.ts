/** pdfTeX's numbered objects: the streams, forms and images from which drivers make patterns, shadings and fadings. */
import { relative } from "node:path";
import type { Image } from "../../../document/tree.js";
import { readExpandedText } from "../../../tex/arguments.js";
import { POINT, showTokens } from "../../../tex/display.js";
import { scanDimension } from "../../../tex/lengths.js";
import { scanInteger, scanKeyword } from "../../../tex/numbers.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { takeRegister } from "../kernel/box-primitives.js";
import { binding, command, perDocument, words } from "../reader/binding.js";
import { inLine, kernOf, type PdfObject, type TexBox, type TexSpecial } from "../reader/boxes/pieces.js";
import type { LatexReader } from "../reader/reader.js";
import { sourceOf } from "../reader/verbatim.js";

/** By their numbers, less one. An image is a box that holds it. */
const objects = perDocument<(PdfObject | TexBox | undefined)[]>(() => []);

const IMAGE_KEYS = words("width height depth attr named page colorspace mediabox cropbox bleedbox trimbox artbox");

function textAfter({ engine }: LatexReader, keyword?: string): string {
  return !keyword || scanKeyword(engine, keyword) ? showTokens(engine, readExpandedText(engine)) : "";
}

function add(reader: LatexReader, counter: string, object: PdfObject | TexBox | undefined): void {
  parameterCell(reader.engine, counter, "integer").value = objects(reader).push(object);
}

function objectAt(reader: LatexReader, number: string | number | undefined): PdfObject | TexBox | undefined {
  return objects(reader)[Number(number) - 1];
}

/** pgf keeps the page's resources in macros until the document ends. */
export function resourcesOf(reader: LatexReader, operators: string): TexSpecial["resources"] {
  const names = operators.match(/\/pgf(?:pat|smask)\w+/g);
  if (!names) return undefined;
  const listed = ["patterns", "extgs"]
    .map((kind) => sourceOf(reader.macroBody(`pgf@sys@pgf@resource@list@${kind}`)))
    .join(" ");
  return new Map(
    names.flatMap((name) => {
      const object = objectAt(reader, new RegExp(`${name}\\b[^]*?(\\d+)\\s+0\\s+R`).exec(listed)?.[1]);
      return object ? [[name, object] as const] : [];
    }),
  );
}

function addObject(reader: LatexReader): void {
  const { engine } = reader;
  if (scanKeyword(engine, "reserveobjnum")) return add(reader, "pdflastobj", undefined);
  const isReserved = scanKeyword(engine, "useobjnum") && scanInteger(engine) > 0;
  const dictionary = scanKeyword(engine, "stream") ? textAfter(reader, "attr") : "";
  scanKeyword(engine, "file");
  const stream = textAfter(reader);
  if (!isReserved) add(reader, "pdflastobj", { dictionary, stream });
}

function addForm(reader: LatexReader): void {
  const [attributes, dictionary] = [textAfter(reader, "attr"), textAfter(reader, "resources")];
  const box = takeRegister(reader, true);
  const named = objectAt(reader, /\/Function\s+(\d+)\s+0\s+R/.exec(dictionary)?.[1]);
  const stream = named && "stream" in named ? named.stream : "";
  const form = {
    isGroup: attributes.includes("/Transparency"),
    ...(dictionary.includes("/Shading") && { shading: { dictionary, stream } }),
  };
  add(reader, "pdflastxform", box && { ...box, form });
}

function addImage(reader: LatexReader): void {
  const { engine, files, settler } = reader;
  const given: Record<string, number> = {};
  for (let key; (key = IMAGE_KEYS.find((word) => scanKeyword(engine, word)));) {
    if (key === "attr" || key === "named") textAfter(reader);
    else if (key === "page" || key === "colorspace") given[key] = scanInteger(engine);
    else if (!key.endsWith("box")) given[key] = scanDimension(engine) / POINT;
  }
  const name = textAfter(reader).trim();
  const file = (files.findSource([name]) ?? files.findInTrees([name]))?.path;
  parameterCell(engine, "pdflastximagepages", "integer").value = 1;
  if (!file) return add(reader, "pdflastximage", undefined);
  const { width, height, page } = given;
  const image: Image = {
    type: "image",
    url: relative(files.directory, file),
    file,
    alt: name,
    ...(width ? { width: { points: width } } : height && { heightPoints: height }),
    ...(page && { page }),
  };
  // The tree's images keep their shape, so one that is given both sizes is stretched by a matrix.
  const stretch = width && height ? height / (settler.measurer.line([image]).height || height) : 1;
  const paint = (operators: string) => inLine({ kind: "special", operators });
  const [before, after] = [paint(`q 1 0 0 ${stretch.toFixed(5)} 0 0 cm`), paint("Q")];
  const items = stretch === 1 ? [image] : [before, image, inLine(kernOf(-width!)), after, inLine(kernOf(width!))];
  add(reader, "pdflastximage", { kind: "box", vertical: false, items, ...(height && { given: { height } }) });
}

function place(reader: LatexReader): boolean {
  const box = objectAt(reader, scanInteger(reader.engine));
  if (box && "items" in box) reader.builder.piece(box);
  return box !== undefined;
}

export const pdfObjects = binding(() => ({
  primitives: {
    pdfobj: command("", addObject),
    pdfxform: command("", addForm),
    pdfximage: command("", addImage),
    pdfrefxform: command("", (reader) => void place(reader)),
    pdfrefximage: command("", (reader) => {
      if (!place(reader)) reader.report("unsupported", "not-typeset", "an image whose file is not there is left out");
    }),
  },
}));
