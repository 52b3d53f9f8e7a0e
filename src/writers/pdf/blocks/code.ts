import { scanCodeLine, type CodeToken } from "../../../document/code-lines.js";
import type { Code, CodeChunk, Unsupported } from "../../../document/tree.js";
import { colors, leading, monoWidth, sizes } from "../design.js";
import type { Canvas, Color, Drawing } from "../file/canvas.js";
import { Tag } from "../file/structure.js";
import type { Word } from "../fonts/face.js";
import type { Job } from "../job.js";
import { Row } from "../pages/row.js";
import { beyondAscii, expandTabs, printable } from "../text/characters.js";
import type { Look } from "../text/look.js";
import { setFramed } from "./divisions.js";
import { inset, type Flow, type Frame } from "./flow.js";

/** What the lines of one block share. */
interface Listing {
  job: Job;
  look: Look;
  numberLook: Look;
  /** Present for the package's own code, in which guards, comments and commands are told apart. */
  chunk: CodeChunk | undefined;
}

const strandedLine = 3000;
/** A wrapped line is cut into rows of this many lines, between which the page may break. */
const linesInRow = 8;
const wrapMark = `${colors.quiet} RG .45 w 1 J 1 j -6.5 -6 m -6.5 -2.2 l -2 -2.2 l -3.6 -3.7 m -2 -2.2 l -3.6 -.7 l S`;

export function setCodeChunk(flow: Flow, node: CodeChunk, frame: Frame): void {
  flow.anchor(node.id);
  const first = node.firstLine === undefined ? undefined : node.firstLine - (node.lineOffset ?? 0);
  const gutter = first === undefined ? 0 : gutterFor(flow.job.survey.lastLineNumber + 50, frame);
  setListing(flow, node.value, inset(frame, gutter), first, node, 0.35);
}

export function setCode(flow: Flow, node: Code, frame: Frame): void {
  if (node.value === "") return;
  const { firstLine } = node;
  const gutter = firstLine === undefined ? 0 : gutterFor(firstLine + node.value.length / 20, frame);
  setListing(flow, node.value, inset(frame, gutter), firstLine, undefined, 0.6);
}

export function setUnsupported(flow: Flow, node: Unsupported, frame: Frame): void {
  setFramed(flow, frame, colors.hairline, (inner) => {
    const look = frame.look.inShape("italic").sized(sizes.note * frame.look.size).colored(colors.quiet);
    const items = flow.compose([{ type: "text", value: `${node.what}, shown as its source:` }], inner, look);
    flow.lines(items, inner, new Tag("P", inner.tag), { ...inner, look, align: "left" });
    flow.bind(2);
    setCode(flow, { type: "code", value: node.value }, inner);
  });
}

function gutterFor(lastNumber: number, { look }: Frame): number {
  return (String(Math.round(lastNumber)).length * 0.5 * sizes.tiny + 0.5) * look.size;
}

function setListing(flow: Flow, value: string, frame: Frame, first: number | undefined, chunk: CodeChunk | undefined, gap: number): void {
  const { job } = flow;
  const { em, overhang } = job.design;
  const isAscii = !/[^ -~\n]/.test(value);
  const lines = isAscii ? value.split("\n") : printable(value).split("\n").map((line) => expandTabs(line).replace(/[\s\xad\u200b]/g, " "));
  const room = frame.width + (frame.hasMargin && !frame.decor ? overhang : 0);
  let size = Math.min(sizes.small * em, frame.look.size);
  let { left } = frame;
  if (!chunk) {
    // An example is indented if it has room, and set a little smaller if that saves it from wrapping.
    const longest = lines.reduce((most, line) => Math.max(most, line.length), 0) * monoWidth;
    if (longest * size > room && longest * size * 0.85 <= room) size = room / longest - 0.001;
    const isIndented = first !== undefined || lines.every((line) => line === "" || line[0] === " ");
    if (!isIndented && frame.hasMargin && longest * size + 1.5 * em <= room) left += 1.5 * em;
  }
  const look = job.body.mono.sized(size).colored(frame.look.color);
  const listing: Listing = { job, look, numberLook: job.body.sized(sizes.tiny * em).colored(colors.quiet), chunk };
  const pitch = (leading - 0.03) * size;
  const tag = new Tag("Code", new Tag("P", frame.tag));
  const widthOf = (text: string): number => (isAscii ? text.length * monoWidth * size : look.widthOf(text));

  flow.flushRunIn();
  flow.space(gap * em);
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at]!;
    const width = widthOf(text);
    const parts = width > room + 0.01 ? wrap(text, look, room) : undefined;
    for (let part = 0; part < (parts?.length ?? 1); part += linesInRow) {
      const shown = parts?.slice(part, part + linesInRow);
      const content = new CodeLine(listing, text, part === 0 && first !== undefined ? first + at : undefined, shown, pitch);
      const row = new Row(left, Math.min(width, room), 0.72 * pitch, ((shown?.length ?? 1) - 0.72) * pitch, content);
      if (chunk?.firstLine !== undefined && part === 0) row.line = chunk.firstLine + at;
      if (at > 0) row.penalty = at === 1 || at === lines.length - 1 ? strandedLine : 30;
      flow.add(row, frame, tag);
    }
    if (flow.measuring) flow.minimumWidth = Math.max(flow.minimumWidth, left + Math.min(width, 20 * em));
  }
  flow.space(0.6 * em);
}

interface Part {
  text: string;
  /** 0 for the first part of a line. */
  indent: number;
}

/** Cuts a line after a space or before a command where it can. The later parts are indented beyond the first. */
function wrap(line: string, look: Look, room: number): Part[] {
  const column = monoWidth * look.size;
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

class CodeLine implements Drawing {
  constructor(
    private readonly listing: Listing,
    private readonly text: string,
    private readonly number: number | undefined,
    private readonly parts: Part[] | undefined,
    private readonly pitch: number,
  ) {}

  draw(canvas: Canvas, x: number, y: number): void {
    const { parts, pitch, number } = this;
    const { look, numberLook, chunk } = this.listing;
    if (number !== undefined) {
      const { face, size, color } = numberLook;
      const digits = face.shapeAscii(String(number), 500);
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
        if (indent > 0) canvas.graphics(x + indent, y + index * pitch, wrapMark);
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
      const target = kind === "command" ? job.survey.commands.get(text) : undefined;
      if (target === undefined && (kind === "text" || kind === "command" || text === "%")) {
        plain += text;
        continue;
      }
      x = this.drawRun(canvas, plain, look.color, x, y);
      plain = "";
      const end = this.drawRun(canvas, text, target ? colors.link : kind === "guard" ? colors.guard : colors.comment, x, y);
      if (target) canvas.link(target, x, y - 0.75 * look.size, end - x, 0.9 * look.size);
      x = end;
    }
    this.drawRun(canvas, plain, look.color, x, y);
  }

  /** Returns where the text ends. */
  private drawRun(canvas: Canvas, text: string, color: Color, x: number, y: number): number {
    if (text === "") return x;
    const { face, size } = this.listing.look;
    const word: Word = beyondAscii.test(text) ? face.shape(text) : face.shapeAscii(text, face.spaceWidth);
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
