import type { FaceName } from "../fonts/catalog.js";
import { wordOf, type Glyph } from "../fonts/face.js";
import { boundsOf } from "../fonts/program.js";
import { printable } from "../text/characters.js";
import type { Look } from "../text/look.js";
import { MathBox } from "./box.js";
import type { Style } from "./style.js";

const alphabets: Record<string, FaceName> = {
  mathrm: "serif",
  mathit: "serif-italic",
  mathbf: "serif-bold",
  mathsf: "sans",
  mathsfit: "sans-italic",
  mathtt: "mono",
  mathcal: "math-calligraphic",
  mathscr: "math-script",
  mathfrak: "math-fraktur",
  mathbb: "math-ams",
};
/** Unicode has two codes for these signs, and the fonts have the other. */
const twins: Record<string, string> = { "‖": "∥", "·": "⋅", "•": "∙", "‾": "ˉ", "⟂": "⊥", ℎ: "h" };

function glyphBox(glyph: Glyph, { size, color }: Style): MathBox {
  const { right, top, bottom } = boundsOf(glyph.sheet.program, glyph.index);
  const word = wordOf(glyph);
  const advance = (glyph.width * size) / 1000;
  const italic = Math.max(right * size - advance, 0);
  const box = MathBox.of(
    { draw: (canvas, x, y) => canvas.text(word, size, color, x, y) },
    advance + italic,
    top * size,
    -bottom * size,
  );
  box.italic = italic;
  box.isCharacter = true;
  return box;
}

/** The glyph that one face has for a character. It is copied as `text`. */
export function glyphIn(
  face: FaceName,
  character: string,
  style: Style,
  text: string = character,
): MathBox | undefined {
  const glyph = style.job.stock.fonts.encoder(face).glyph(character.codePointAt(0)!, text);
  return glyph && glyphBox(glyph, style);
}

/** A character of a formula. `isVariable` for letters, which slope unless an alphabet is chosen. */
export function symbolBox(character: string, isVariable: boolean, style: Style): MathBox {
  const text = character >= "\ud835" && character < "\ud836" ? character.normalize("NFKC") : printable(character);
  if (text === "" || Array.from(text).length > 1)
    return textBox(text, style.look.inFont("serif", false, "upright"), style);
  const { alphabet, job } = style;
  const bold = alphabet === "boldsymbol";
  const slopes = text !== character || (isVariable && !/[Α-Ω]/.test(text));
  const faces: FaceName[] = bold ? ["math-bold", "math"] : ["math"];
  if (!bold && /[0-9,.;:()[\]]/.test(text)) faces.unshift("serif");
  if (slopes) faces.unshift(bold ? "math-bold-italic" : "math-italic");
  const chosen = alphabets[alphabet];
  if (chosen && (chosen === "mono" ? /[!-~]/ : /[a-zA-Z0-9Α-Ω]/).test(text)) faces.unshift(chosen);
  for (const face of faces) {
    const box = glyphIn(face, twins[text] ?? text, style, text);
    if (box) return box;
  }
  const [relation = "", stroke] = text.normalize("NFD");
  const struck =
    stroke === "\u0338" && (glyphIn("math", relation, style, text) ?? glyphIn("math-ams", relation, style, text));
  if (struck)
    return new MathBox().put(struck, 0).put(glyphIn("math", stroke, style, " ")!, struck.width / 2 + 0.39 * style.size);
  return glyphBox(job.stock.fonts.face(slopes ? "serif-italic" : "serif").glyph(text.codePointAt(0)!), style);
}

/** Words within a formula, with their kerns and ligatures. */
export function textBox(text: string, { face }: Look, { size, color }: Style): MathBox {
  text = printable(text).replace(/\s/g, " ");
  if (text === "") return new MathBox();
  const word = face.shape(text);
  const { top, bottom } = face.ink(text);
  return MathBox.of(
    { draw: (canvas, x, y) => canvas.text(word, size, color, x, y) },
    (word.width * size) / 1000,
    top * size,
    -bottom * size,
  );
}
