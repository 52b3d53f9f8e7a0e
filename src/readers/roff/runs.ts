import type { Phrasing } from "../../document/tree.js";
import { scanEscape } from "./escapes.js";
import { accented, fromCodePoint, glyph } from "./glyphs.js";
import type { Input } from "./input.js";
import { COLUMN, evaluate } from "./numbers.js";

export interface Font {
  bold: boolean;
  italic: boolean;
  mono: boolean;
  script?: "super" | "sub";
}

/** What a stretch of runs stands for, such as a link. */
export interface Link {
  around(children: Phrasing[]): Phrasing;
}

export function linkTo(url: string): Link {
  return { around: (children) => ({ type: "link", url, children }) };
}

/** Text in one font. A run of just `\n` is a line break. */
export interface Run {
  text: string;
  font: Font;
  /** Runs of one link share this object. */
  link?: Link;
}

export const ROMAN: Font = { bold: false, italic: false, mono: false };

const NUMBERED_FONTS = ["R", "R", "I", "B", "BI", "CR", "CI", "CB"];
const PRINTED: Record<string, string> = {
  "\\": "\\",
  e: "\\",
  "-": "-",
  " ": "\u00a0",
  "~": "\u00a0",
  "0": "\u00a0",
  "'": "´",
  "`": "`",
  _: "_",
  t: "\t",
};
/** Escapes for sizes, colours, fine spacing, hyphenation and drawing, which the tree has no use for. */
const SILENT = "&)%:|^,/{}!?srpavxkmMFHSDLRXYOVgzb";

export function textOf(runs: readonly Run[]): string {
  return runs.map(({ text }) => text).join("");
}

/** Turns the escapes in text into characters and fonts. The font carries over from line to line. */
export class Decoder {
  font = ROMAN;
  /** Whether the last text ended in `\c`, so that the next joins it. */
  continued = false;
  private previous = ROMAN;
  /** How many half lines `\u` has moved up, or `\d` down. */
  private raised = 0;
  private readonly translations = new Map<string, string>();
  private readonly characters = new Map<string, string>();

  constructor(private readonly input: Input) {}

  setFont(name: string): void {
    const { font } = this;
    const known = NUMBERED_FONTS[name ? Number(name) : -1] ?? name;
    this.font =
      !name || name === "P"
        ? this.previous
        : {
            bold: /B/.test(known),
            italic: known.endsWith("I"),
            mono: /^(?:C|L$|V|TT$)/.test(known),
          };
    this.previous = font;
  }

  /** `.tr`: each character in the list is replaced by the one after it. */
  translate(list: string): void {
    const units = list.match(/\\(?:\(..|\[[^\]]{0,100}\]|.)|./gu) ?? [];
    for (let at = 0; at < units.length; at += 2) this.translations.delete(this.plain(units[at] ?? "", false));
    const pairs = units.map((unit) => this.plain(unit, false));
    for (let at = 0; at < pairs.length; at += 2) this.translations.set(pairs[at] ?? "", pairs[at + 1] ?? " ");
  }

  /** `.char`: a name that groff lacks gets a meaning. Redefining the others only works around fonts. */
  defineCharacter(name: string, value: string): void {
    if (name.startsWith("\\")) this.characters.set(scanEscape(name, 0).argument, this.plain(value).slice(0, 200));
  }

  /** What the text prints. The font stays as it was. */
  plain(text: string, translated = true): string {
    const { font, previous, continued, raised } = this;
    const runs = this.decode(text, translated);
    Object.assign(this, { font, previous, continued, raised });
    return textOf(runs);
  }

  decode(line: string, translated = true, depth = 0): Run[] {
    const runs: Run[] = [];
    const translating = translated && this.translations.size > 0;
    const add = (raw: string): void => {
      const text = translating ? raw.replace(/./gu, (character) => this.translations.get(character) ?? character) : raw;
      const last = runs.at(-1);
      const script = this.raised > 0 ? "super" : this.raised < 0 ? "sub" : undefined;
      if (last?.font === this.font && !script) last.text += text;
      else if (text) runs.push({ text, font: script ? { ...this.font, script } : this.font });
    };
    const inner = (text: string): string => (depth < 8 ? textOf(this.decode(text, false, depth + 1)) : "");
    let done = 0;
    for (let at = line.indexOf("\\"); at >= 0; at = line.indexOf("\\", done)) {
      add(line.slice(done, at));
      const { letter, argument, end } = scanEscape(line, at);
      done = end;
      if (letter === "c") {
        this.continued = true;
        // Text after `\c` is dropped, but a change of font holds.
        for (const [change] of line.slice(end).matchAll(/\\f(?:\(..|\[\w*\]|.)/g)) {
          this.setFont(scanEscape(change, 0).argument);
        }
        return runs;
      }
      if (letter === "f") this.setFont(argument);
      else if (letter === "u" || letter === "d") this.raised += letter === "u" ? 1 : -1;
      else if (letter === "(" || letter === "C") add(this.character(argument));
      else if (letter === "N") add(fromCodePoint(Number(argument)) ?? "");
      else if (letter === "h") add(" ".repeat(columns(argument)));
      else if (letter === "l") add("_".repeat(columns(argument)));
      else if (letter === "o") add(overstruck(inner(argument)));
      else if (letter === "Z") add(inner(argument));
      else if (!SILENT.includes(letter)) add(PRINTED[letter] ?? letter);
    }
    add(line.slice(done));
    this.continued = false;
    // A move that its line does not undo only adjusts the spacing.
    if (depth === 0) this.raised = 0;
    return runs;
  }

  private character(name: string): string {
    const known = glyph(name) ?? this.characters.get(name);
    if (known !== undefined) return known;
    this.input.report(
      "warning",
      "unknown-character",
      `the character \\[${name}] is unknown`,
      "it was left out, as man leaves it out.",
    );
    return "";
  }
}

/** The spaces that a motion to the right makes. One to a fixed place makes one. */
function columns(distance: string): number {
  if (distance.startsWith("|")) return 1;
  return Math.max(0, Math.min(80, Math.round((evaluate(distance, "m") ?? 0) / COLUMN)));
}

function overstruck(characters: string): string {
  const [first = "", second = ""] = characters;
  return accented(first, second) ?? accented(second, first) ?? characters.slice(-1);
}
