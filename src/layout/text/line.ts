import type { Canvas, Drawable } from "../canvas.js";
import { colors } from "../design.js";
import { Tag } from "../tag.js";
import { fill, type Item } from "./items.js";
import type { Trim } from "./look.js";

/** How far a line's last character hangs into the margin, as a share of its width. It makes the edge look straight. */
const protrusion: Record<string, number> = { "-": 0.55, ".": 0.6, ",": 0.6, ";": 0.35, ":": 0.35, "’": 0.4, "”": 0.25 };

/** The share of the spare room that goes to the left. */
export type Alignment = 0 | 0.5 | 1;

/** A line of a paragraph. Its glue is set when it is drawn, since page numbers in it are not known before. */
export class Line implements Drawable {
  constructor(
    private readonly items: readonly Item[],
    private readonly room: number,
    private readonly alignment: Alignment,
    private readonly justified: boolean,
    private readonly endsWord: boolean,
  ) {}

  draw(canvas: Canvas, x: number, y: number): void {
    const { items } = this;
    let spare = this.room;
    let stretch = 0;
    let shrink = 0;
    for (let at = 0; at < items.length; at++) {
      const item = items[at]!;
      if (item.inset?.finalWidth) item.width = item.inset.finalWidth();
      spare -= item.width;
      stretch += item.stretch;
      shrink += item.shrink;
    }
    if (this.justified) spare += overhang(items[items.length - 1]);
    const stretches = spare > 0 && stretch > 0 && (this.justified || stretch >= fill);
    const stretchBy = stretches ? spare / stretch : 0;
    const shrinkBy = spare < 0 && shrink > 0 ? Math.min(-spare / shrink, 1.3) : 0;
    if (spare > 0 && !stretches) x += spare * this.alignment;

    // Spaces like the line's first are widened by PDF's own word spacing, so that their words make one string.
    const usual = items[0]?.look.space ?? items[1]?.look.space;
    const spacing = usual ? Math.round((usual.stretch * stretchBy - usual.shrink * shrinkBy) * 1000) / 1000 : 0;
    const outer = canvas.tag;
    let trim: Trim | undefined;
    let inked = false;
    for (let at = 0; at < items.length; at++) {
      const item = items[at]!;
      const { look, word } = item;
      let width = item.width + item.stretch * stretchBy - item.shrink * shrinkBy;
      if (look.trim !== trim) {
        trim = look.trim;
        canvas.tag = outer;
        if (trim) drawTrim(canvas, items, at, x, y - look.rise, stretchBy, shrinkBy);
      }
      if (word && !word.next) {
        let { codes } = word;
        for (; usual?.look === look && at + 2 < items.length && items[at + 1] === usual; at += 2) {
          const next = items[at + 2]!;
          if (next.look !== look || next.word?.sheet !== word.sheet || next.word.next) break;
          codes += " " + next.word.codes;
          width += usual.width + spacing + next.width;
        }
        canvas.run(word.sheet, codes, width, look.size, look.color, x, y - look.rise, spacing);
      } else if (word) canvas.text(word, look.size, look.color, x, y - look.rise, spacing);
      else if (item.inset) {
        const { tag } = canvas;
        item.inset.draw(canvas, x, y - look.rise);
        canvas.tag = tag;
      } else if (item.text !== "") {
        if (!inked || !canvas.space()) canvas.text(look.face.shape(" "), look.size, look.color, x, y);
        if (item.text === ".") drawLeaders(canvas, x, y, width, look.size);
        else if (item.text === "_") canvas.rectangle(x, y - 0.4, width, 0.4, look.color);
      }
      inked ||= word !== undefined || (item.inset !== undefined && width > 0);
      x += width;
    }
    if (this.endsWord) canvas.space();
    canvas.tag = outer;
  }
}

function overhang(last: Item | undefined): number {
  if (!last?.word || last.look.face.monospaced || last.look.exact) return 0;
  const character = last.text[last.text.length - 1]!;
  const share = protrusion[character];
  return share ? share * last.look.widthOf(character) : 0;
}

/** The background or frame of a run, as tall as what is in it. */
function drawPanel(canvas: Canvas, run: readonly Item[], x: number, y: number, width: number): void {
  const { trim, size, color } = run[0]!.look;
  const ascent = run.reduce((most, { inset }) => Math.max(most, inset?.ascent ?? 0), 0.95 * size) - 0.05 * size;
  const depth = run.reduce((most, { inset }) => Math.max(most, inset?.depth ?? 0), 0.4 * size) - 0.08 * size;
  if (trim!.background) canvas.rectangle(x, y - ascent, width, ascent + depth, trim!.background);
  if (trim!.framed) canvas.frame(x, y - ascent, width, ascent + depth, color);
}

/** Draws the trim of the run that starts at `start`. */
function drawTrim(
  canvas: Canvas,
  items: readonly Item[],
  start: number,
  x: number,
  y: number,
  stretchBy: number,
  shrinkBy: number,
): void {
  const { trim, size, color } = items[start]!.look;
  const { link, underline, strike, background, framed } = trim!;
  let width = 0;
  let end = start;
  for (let item; (item = items[end]) && item.look.trim === trim; end++)
    width += item.width + item.stretch * stretchBy - item.shrink * shrinkBy;
  if (background || framed) drawPanel(canvas, items.slice(start, end), x, y, width);
  if (underline) canvas.rectangle(x, y + 0.14 * size, width, 0.04 * size, color);
  if (strike) canvas.rectangle(x, y - 0.26 * size, width, 0.04 * size, color);
  if (link === undefined) return;
  const tag = (canvas.tag &&= new Tag("Link", canvas.tag));
  canvas.link(link, x, y - 0.8 * size, width, size, tag);
}

/** Dots on a grid, so that those of neighbouring lines align. */
export function drawLeaders(canvas: Canvas, x: number, y: number, width: number, size: number): void {
  const pitch = Math.max(Math.round(0.55 * size), 2);
  const start = Math.ceil((x + 0.4 * size) / pitch) * pitch;
  const length = x + width - 0.4 * size - start;
  if (length < pitch) return;
  canvas.dots(start, y - 0.5, length, pitch, colors.quiet);
}
