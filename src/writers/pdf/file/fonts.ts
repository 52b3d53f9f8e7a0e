import type { Sheet } from "../../../layout/fonts/face.js";
import { trueTypeFile } from "./truetype.js";
import type { PdfFile } from "./pdfkit.js";
import { utf16Hex } from "./syntax.js";

/** Embeds a sheet as a simple TrueType font, and returns the number of its object. */
export function embedSheet(file: PdfFile, sheet: Sheet): number {
  const { program } = sheet;
  const name = `${subsetTag(sheet.number)}+${program.name}`;
  const bytes = trueTypeFile(sheet);
  const outlines = file.stream(bytes, { Length1: String(bytes.length) });
  const widths = [sheet.spaceWidth];
  for (let code = 33; code < sheet.glyphs.length; code++) widths.push(sheet.glyphs[code]?.width ?? 0);
  const descriptor = file.add(
    `<</Type/FontDescriptor/FontName/${name}/Flags 4/FontBBox[-200 -250 1100 900]/ItalicAngle ${program.italicAngle}` +
      `/Ascent 750/Descent -250/CapHeight 683/StemV 70/FontFile2 ${outlines} 0 R>>`,
  );
  return file.add(
    `<</Type/Font/Subtype/TrueType/BaseFont/${name}/FirstChar 32/LastChar ${31 + widths.length}` +
      `/Widths[${widths.join(" ")}]/FontDescriptor ${descriptor} 0 R/ToUnicode ${file.stream(textMap(sheet))} 0 R>>`,
  );
}

function subsetTag(number: number): string {
  return String(number)
    .padStart(6, "0")
    .replace(/\d/g, (digit) => "ABCDEFGHIJ"[Number(digit)]!);
}

function textMap(sheet: Sheet): string {
  const pairs = ["<20><0020>"];
  sheet.glyphs.forEach((glyph, code) => {
    if (glyph && code > 32) pairs.push(`<${code.toString(16)}><${utf16Hex(glyph.text)}>`);
  });
  let sections = "";
  for (let at = 0; at < pairs.length; at += 100) {
    const section = pairs.slice(at, at + 100);
    sections += `${section.length} beginbfchar\n${section.join("\n")}\nendbfchar\n`;
  }
  return (
    "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n" +
    "/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def\n" +
    "/CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n1 begincodespacerange\n<00><ff>\nendcodespacerange\n" +
    `${sections}endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n`
  );
}
