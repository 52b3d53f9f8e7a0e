/** One of TeX's fonts, addressed by Unicode so that running text can be set in it. */
import { composedOutline } from "../fonts/outline.js";
import { boundsOf, type FontProgram } from "../fonts/program.js";
import type { Part, TexFont } from "./index.js";

/** Where characters are in the usual encodings. These are guesses, which the glyph's name has to bear out. */
const LAYOUTS = [
  // T1
  "`´ˆ˜¨˝˚ˇ˘¯˙¸˛‚‹›“”„«»–—\0\0ıȷ\0\0\0\0\0␣".padEnd(39, "\0") +
    "’".padEnd(57, "\0") +
    "‘".padEnd(32, "\0") +
    "ĂĄĆČĎĚĘĞĹĽŁŃŇŊŐŔŘŚŠŞŤŢŰŮŸŹŽŻĲİđ§ăąćčďěęğĺľłńňŋőŕřśšşťţűůÿźžżĳ¡¿£".padEnd(87, "\0") +
    "Œ".padEnd(32, "\0") +
    "œ".padEnd(8, "\0") +
    "ß",
  // OT1, with the typewriter's straight quote
  "ΓΔΘΛΞΠΣΥΦΨΩ\0\0'\0\0ıȷ`´ˇ˘¯˚¸ßæœøÆŒØ\0\0”".padEnd(60, "\0") +
    "¡\0¿".padEnd(32, "\0") +
    "“\0ˆ˙".padEnd(31, "\0") +
    "–—˝˜¨",
];
/** These have their ASCII codes in every encoding for text. Small capitals go by other names. */
const ALWAYS_ASCII = /[A-Za-z\d!#%&()*+,./:;=?@[\]-]/;
const LIGATURES = ["ff", "fi", "fl", "ffi", "ffl"];
const FIRST_LIGATURE = 0xfb00;
const ACCENTS: Record<string, string> = Object.fromEntries(
  Array.from("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", (mark, at) => [
    mark,
    "`´ˆ˜¯˘˙¨˚˝ˇ¸"[at]!,
  ]),
);
const SPACE = 256;
const unitsPerEm = 2000;

/** A glyph's index is its code. Beyond the codes come the space, and letters that are put together with an accent. */
export class TextFont implements FontProgram {
  readonly name: string;
  readonly unitsPerEm = unitsPerEm;
  readonly italicAngle: number;
  private readonly accented: { letter: number; accent: number }[] = [];
  private readonly indexes = new Map<number, number>();
  private readonly kerns = new Map<number, number>();
  private readonly outlines = new Map<number, Uint8Array>();
  private byName: Map<string | undefined, number> | undefined;

  /** Throws an `InputError` if the font cannot be drawn. */
  constructor(
    private readonly font: TexFont,
    private readonly scale: number,
  ) {
    const [first] = font.parts(97).flatMap((part) => ("program" in part ? [part.program.name] : []));
    this.name = first ?? font.name.replace(/[^\w-]/g, "");
    this.italicAngle = -Math.round((Math.atan(font.fontDimens[0] ?? 0) * 180) / Math.PI) || 0;
  }

  find(key: number): number {
    let index = this.indexes.get(key);
    if (index === undefined) this.indexes.set(key, (index = key > 0x10ffff ? -1 : this.search(key)));
    return index;
  }

  advance(index: number): number {
    const width = (code: number): number => this.font.metrics(code)?.width ?? 0;
    const isMonospaced = index === SPACE && width(105) === width(109);
    const ems = index === SPACE ? (isMonospaced ? width(109) : this.font.fontDimens[1]) : width(this.letterOf(index));
    return Math.round(1000 * this.scale * (ems ?? 0));
  }

  kern(left: number, right: number): number {
    const pair = 1024 * left + right;
    let kern = this.kerns.get(pair);
    if (kern === undefined) {
      const run = this.font.shape([this.letterOf(left), this.letterOf(right)]);
      this.kerns.set(pair, (kern = run.length === 2 ? Math.round(1000 * this.scale * run[0]!.kern) : 0));
    }
    return kern;
  }

  outline(index: number): Uint8Array {
    let outline = this.outlines.get(index);
    if (!outline) this.outlines.set(index, (outline = this.drawn(this.partsOf(index))));
    return outline;
  }

  private letterOf(index: number): number {
    return index > SPACE ? this.accented[index - SPACE - 1]!.letter : index;
  }

  private search(key: number): number {
    const { font } = this;
    const character = String.fromCodePoint(key);
    if (key === 32) return SPACE;
    if (ALWAYS_ASCII.test(character)) return font.metrics(key) ? key : -1;
    const ligature = LIGATURES[key - FIRST_LIGATURE];
    if (ligature) {
      const run = font.shape(Array.from(ligature, (letter) => letter.charCodeAt(0)));
      return run.length === 1 ? run[0]!.code : -1;
    }
    const nameOf = (code: number): string | undefined => (font.metrics(code) ? font.unicodeOf(code) : undefined);
    const guessed = [...LAYOUTS.map((layout) => layout.indexOf(character)), key].find(
      (code) => code >= 0 && code < SPACE && [character, character.toUpperCase()].includes(nameOf(code) ?? ""),
    );
    if (guessed !== undefined) return guessed;
    if (!/\p{L}/u.test(character)) return -1;
    const [letter, mark, more] = character.normalize("NFD");
    if (/[A-Za-z]/.test(letter!)) return more ? -1 : this.withAccent(letter!, ACCENTS[mark ?? ""]);
    this.byName ??= new Map(Array.from({ length: SPACE }, (_, code) => [nameOf(code), code]));
    return this.byName.get(character) ?? -1;
  }

  private withAccent(base: string, sign: string | undefined): number {
    const letter = this.find((base === "i" ? "ı" : base).charCodeAt(0));
    const accent = sign ? this.find(sign.charCodeAt(0)) : -1;
    return letter < 0 || accent < 0 ? -1 : SPACE + this.accented.push({ letter, accent });
  }

  /** An accent is placed as TeX's `\accent` places it. */
  private partsOf(index: number): Part[] {
    const { font } = this;
    if (index <= SPACE) return index === SPACE ? [] : font.parts(index);
    const { letter, accent } = this.accented[index - SPACE - 1]!;
    const [under, over] = [font.metrics(letter)!, font.metrics(accent)!];
    const isBelow = boundsOf(this, accent).top < 0.1;
    const rise = isBelow ? 0 : under.height - (font.fontDimens[4] ?? under.height);
    const shift = (under.width - over.width) / 2 + rise * (font.fontDimens[0] ?? 0);
    return [
      ...font.parts(letter),
      ...font.parts(accent).map((part) => ({ ...part, x: part.x + shift, y: part.y + rise })),
    ];
  }

  private drawn(parts: readonly Part[]): Uint8Array {
    const unit = this.scale * unitsPerEm;
    return composedOutline(
      parts.map((part) => ({
        x: part.x * unit,
        y: part.y * unit,
        ...("program" in part
          ? { outline: part.program.outline(part.code), scale: (part.scale * unit) / part.program.unitsPerEm }
          : { width: part.width * unit, height: part.height * unit }),
      })),
    );
  }
}
