import { rightToLeft, visualOrder } from "../text/right-to-left.js";
import { boundsOf, smallCapital, type FontProgram, type Shaped } from "./program.js";

/**
 * Up to 255 glyphs of one font, embedded together under one-byte codes.
 * ASCII keeps its own codes on a font's first sheet, so that code can be written to the page as it is.
 */
export class Sheet {
  /** By code. */
  readonly glyphs: (Glyph | undefined)[] = [];
  readonly program: FontProgram;
  readonly spaceWidth: number;
  nextCode: number;
  /** Its number among the sheets that were drawn from, or 0. */
  number = 0;

  constructor(
    readonly encoder: Encoder,
    first: boolean,
  ) {
    const program = (this.program = encoder.program);
    const space = program.find(32);
    this.spaceWidth = space < 0 ? 250 : program.advance(space);
    this.nextCode = first ? 128 : 33;
  }
}

export interface Glyph {
  sheet: Sheet;
  /** As it stands in a PDF string. */
  code: string;
  index: number;
  width: number;
  /** What it is copied as. */
  text: string;
}

/** Shaped text. Widths are in thousandths of an em. */
export interface Word {
  sheet: Sheet;
  /** Codes and kerns, as they stand between the outermost parentheses of a `TJ` array. */
  codes: string;
  /** The width of `codes`. */
  advance: number;
  /** The width with all that follows. */
  width: number;
  /** The rest, where it comes from another sheet. */
  next: Word | undefined;
  /** How far `codes` stand above the baseline: for a mark on a letter. */
  rise?: number;
}

/** Gives codes to a font's glyphs as they are first used. */
export class Encoder {
  private readonly sheets: Sheet[];
  private readonly known = new Map<string, Glyph>();

  constructor(readonly program: FontProgram) {
    this.sheets = [new Sheet(this, true)];
  }

  /** The glyph for `key`, to be copied as `text`. `width` overrides its own. */
  glyph(key: number, text: string, width?: number): Glyph | undefined {
    const index = this.program.find(key);
    return index < 0 ? undefined : this.glyphAt(index, text, width, key);
  }

  glyphAt(index: number, text: string, width?: number, key: number = Infinity): Glyph {
    const name = `${index} ${width} ${text}`;
    let glyph = this.known.get(name);
    if (glyph) return glyph;
    let sheet = this.sheets[0]!;
    let code = key;
    if (key > 126 || width !== undefined || text !== String.fromCharCode(key)) {
      if (this.sheets.at(-1)!.nextCode > 255) this.sheets.push(new Sheet(this, false));
      sheet = this.sheets.at(-1)!;
      code = sheet.nextCode++;
    }
    glyph = {
      sheet,
      code: escapeCodes(String.fromCharCode(code)),
      index,
      width: width ?? this.program.advance(index),
      text,
    };
    sheet.glyphs[code] = glyph;
    this.known.set(name, glyph);
    return glyph;
  }
}

function escapeCodes(codes: string): string {
  const doubled = codes.replaceAll("\\", "\\\\");
  return doubled.includes("(") || doubled.includes(")") ? doubled.replace(/[()]/g, "\\$&") : doubled;
}

export function wordOf({ sheet, code, width }: Glyph): Word {
  return { sheet, codes: code, advance: width, width, next: undefined };
}

const ligatures = ["ff", "fi", "fl", "ffi", "ffl"];
const firstLigature = 0xfb00;

const complexScripts = /[\u0590-\u109f\u1780-\u17ff\ufb1d-\ufdff\ufe70-\ufefc]/;

function reversedRun(word: string, program: FontProgram): Shaped[] {
  return visualOrder(word).map(({ shown, text }) => {
    const index = program.find(shown.codePointAt(0)!);
    return { index, text, advance: index < 0 ? 0 : program.advance(index), x: 0, y: 0 };
  });
}

/** A font as text is set in it: with kerns and ligatures, and other fonts for what it lacks. */
export class Face {
  readonly spaceWidth: number;
  private readonly words = new Map<string, Word>();
  private readonly glyphs = new Map<number, Glyph>();
  private ascii: { sheet: Sheet; lacking: RegExp | undefined } | undefined;

  constructor(
    readonly encoder: Encoder,
    readonly monospaced: boolean,
    private readonly smallCaps: boolean,
    private readonly substitute: (codePoint: number) => Glyph,
  ) {
    this.spaceWidth = this.glyph(32).width;
  }

  /** `text` is not empty. */
  shape(text: string): Word {
    let word = this.words.get(text);
    if (!word) this.words.set(text, (word = this.shapeByFont(text) ?? this.shapeAnew(text)));
    return word;
  }

  /** Shapes printable ASCII in a monospaced face, or digits in any, without looking at each character. */
  shapeAscii(text: string): Word {
    const { sheet, lacking } = (this.ascii ??= this.asciiSheet());
    if (lacking?.test(text)) return this.shape(text);
    const width = text.length * sheet.glyphs[48]!.width;
    return {
      sheet,
      codes: this.monospaced ? escapeCodes(text) : text,
      advance: width,
      width,
      next: undefined,
    };
  }

  private asciiSheet(): NonNullable<Face["ascii"]> {
    const { sheet, width } = this.glyph(48);
    const lacking = Array.from(this.monospaced ? printableAscii() : "0123456789").filter((character) => {
      const code = character.charCodeAt(0);
      return this.glyph(code) !== sheet.glyphs[code] || this.glyph(code).width !== width;
    });
    const pattern = this.monospaced ? `[${lacking.join("").replace(/\W/g, "\\$&")}]` : "[^]";
    return { sheet, lacking: lacking.length > 0 ? new RegExp(sheet.glyphs[48] ? pattern : "[^]") : undefined };
  }

