import { scanCodeLine, type CodeToken } from "../../document/code-lines.js";
import type { CodeChunk, Stroke } from "../../document/tree.js";
import type { Canvas, Drawable } from "../canvas.js";
import type { Color } from "../color.js";
import { colors } from "../design.js";
import type { Word } from "../fonts/face.js";
import type { Job } from "../job.js";
import { beyondAscii } from "../text/characters.js";
import type { Look } from "../text/look.js";

/** What the lines of one block share. */
export interface Listing {
  job: Job;
  look: Look;
  numberLook: Look;
  /** Present for the package's own code, in which guards, comments and commands are told apart. */
  chunk: CodeChunk | undefined;
}

/** A small arrow that turns from above to the right. */
const wrapMark: Stroke[] = [
  { path: "M-6.5 -6L-6.5 -2.2L-2 -2.2M-3.6 -3.7L-2 -2.2L-3.6 -.7", thickness: 0.45, cap: "round", join: "round" },
];

interface Part {
  text: string;
  /** 0 for the first part of a line. */
  indent: number;
}

/** Cuts a line after a space or before a command where it can. The later parts are indented beyond the first. */
export function wrap(line: string, look: Look, room: number): Part[] {
  const column = look.widthOf("0");
  const indent = Math.min((line.length - line.trimStart().length + 4) * column, room / 2);
  const parts: Part[] = [];
  for (let start = 0; start < line.length;) {
    const part = { text: "", indent: start === 0 ? 0 : indent };
    let end = start;
    let good = start;
    for (let width = part.indent; end < line.length;) {
      const codePoint = line.codePointAt(end)!;
      if (width > room / 2 + part.indent / 2 && (line[end - 1] === " " || line[end] === "\\")) good = end;
      width += (look.face.glyph(codePoint).width * look.size) / 1000;
      if (width > room + 0.01 && end > start) break;
      end += codePoint > 0xffff ? 2 : 1;
    }
    if (end < line.length && good > start) end = good;
    part.text = line.slice(start, end);
    parts.push(part);
    start = end;
  }
  return parts;
}

export class CodeLine implements Drawable {
  constructor(
    private readonly listing: Listing,
    private readonly text: string,
    private readonly number: number | string | undefined,
    private readonly parts: Part[] | undefined,
    private readonly pitch: number,
  ) {}

  draw(canvas: Canvas, x: number, y: number): void {
    const { parts, pitch, number } = this;
    const { look, numberLook, chunk } = this.listing;
    if (number !== undefined) {
      const { face, size, color } = numberLook;
      const digits = typeof number === "string" ? face.shape(number) : face.shapeAscii(String(number));
      canvas.afterwards.push(() => canvas.text(digits, size, color, x - (digits.width / 1000 + 0.8) * size, y));
    }
    if (!parts) {
      if (chunk) this.drawTokens(canvas, scanCodeLine(this.text, chunk), x, y);
      else this.drawRun(canvas, this.text, look.color, x, y);
      return;
    }
    const whole = parts.map(({ text }) => text).join("");
    const tokens = chunk ? scanCodeLine(whole, chunk) : [{ kind: "text", text: whole } as const];
    canvas.copiedAs(whole, () => {
      parts.forEach(({ text, indent }, index) => {
        if (indent > 0) canvas.paths(x + indent, y + index * pitch, wrapMark, colors.quiet);
        this.drawTokens(canvas, takeTokens(tokens, text.length), x + indent, y + index * pitch);
      });
      // Readers spread a span's text from its first glyph to its last, so that must end the first line.
      this.drawRun(canvas, " ", look.color, x + look.widthOf(parts[0]!.text) - look.widthOf(" "), y);
    });
  }

  /** Runs of plain tokens are drawn as one. */
  private drawTokens(canvas: Canvas, tokens: readonly CodeToken[], x: number, y: number): void {
    const { look, job } = this.listing;
    let plain = "";
    for (let at = 0; at < tokens.length; at++) {
      const { kind, text } = tokens[at]!;
      const target = kind === "command" ? job.stock.survey.commands.get(text) : undefined;
      if (target === undefined && (kind === "text" || kind === "command" || text === "%")) {
        plain += text;
        continue;
      }
      x = this.drawRun(canvas, plain, look.color, x, y);
      plain = "";
      const end = this.drawRun(
        canvas,
        text,
        target ? colors.link : kind === "guard" ? colors.guard : colors.comment,
        x,
        y,
      );
      if (target) canvas.link(target, x, y - 0.75 * look.size, end - x, 0.9 * look.size);
      x = end;
    }
    this.drawRun(canvas, plain, look.color, x, y);
  }

  /** Returns where the text ends. */
  private drawRun(canvas: Canvas, text: string, color: Color, x: number, y: number): number {
    if (text === "") return x;
    const { face, size } = this.listing.look;
    const word: Word = beyondAscii.test(text) || !face.monospaced ? face.shape(text) : face.shapeAscii(text);
    canvas.text(word, size, color, x, y);
    return x + (word.width * size) / 1000;
  }
}

/** Removes the first `length` characters from `tokens`, and returns them. */
function takeTokens(tokens: CodeToken[], length: number): CodeToken[] {
  const taken: CodeToken[] = [];
  while (length > 0) {
    const { kind, text } = tokens.shift()!;
    const kept = kind === "command" && text.length > length ? "text" : kind;
    taken.push({ kind: kept, text: text.slice(0, length) });
    if (text.length > length) tokens.unshift({ kind: kept, text: text.slice(length) });
    length -= text.length;
  }
  return taken;
}
