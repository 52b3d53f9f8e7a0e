import type { Marks, Row } from "../blocks/row.js";
import type { Drawable } from "../canvas.js";
import type { Area } from "../drawing/geometry.js";
import type { Word } from "../fonts/face.js";
import type { Look } from "./look.js";
import { rightToLeft } from "./right-to-left.js";

/** Something in a line that is not text: a formula, an image, a box. */
export interface Inset extends Drawable {
  width: number;
  ascent: number;
  depth: number;
  /** Where it paints, if that may be outside its box. */
  ink?: Area;
  marks?: Marks | undefined;
  aside?: Row[];
  /** The width once pages are known, where `width` is only a guess. */
  finalWidth?: () => number;
}

export const kinds = { word: 0, inset: 1, glue: 2, penalty: 3 } as const;

/** A penalty of this much forbids a break, and its negative forces one. */
export const infinite = 10_000;
/** The stretch of glue that fills the line. */
export const fill = 1e6;

/** A piece of a paragraph, as in TeX. Words and spaces are shared between paragraphs, and must not be changed. */
export class Item {
  stretch = 0;
  shrink = 0;
  /** The cost of breaking here, for glue and penalties. */
  penalty = 0;
  /** A word's text. For a penalty, "-" if a break here adds a hyphen. For glue, " " if it is a space, "." or "_" for leaders. */
  text = "";
  word: Word | undefined = undefined;
  inset: Inset | undefined = undefined;
  /** It continues the word before the last penalty, and is shaped with it when they share a line. */
  joins = false;
  /** A word in Hebrew, Arabic or their like. */
  runsLeft = false;
  /** A word with the breaks that it allows, once they have been looked for. */
  divided: Item[] | undefined = undefined;

  constructor(
    readonly kind: number,
    public width: number,
    readonly look: Look,
  ) {}
}

export function wordItem(text: string, look: Look): Item {
  if (look.trim) return newWordItem(text, look);
  let item = (look.words ??= new Map()).get(text);
  if (!item) look.words.set(text, (item = newWordItem(text, look)));
  return item;
}

export function newWordItem(text: string, look: Look): Item {
  const word = look.face.shape(text);
  const item = new Item(kinds.word, (word.width * look.size) / 1000, look);
  item.text = text;
  item.word = word;
  item.runsLeft = rightToLeft.test(text);
  return item;
}

export function insetItem(inset: Inset, look: Look): Item {
  const item = new Item(kinds.inset, inset.width, look);
  item.inset = inset;
  return item;
}

/** Room that is neither dropped at a break nor a place for one. */
export function kern(width: number, look: Look): Item {
  return new Item(kinds.inset, width, look);
}

export function glue(width: number, stretch: number, shrink: number, look: Look, penalty: number = 0): Item {
  const item = new Item(kinds.glue, width, look);
  item.stretch = stretch;
  item.shrink = shrink;
  item.penalty = penalty;
  item.text = " ";
  return item;
}

export function wordSpace(look: Look): Item {
  return (look.space ??= costlySpace(look, 0));
}

/** TeX's space, which is wider after a sentence. A full stop after a capital ends none. */
export function spaceAfter(previous: Item | undefined, look: Look): Item {
  const space = wordSpace(look);
  const [, mark] = /(?<![A-Z])([.?!:;,])[)\]’”']*$/.exec(previous?.word ? previous.text : "") ?? [];
  if (look.face.monospaced || !mark) return space;
  const factor = { ",": 1.25, ";": 1.5, ":": 2 }[mark] ?? 3;
  return glue(factor < 2 ? space.width : (4 * space.width) / 3, factor * space.stretch, space.shrink / factor, look);
}

export function costlySpace(look: Look, penalty: number): Item {
  const width = (look.face.spaceWidth * look.size) / 1000;
  if (look.face.monospaced) return glue(width, width / 8, width / 8, look, penalty);
  return glue(width, width / 2, width / 3, look, penalty);
}

export function leaders(look: Look, kind: "dots" | "rule" = "dots"): Item {
  const item = glue(0.8 * look.size, fill, 0, look, infinite);
  item.text = kind === "dots" ? "." : "_";
  return item;
}

export function penaltyItem(penalty: number, look: Look, hyphen: boolean = false): Item {
  const item = new Item(kinds.penalty, hyphen ? look.widthOf("-") : 0, look);
  item.penalty = penalty;
  if (hyphen) item.text = "-";
  return item;
}

export function lineBreak(look: Look): Item {
  return penaltyItem(-infinite, look);
}

export function naturalWidth(items: readonly Item[]): number {
  let width = 0;
  for (let at = 0; at < items.length; at++) if (items[at]!.kind !== kinds.penalty) width += items[at]!.width;
  return width;
}
