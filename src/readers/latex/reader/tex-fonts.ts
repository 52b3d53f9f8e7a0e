/** Fonts as TeX's primitives see them: things with a name and a list of parameters. */
import type { Glyphs, TextStyle } from "../../../document/tree.js";
import { texFont as treeFont } from "../../../layout/tex-fonts/index.js";
import { POINT, showScaled, showToken } from "../../../tex/display.js";
import { primitive, type Command, type Meaning } from "../../../tex/meaning.js";
import { scanInteger } from "../../../tex/numbers.js";
import { Cell } from "../../../tex/scopes.js";
import { controlSequence, nameOf, type Token } from "../../../tex/tokens.js";
import { unobserved } from "./binding.js";
import type { Font } from "./font.js";
import type { LatexReader } from "./reader.js";

export interface TexFont {
  /** As `\fontname` gives it. */
  name: string;
  points: number;
  look: TextStyle;
  /** By number. expl3 keeps its arrays here. Below 0 are `\hyphenchar` and `\skewchar`. */
  parameters: Map<number, Cell<number>>;
  /** From the format: numbers and values, in turn. */
  saved?: Int32Array | undefined;
}

export const FONT_UNITS = { ex: 5, em: 6 };
export const FONT_PREFIX = "select font ";
export const NULL_FONT = "nullfont";

/** In ems, from the second on: Computer Modern's for text, for the typewriter, and for mathematics' families 2 and 3. */
const TEXT_PARAMETERS = [0.33333, 0.16667, 0.11111, 0.430555, 1.000002, 0.11111];
const MONO_PARAMETERS = [0.525, 0, 0, 0.430555, 1.05, 0.525];
const SYMBOL_PARAMETERS = [
  0, 0, 0, 0.430555, 1.000002, 0, 0.676508, 0.393732, 0.443731, 0.685951, 0.344841, 0.412892, 0.362892, 0.288889, 0.15,
  0.247217, 0.386108, 0.05, 2.39, 1.01, 0.25,
];
const EXTENSION_PARAMETERS = [0, 0, 0, 0.430555, 1.000002, 0, 0.04, 0.111112, 0.166667, 0.2, 0.6, 0.1];

const PLAIN: TextStyle = { family: "serif", weight: "normal", shape: "upright" };
export const texFonts = unobserved(() => new Map<string, TexFont>());
const fontsOfText = unobserved(() => new WeakMap<Font, TexFont>());
const selected = unobserved(() => new Cell<{ font: TexFont; shown: Font } | undefined>(undefined));

/** What the name of a font, such as cmtt10 or phv, tells of its look. */
export function familyByName(name: string): TextStyle {
  if (/tt|cr$|mono|zi4|cour|code|consol/i.test(name)) return { family: "mono" };
  return { family: /ss|hv|sans|sf|arial|helvet/i.test(name) ? "sans" : "serif" };
}

/** `name` is a file's, and then perhaps ` at 12.0pt`. */
export function texFont(reader: LatexReader, name: string): TexFont {
  const fonts = texFonts(reader);
  if (!fonts.has(name)) {
    const [file = "", at] = name.split(" at ");
    const points = name === NULL_FONT ? 0 : at ? Number.parseFloat(at) : designSize(file);
    const look: TextStyle = {
      ...PLAIN,
      ...familyByName(file),
      ...(/bx|b\d/.test(file) && { weight: "bold" }),
      ...(/ti|sl|mi/.test(file) && { shape: "italic" }),
      size: Math.max(0.1, Math.round((100 * points) / reader.settler.bodyPoints) / 100),
    };
    fonts.set(name, { name, points, look, parameters: new Map() });
  }
  return fonts.get(name)!;
}

export function designSize(file: string): number {
  const digits = Number(/\d+$/.exec(file)?.[0] ?? 10);
  return digits >= 500 ? digits / 100 : digits >= 5 && digits <= 20 ? digits : 10;
}

export function currentTexFont(reader: LatexReader): TexFont {
  const { value: shown } = reader.builder.font;
  const { value: chosen } = selected(reader);
  if (chosen?.shown === shown && (chosen.font.name !== NULL_FONT || reader.loadedFont.value)) return chosen.font;
  let font = fontsOfText(reader).get(shown);
  const points = (shown.style.size ?? 1) * reader.settler.bodyPoints;
  if (font?.points !== points) {
    const { family, weight, shape, size } = shown.style;
    const stem =
      family === "mono" ? "tt" : family === "sans" ? "ss" : weight === "bold" ? "bx" : shape === "italic" ? "ti" : "r";
    const name = `cm${stem}10${points === 10 ? "" : ` at ${showScaled(Math.round(points * POINT))}pt`}`;
    font = {
      ...texFont(reader, name),
      points,
      look: { family: family ?? "serif", weight: weight ?? "normal", shape: shape ?? "upright", size: size ?? 1 },
    };
    fontsOfText(reader).set(shown, font);
  }
  return font!;
}

export function fontParameter(reader: LatexReader, font: TexFont, number: number): Cell<number> {
  if (reader.dependsOn) {
    const { name, points, look } = font;
    const sameFontIn = (other: LatexReader): TexFont => ({ ...texFont(other, name), points, look });
    reader.dependsOn(`${name} ${number}`, (other) => parameterCellOf(other, sameFontIn(other), number));
  }
  return parameterCellOf(reader, font, number);
}

