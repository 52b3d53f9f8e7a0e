import type { FaceName } from "../fonts/catalog.js";
import { bar, gap, MathBox, raised, stretched } from "./box.js";
import { glyphIn, symbolBox } from "./glyphs.js";
import { axis, ruleThickness, type Style } from "./style.js";
import { characterOf } from "./symbols.js";

const sizedFaces: FaceName[] = ["math", "math-size1", "math-size2", "math-size3", "math-size4"];

/** The top, repeated, bottom and middle pieces of delimiters that outgrow the largest glyph. */
const pieces: Record<string, string> = {
  "(": "⎛⎜⎝",
  ")": "⎞⎟⎠",
  "[": "⎡⎢⎣",
  "]": "⎤⎥⎦",
  "{": "⎧⎪⎩⎨",
  "}": "⎫⎪⎭⎬",
  "⌈": "⎡⎢⎢",
  "⌉": "⎤⎥⎥",
  "⌊": "⎢⎢⎣",
  "⌋": "⎥⎥⎦",
  "√": "\ue001\ue000⎷",
};

/** The smallest form of a character that is at least `height` tall. */
function tall(character: string, height: number, style: Style): MathBox {
  let largest: MathBox | undefined;
  for (const face of /[|‖∣∥]/.test(character) ? [] : sizedFaces) {
    largest = glyphIn(face, character, style) ?? largest;
    if (largest && largest.height >= height - 0.01 * style.size) return largest;
  }
  if (pieces[character]) return assembled(character, height, style);
  largest ??= symbolBox(character, false, style);
  return largest.height > 0 && largest.height < height ? stretched(largest, 1, height / largest.height) : largest;
}

function assembled(character: string, height: number, style: Style): MathBox {
  const [top, repeat, bottom, middle] = Array.from(pieces[character]!, (piece, index) =>
    glyphIn("math-size4", piece, style, index === 0 ? character : " ")!,
  );
  const fixed = [top!, middle, bottom!].filter((piece) => piece !== undefined);
  const overlap = 0.03 * style.size;
  const filler =
    Math.max(height - fixed.reduce((sum, piece) => sum + piece.height - overlap, overlap), 0) / (fixed.length - 1);
  const box = new MathBox();
  let y = 0;
  for (const piece of fixed) {
    if (y < 0 && filler > 0) {
      const link = stretched(repeat!, 1, (filler + overlap) / repeat!.height);
      box.put(link, 0, y - link.ascent);
      y -= filler;
    }
    box.put(piece, 0, y - piece.ascent);
    y -= piece.height - overlap;
  }
  return box;
}

export function onAxis(box: MathBox, style: Style): MathBox {
  const rise = axis * style.size - (box.ascent - box.depth) / 2;
  return Math.abs(rise) < 0.01 * style.size ? box : raised(box, rise);
}

export function delimiter(name: string | null | undefined, height: number, style: Style): MathBox {
  if (!name || name === ".") return gap(0.12 * style.size);
  const character = characterOf(name);
  return onAxis(tall(character === "<" ? "⟨" : character === ">" ? "⟩" : character, height, style), style);
}

/** The height that delimiters need to enclose a box. */
export function enclosing({ ascent, depth }: MathBox, { size }: Style): number {
  const reach = Math.max(ascent - axis * size, depth + axis * size);
  return Math.max(1.802 * reach, 2 * reach - 0.5 * size);
}

export function radical(body: MathBox, index: MathBox | undefined, style: Style): MathBox {
  const { size } = style;
  const thickness = ruleThickness * size;
  let clearance = thickness + (style.level === 0 ? 0.108 * size : thickness / 4);
  const sign = tall("√", body.height + clearance + thickness, style);
  clearance += Math.max(sign.height - thickness - body.height - clearance, 0) / 2;
  const top = body.ascent + clearance + thickness;
  const box = new MathBox();
  if (index) box.put(index, 0.28 * size, top - 0.4 * sign.height + index.depth);
  const left = Math.max(box.width - 0.56 * size, 0);
  const start = left + sign.width - sign.italic;
  box
    .put(sign, left, top - sign.ascent)
    .put(bar(body.width, thickness, style.color), start, top - thickness)
    .put(body, start);
  box.ascent += thickness;
  return box;
}

/** A hat or tilde that covers `width`, or the widest that there is. */
export function wideAccent(character: string, width: number, style: Style): MathBox {
  const forms = sizedFaces.map((face) => glyphIn(face, character, style)!);
  return forms.findLast((form) => form.width <= width) ?? forms[0]!;
}

export function longArrow(leftward: boolean, width: number, style: Style): MathBox {
  const head = glyphIn("math", leftward ? "←" : "→", style)!;
  const { size } = style;
  if (width < head.width) return stretched(head, width / head.width, 1);
  const shaft = bar(width - 0.56 * size, ruleThickness * size, style.color);
  const box = new MathBox()
    .put(head, leftward ? 0 : width - head.width)
    .put(shaft, leftward ? 0.5 * size : 0.06 * size, 0.23 * size);
  box.width = width;
  return box;
}

export function horizontalBrace(over: boolean, width: number, style: Style): MathBox {
  const tips = Array.from(over ? "\ue150\ue153\ue152\ue151" : "\ue152\ue151\ue150\ue153", (piece) =>
    glyphIn("math-size4", piece, style, " ")!,
  );
  const tip = 0.45 * style.size;
  const run = Math.max(width / 2 - 2 * tip, 0);
  const box = new MathBox();
  [0, tip + run, 2 * tip + run, 3 * tip + 2 * run].forEach((x, at) => box.put(tips[at]!, x));
  for (const x of [tip, 3 * tip + run]) box.put(bar(run, 0.12 * style.size, style.color), x);
  return box;
}
