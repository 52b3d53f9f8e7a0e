/** Finds the files of an OpenType or TrueType family in the project and the trees, as fontspec is told of it. */
import { basename, extname, join } from "node:path";
import type { FontCut, FontShape, Typeface } from "../../../../document/design.js";
import { startOf } from "../../../../host/diagnostics.js";
import { parseFont } from "../../../../layout/fonts/opentype-font.js";
import type { LatexReader } from "../../reader/reader.js";

const FONT_FILE = /\.([ot]tf|ttc)$/i;
/** fontspec's key for each style, and how the names of its files end. */
const STYLES = {
  UprightFont: ["", "regular", "roman", "book", "r", "rm", "medium"],
  ItalicFont: ["italic", "it", "oblique", "regularitalic", "regularit", "bookitalic", "ri", "i", "ti"],
  BoldFont: ["bold", "rb", "b", "bx", "semibold"],
  BoldItalicFont: ["bolditalic", "boldit", "boldoblique", "rbi", "bi", "semibolditalic"],
};
/** Families whose files are not named after them. */
const STEMS: [RegExp, string][] = [
  [/^latinmodern(roman|sans|mono)$/, "lm$110"],
  [/^linux(libertine|biolinum)o?$/, "lin$1"],
  [/^cmuserif$/, "cmun"],
  [/^newcomputermodern$/, "newcm10"],
];
/** Of Computer Modern, in ems. */
const USUAL_HEIGHTS = { xHeight: 0.431, capHeight: 0.683 };

const plain = (name: string): string =>
  name
    .replace(FONT_FILE, "")
    .replace(/[^A-Za-z\d]/g, "")
    .toLowerCase();

/** By their plain names. The project's come last, and so win. */
function fontFiles({ host }: LatexReader, folder: string): Map<string, string> {
  const own = host.mayRead(join(host.root, folder)) ? host.list(join(host.root, folder)) : [];
  const names = [...host.outlineFonts().map((path) => basename(path)), ...own.map((name) => join(folder, name))];
  return new Map(names.filter((name) => FONT_FILE.test(name)).map((name) => [plain(basename(name)), name]));
}

function heightOf({ host }: LatexReader, cut: FontCut | undefined, kind: keyof typeof USUAL_HEIGHTS): number {
  const source =
    cut && FONT_FILE.test(cut.font)
      ? (host.find(cut.font, [host.root], startOf(host.root)) ?? host.findInTrees(cut.font))
      : undefined;
  try {
    const font = source && parseFont(source.bytes);
    return (font && ((cut!.scale ?? 1) * font[kind]) / font.unitsPerEm) || USUAL_HEIGHTS[kind];
  } catch {
    // The writer says what is wrong with the file.
    return USUAL_HEIGHTS[kind];
  }
}

/** `main` is what `Scale=MatchLowercase` matches. */
export function openTypeFamily(
  reader: LatexReader,
  name: string,
  keys: ReadonlyMap<string, string>,
  main: Typeface | undefined,
): Typeface["shapes"] | undefined {
  const files = fontFiles(reader, keys.get("Path") ?? "");
  const stem = STEMS.reduce((text, [pattern, other]) => text.replace(pattern, other), plain(name));
  const [upright, italic, bold, boldItalic] = Object.entries(STYLES).map(([key, endings]) => {
    const given = keys.get(key)?.replace("*", basename(name, extname(name)));
    const base = key === "UprightFont" ? stem : stem.replace(/regular$/, "");
    const names = given ? [plain(given)] : endings.map((ending) => base + ending);
    return names.map((each) => files.get(each)).find(Boolean);
  });
  if (!upright) return undefined;
  const asked = keys.get("Scale") ?? "1";
  const kind = asked === "MatchUppercase" ? "capHeight" : "xHeight";
  const factor = asked.startsWith("Match")
    ? heightOf(reader, main?.shapes["normal upright"]?.[0], kind) / heightOf(reader, { font: upright }, kind)
    : Number(asked);
  const scale = factor > 0.05 && factor < 8 && factor !== 1 ? { scale: Math.round(1000 * factor) / 1000 } : {};
  const weights = {
    normal: [upright, italic ?? upright],
    bold: [bold ?? upright, boldItalic ?? bold ?? italic ?? upright],
  };
  return Object.fromEntries(
    Object.entries(weights).flatMap(([weight, [straight, sloped]]) =>
      Object.entries({ upright: straight, smallCaps: straight, italic: sloped, slanted: sloped }).map(
        ([shape, file]) => [`${weight} ${shape}` as FontShape, [{ font: file, ...scale }]],
      ),
    ),
  );
}