  /** How far the ink of `text` reaches above and below the baseline, in ems. */
  ink(text: string): { top: number; bottom: number } {
    let [top, bottom] = [0, 0];
    for (const character of text) {
      const { sheet, index } = this.glyph(character.codePointAt(0)!);
      const bounds = boundsOf(sheet.program, index);
      top = Math.max(top, bounds.top);
      bottom = Math.min(bottom, bounds.bottom);
    }
    return { top, bottom };
  }

  glyph(codePoint: number): Glyph {
    let glyph = this.glyphs.get(codePoint);
    if (glyph) return glyph;
    const text = ligatures[codePoint - firstLigature] ?? String.fromCodePoint(codePoint);
    glyph = this.smallCaps ? this.encoder.glyph(codePoint + smallCapital, text) : undefined;
    // The text faces' own ellipsis is much tighter than TeX's.
    if (codePoint !== 0x2026 || this.monospaced || this.encoder.program.shape)
      glyph ??= this.encoder.glyph(codePoint, text);
    glyph ??= this.substitute(codePoint);
    this.glyphs.set(codePoint, glyph);
    return glyph;
  }

  /** By the rules of the font that has the first letter, if it has any rules and all the other characters too. */
  private shapeByFont(text: string): Word | undefined {
    if (this.monospaced || (!this.encoder.program.shape && !complexScripts.test(text))) return undefined;
    const encoder = this.glyph((/\p{L}/u.exec(text)?.[0] ?? text).codePointAt(0)!).sheet.encoder;
    const { program } = encoder;
    const run = program.shape
      ? program.shape(text.replace(/(?<=\p{L})'/gu, "’"), this.smallCaps)
      : rightToLeft.test(text) && reversedRun(text, program);
    if (!run || run.length === 0 || run.some(({ index }) => index <= 0)) return undefined;
    const words: Word[] = [];
    let [pen, reached] = [0, 0];
    for (const { index, text: meaning, advance, x, y } of run) {
      const glyph = encoder.glyphAt(index, meaning || "\u200d");
      const gap = pen + x - reached;
      const code = gap === 0 ? glyph.code : `)${-gap}(${glyph.code}`;
      const last = words.at(-1);
      if (last?.sheet === glyph.sheet && (last.rise ?? 0) === y) {
        last.codes += code;
        last.advance += gap + glyph.width;
      } else {
        words.push({ ...wordOf(glyph), codes: code, advance: gap + glyph.width, rise: y });
        if (last) last.next = words.at(-1);
      }
      reached = pen + x + glyph.width;
      pen += advance;
    }
    if (pen !== reached) words.at(-1)!.codes += `)${reached - pen}(`;
    words.at(-1)!.advance += pen - reached;
    return Object.assign(words[0]!, { width: pen });
  }

  private ligatureAt(text: string, at: number): number {
    const has = (ligature: number): boolean => this.encoder.program.find(firstLigature + ligature) >= 0;
    const [second, third] = [text[at + 1], text[at + 2]];
    const longest = second !== "f" ? -1 : third === "i" ? 3 : third === "l" ? 4 : -1;
    if (longest >= 0 && has(longest)) return longest;
    const pair = second === undefined ? -1 : "fil".indexOf(second);
    return pair >= 0 && has(pair) ? pair : -1;
  }

  private shapeAnew(text: string): Word {
    let first: Word | undefined;
    let word: Word | undefined;
    let previous = 0;
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      let codePoint = text.codePointAt(at)!;
      if (codePoint > 0xffff) at++;
      else if (codePoint === 102 && !this.monospaced && !this.smallCaps) {
        const ligature = this.ligatureAt(text, at);
        if (ligature >= 0) {
          codePoint = firstLigature + ligature;
          at += ligatures[ligature]!.length - 1;
        }
      }
      const isApostrophe = codePoint === 39 && !this.monospaced && /[a-zà-ÿ]/i.test(text[at - 1] ?? "");
      const glyph = (isApostrophe && this.encoder.glyph(0x2019, "'")) || this.glyph(codePoint);
      if (word?.sheet === glyph.sheet) {
        const kern = this.monospaced ? 0 : glyph.sheet.program.kern(previous, glyph.index);
        word.codes += kern === 0 ? glyph.code : `)${-kern}(${glyph.code}`;
        word.advance += kern + glyph.width;
        width += kern;
      } else {
        const next = wordOf(glyph);
        if (word) word.next = next;
        word = next;
        first ??= next;
      }
      width += glyph.width;
      previous = glyph.index;
    }
    first!.width = width;
    return first!;
  }
}

function printableAscii(): string {
  return String.fromCharCode(...Array.from({ length: 95 }, (_, offset) => 32 + offset));
}

/** The glyphs in a word's codes, each with the kern before it. A space has no glyph. */
export function glyphsOf(sheet: Sheet, codes: string): { glyph: Glyph | undefined; kern: number }[] {
  return Array.from(codes.matchAll(/(?:\)(-?\d+)\()?\\?([^])/g), ([, gap = 0, code]) => ({
    glyph: code === " " ? undefined : sheet.glyphs[code!.charCodeAt(0)],
    kern: -Number(gap),
  }));
}
