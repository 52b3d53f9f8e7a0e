/** The document's text fonts. */
import type { Typeface } from "../../../../document/design.js";
import type { TextStyle } from "../../../../document/tree.js";
import { perDocument } from "../../reader/binding.js";
import type { LatexReader } from "../../reader/reader.js";
import { familyByName } from "../../reader/tex-fonts.js";
import { FAMILY_LETTERS, nfssTypeface } from "./nfss.js";
import { expanded } from "./probe.js";

type Family = Typeface["family"];

/** The families that fontspec has made, by the names that `\fontfamily` knows them by. One without files has no typeface. */
export const openTypeFamilies = perDocument(() => new Map<string, Typeface | undefined>());
/** The typeface of `\rmfamily`, where the body text is in another. */
const ROMAN = "roman";
const COMPUTER_MODERN = /^(cm|lm|mlm|ae)(r|ss|tt)$/;

export function reportMissingFont(reader: LatexReader, what: string): void {
  reader.report("warning", "substituted-font", `cannot find ${what}`, {
    hint: "the nearest built-in font stands in. Run dtxkit fetch, or name a TeX tree with --texmf.",
  });
}

function typefaceNamed(reader: LatexReader, name: string, family: Family, encoding: string): Typeface | undefined {
  const own = openTypeFamilies(reader).get(name);
  if (own) return { ...own, family };
  if (openTypeFamilies(reader).has(name)) return void reportMissingFont(reader, `the font ${name}`);
  // Unicode engines have Latin Modern where pdfTeX has Computer Modern.
  const chosen = reader.plan.engine === "pdftex" ? name : name.replace(/^cm(?=r$|ss$|tt$)/, "lm");
  for (const each of reader.realKernel ? new Set([encoding, "T1", "OT1", "LY1"]) : []) {
    const typeface = nfssTypeface(reader, each, chosen, family);
    if (typeface) return typeface;
  }
  if (!COMPUTER_MODERN.test(name)) {
    reader.host.wanted.add(`${encoding}${name}.fd`.toLowerCase());
    reportMissingFont(reader, `the font family ${name}`);
  }
  return undefined;
}

/** Makes `\rmdefault` and its like the document's typefaces. */
export function adoptTypefaces(reader: LatexReader): void {
  const encoding = expanded(reader, "encodingdefault");
  const typefaces = { ...reader.meta.typefaces };
  const adopt = (key: string, name: string, family: Family): void => {
    const typeface = typefaceNamed(reader, name, family, encoding);
    if (typeface) typefaces[key] = typeface;
  };
  const [body, roman] = [expanded(reader, "familydefault"), expanded(reader, "rmdefault")];
  adopt("serif", body, "serif");
  if (body !== roman) adopt(ROMAN, roman, "serif");
  for (const family of ["sans", "mono"] as const)
    adopt(family, expanded(reader, `${FAMILY_LETTERS[family]}default`), family);
  if (Object.keys(typefaces).length > 0) reader.meta.typefaces = typefaces;
}

export function romanStyle({ meta }: LatexReader): TextStyle | undefined {
  return meta.typefaces?.[ROMAN] && ROMAN_STYLE;
}

const ROMAN_STYLE: TextStyle = { family: "serif", typeface: ROMAN };

/** The style that selects a family by its name, as `\fontfamily` does. */
export function familyStyle(reader: LatexReader, name: string, encoding: string): TextStyle {
  const { meta } = reader;
  const { family = "serif" } = openTypeFamilies(reader).get(name) ?? familyByName(name);
  if (!meta.typefaces?.[name] && !(COMPUTER_MODERN.test(name) && !meta.typefaces?.serif)) {
    if (!openTypeFamilies(reader).has(name)) reader.preferRealKernel();
    const typeface = typefaceNamed(reader, name, family, encoding);
    // A measurer starts again when this object changes.
    if (typeface) meta.typefaces = { ...meta.typefaces, [name]: typeface };
  }
  return { family, typeface: meta.typefaces?.[name] && name };
}