function parameterCellOf(reader: LatexReader, font: TexFont, number: number): Cell<number> {
  const { saved = [], parameters } = font;
  // Copies of a font share its parameters.
  if (parameters.size === 0)
    for (let at = 0; at < saved.length; at += 2) parameters.set(saved[at]!, new Cell(saved[at + 1]!));
  let cell = parameters.get(number);
  if (!cell) {
    const table = font.name.startsWith("cmsy")
      ? SYMBOL_PARAMETERS
      : font.name.startsWith("cmex")
        ? EXTENSION_PARAMETERS
        : font.look.family === "mono"
          ? MONO_PARAMETERS
          : TEXT_PARAMETERS;
    const isKnown = number < 0 || font.name === NULL_FONT || TEXT_FONT.test(font.name) || table !== TEXT_PARAMETERS;
    const ems = isKnown ? table[number - 2] : metricsOf(reader, font.name.split(" ")[0]!)?.fontDimens[number - 1];
    cell = new Cell(number < 0 ? (number === -1 ? 45 : -1) : Math.round((ems ?? 0) * font.points * POINT));
    parameters.set(number, cell);
  }
  return cell;
}

/** Fonts whose codes are ASCII's, or near enough. */
const TEXT_FONT =
  /^(cm(r|b|bx|bxti|bxsl|ti|sl|ss|ssi|ssbx|ssdc|ssq|ssqi|tt|itt|sltt|vtt|csc|tcsc|u|dunh|fib|mi|inch)\d*|(ec|rm)-?[a-z]+\d+|p[a-z]{2}[a-z]+[78][rt]n?|logo\w*)( |$)/;
export const SWALLOWS = { print(): void {} };

export function selectTexFont(reader: LatexReader, font: TexFont): void {
  const { engine, builder } = reader;
  if (TEXT_FONT.test(font.name)) reader.changeFont(font.look);
  engine.set(selected(reader), { font, shown: builder.font.value });
  engine.set(
    reader.loadedFont,
    font.name === NULL_FONT
      ? SWALLOWS
      : TEXT_FONT.test(font.name)
        ? undefined
        : symbolFont(reader, font.name.split(" ")[0]!, font.points),
  );
}

/** Sets characters by their codes in a font that has signs of its own. */
export function symbolFont(reader: LatexReader, name: string, points: number): { print(text: string): void } {
  return {
    print(typed) {
      if (typed === " ") return reader.builder.space();
      const glyphs = glyphsOf(reader, name, typed.codePointAt(0)!, points);
      if (glyphs) return reader.builder.inline(glyphs);
      reader.approximated(`the font ${name}`);
      reader.builder.print(typed < " " ? "?" : typed);
    },
  };
}

function metricsOf({ host }: LatexReader, file: string): ReturnType<typeof treeFont> {
  const font = /^[\w.-]+$/.test(file) ? treeFont(host, file) : undefined;
  if (!font && !file.includes("/")) host.wanted.add(`${file}.tfm`);
  return font;
}

/** One sign of a tree's font, if the font is there. */
export function glyphsOf(reader: LatexReader, font: string, code: number, sizePoints: number): Glyphs | undefined {
  const found = metricsOf(reader, font);
  const meaning = found?.unicodeOf(code);
  return found && { type: "glyphs", font, codes: [code], sizePoints, ...(meaning && { text: meaning }) };
}

export function fontCommand(reader: LatexReader, font: TexFont): Command {
  const command = primitive(font.name === NULL_FONT ? NULL_FONT : FONT_PREFIX + font.name, () =>
    selectTexFont(reader, font),
  );
  fontsOfCommands.set(command, font);
  return command;
}

const fontsOfCommands = new WeakMap<Meaning, TexFont>();
const FAMILY_FONTS = ["cmr", "cmmi", "cmsy", "cmex"];
const FAMILY_SCALES: Record<string, number> = { textfont: 1, scriptfont: 0.7, scriptscriptfont: 0.5 };

/** The font that `token` names. It reads the number after `\textfont`. */
export function fontNamedBy(reader: LatexReader, token: Token): TexFont {
  const { engine } = reader;
  const meaning = engine.meaningOf(token);
  const name = meaning && "name" in meaning ? meaning.name : "";
  if (name === "font") return currentTexFont(reader);
  if (name === NULL_FONT) return texFont(reader, NULL_FONT);
  const scale = FAMILY_SCALES[name];
  if (scale) {
    const points = scale * (reader.builder.font.value.style.size ?? 1) * reader.settler.bodyPoints;
    return texFont(
      reader,
      `${FAMILY_FONTS[scanInteger(engine)] ?? "cmr"}10 at ${showScaled(Math.round(points * POINT))}pt`,
    );
  }
  const font = meaning && fontsOfCommands.get(meaning);
  if (font) return font;
  // NFSS names a font by its attributes, and such a name is never loaded here.
  if (nameOf(token).split("/").length === 5) return currentTexFont(reader);
  engine.input.push(token);
  return engine.fail("missing-font", `${showToken(token)} is neither a font nor a value`);
}

/** What `\the` gives for a font. */
export function identifierOf(reader: LatexReader, token: Token): Token {
  const font = fontNamedBy(reader, token);
  const identifier = controlSequence(`font ${font.name} ${font.look.weight} ${font.look.shape}`);
  if (!reader.engine.meaningOf(identifier)) reader.engine.define(identifier, fontCommand(reader, font), true);
  return identifier;
}
