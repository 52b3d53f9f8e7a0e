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

/** Those of cmmi10, in thousandths of an em. They are larger than the overhang of the ink. */
const italicCorrections: Record<string, number> = Object.fromEntries(
  Array.from(
    `α4 β53 γ56 δ38 ζ74 η36 θ28 ν64 ξ46 π36 σ36 τ113 υ36 ψ36 ω36 ϖ28 ς80 B50 C72 D28 E58 F139 H81 I78 J96 K72 M109 N109
     O28 P139 R8 S58 T139 U109 V222 W139 X78 Y222 Z72 f108 g36 j57 k31 l20 q36 r28 v36 w27 y36 z44`.matchAll(
      /(\S)(\d+)/g,
    ),
    ([, letter, amount]) => [letter, Number(amount)],
  ),
);

/** The heights that Computer Modern's metrics give to letters, whose round parts reach a little further. */
const letterHeights: [RegExp, number][] = [
  [/[A-ZΓ-Ω]/, 0.683],
  [/[bdfhklβδζθλξϕψ]/, 0.694],
  [/[acegm-su-zαγεηικμνπρστυφχω]/, 0.431],
  [/\d/, 0.644],
];

function glyphBox(glyph: Glyph, { size, color, look }: Style, correction?: number): MathBox {
  const ink = boundsOf(glyph.sheet.program, glyph.index);
  const { right } = ink;
  const height = letterHeights.find(([letters]) => letters.test(glyph.text))?.[1];
  const near = (value: number, usual: number): number => (Math.abs(value - usual) < 0.04 ? usual : value);
  const top = height ? near(ink.top, height) : ink.top;
  const bottom = height ? near(near(ink.bottom, 0), -0.194) : ink.bottom;
  const word = wordOf(glyph);
  const advance = (glyph.width * size) / 1000;
  const italic = correction === undefined ? Math.max(right * size - advance, 0) : (correction * size) / 1000;
  const box = MathBox.of(
    { draw: (canvas, x, y) => canvas.text(word, size, color, x, y) },
    advance + italic,
    top * size,
    -bottom * size,
  );
  // TeX gives these the box of a plus, so that they line up with it.
  if (look.exact && "−×÷".includes(glyph.text)) Object.assign(box, { ascent: 0.583 * size, depth: 0.083 * size });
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
  const glyph = style.job.stock.fonts
    .encoder(face, style.look.exact ? style.size : undefined)
    .glyph(character.codePointAt(0)!, text);
  return glyph && glyphBox(glyph, style, face === "math-italic" ? (italicCorrections[character] ?? 0) : undefined);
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
export function textBox(text: string, look: Look, { size, color }: Style): MathBox {
  const { face } = look.exact ? look.sized(size) : look;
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
