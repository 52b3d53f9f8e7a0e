import type { Word } from "../fonts/face.js";
import type { Look } from "./look.js";
import type { Composer } from "./phrasing.js";

/** A letter, the kern before it, its rise (both in ems) and its scale. */
type Letter = readonly [text: string, kern: number, rise: number, scale: number];

const tex = (kern: number): Letter[] => [
  ["T", kern, 0, 1],
  ["E", -0.1667, -0.215, 1],
  ["X", -0.125, 0, 1],
];
const latex: Letter[] = [["L", 0, 0, 1], ["A", -0.36, 0.185, 0.73], ...tex(-0.15)];
const logos: Record<string, Letter[]> = {
  TeX: tex(0),
  LaTeX: latex,
  LaTeX2ε: [...latex, ["2", 0.1, 0, 1], ["ε", 0, -0.15, 1]],
};

export function addLogo(composer: Composer, value: string, look: Look): void {
  if (look.face.monospaced) {
    composer.text(value, look);
    return;
  }
  const plain = look.shape === "smallCaps" ? look.inShape("upright") : look;
  for (const part of value.split(/(LaTeX2ε|LaTeX|TeX)/)) {
    const letters = Object.hasOwn(logos, part) ? logos[part] : undefined;
    if (letters) addLetters(composer, part, letters, plain);
    else composer.text(part, look);
  }
}

function addLetters(composer: Composer, name: string, letters: Letter[], look: Look): void {
  const { size, color } = look;
  const placed: [word: Word, x: number, rise: number, size: number][] = [];
  let width = 0;
  for (const [text, kern, rise, scale] of letters) {
    const word = (text === "ε" ? composer.job.stock.fonts.face("math-italic") : look.face).shape(text);
    width += (kern + (look.slopes && text === "A" ? 0.06 : 0)) * size;
    placed.push([word, width, rise * size, scale * size]);
    width += (word.width * scale * size) / 1000;
  }
  composer.inset(
    {
      width,
      ascent: 0.683 * size,
      depth: 0.215 * size,
      draw: (canvas, x, y) =>
        canvas.copiedAs(name, () => {
          for (const [word, offset, rise, letterSize] of placed)
            canvas.text(word, letterSize, color, x + offset, y - rise);
          // Readers take the end of a span from its last glyph, which must be on the baseline.
          if (placed.at(-1)![2] !== 0) canvas.text(look.face.shape(" "), size, color, x + width - look.widthOf(" "), y);
        }),
    },
    look,
  );
}
