import type { Gradient, Matrix, Pattern, Stroke } from "../../../document/tree.js";
import { hasEffect, type Canvas, type Effect } from "../../../layout/canvas.js";
import { black, colorOf, hexOf, type Color } from "../../../layout/color.js";
import { colors } from "../../../layout/design.js";
import { paintOf } from "../../../layout/drawing/paint.js";
import { rectanglePath } from "../../../layout/drawing/path.js";
import { glyphsOf, type Sheet, type Word } from "../../../layout/fonts/face.js";
import type { Picture } from "../../../layout/images/picture.js";
import type { Outlines } from "../../../layout/math/mathjax.js";
import { fine } from "../../../layout/round.js";
import type { Tag } from "../../../layout/tag.js";
import { attribute, element, rounded } from "../escape.js";
import type { Link } from "../../../layout/targets.js";
import type { SvgDefinitions } from "./definitions.js";
import { TextLayer } from "./text-layer.js";

/** Stands for the colour of the text around a picture, which only the browser knows. */
export const surroundingColor: Color = "current";

/** Colours that follow the theme. */
const themed: Record<Color, string> = {
  [surroundingColor]: "currentColor",
  [black]: "var(--ink)",
  "1 1 1": "var(--paper)",
  [colors.link]: "var(--accent)",
  [colors.quiet]: "var(--faint)",
};

/** Turns what layout draws into the content of an `svg` element. */
export class SvgCanvas implements Canvas {
  tag: Tag | undefined;
  decorative = false;
  readonly afterwards: (() => void)[] = [];
  readonly layer = new TextLayer();
  /** It has colours that were chosen for white paper. */
  needsPaper = false;
  private content = "";
  /** Set while glyphs are drawn that are copied as other text, which is then spread over `copied`. */
  private silent = false;
  private copied: { left: number; right: number; y: number; size: number } | undefined;

  constructor(
    private readonly definitions: SvgDefinitions,
    private readonly addressOf: (link: Link) => string | undefined,
    private readonly sourceOf: (picture: Picture) => string,
  ) {}

  include(): void {}

  text(word: Word, size: number, color: Color, x: number, y: number, spacing: number = 0): void {
    for (let part: Word | undefined = word; part; part = part.next) {
      const width = (part.advance * size) / 1000;
      this.run(part.sheet, part.codes, width, size, color, x, y, spacing);
      x += width;
    }
  }

  run(
    sheet: Sheet,
    codes: string,
    _width: number,
    size: number,
    color: Color,
    x: number,
    y: number,
    spacing: number,
  ): void {
    const scale = size / sheet.program.unitsPerEm;
    const pieces: [string, number, number][] = [];
    let uses = "";
    let pen = 0;
    for (const { glyph, kern } of glyphsOf(sheet, codes)) {
      const width = glyph ? (glyph.width * size) / 1000 : (sheet.spaceWidth * size) / 1000 + spacing;
      pen += (kern * size) / 1000;
      if (glyph)
        uses += `<use href="#${this.definitions.glyph(glyph)}"${attribute("x", Math.round(pen / scale) || undefined)}/>`;
      pieces.push([glyph?.text.replace("\ufffd", "") ?? " ", x + pen, width]);
      pen += width;
    }
    if (uses)
      this.content += `<g${transform([scale, 0, 0, -scale, rounded(x), rounded(y)])} fill="${this.paint(color)}">${uses}</g>`;
    if (!this.silent) this.layer.add(pieces, y, size);
    else
      for (const [, left, width] of pieces)
        this.copied = { left: this.copied?.left ?? left, right: left + width, y, size };
  }

  space(): boolean {
    return !this.silent && this.layer.space();
  }

  copiedAs(text: string, draw: () => void): void {
    this.silent = true;
    draw();
    this.silent = false;
    if (this.copied) {
      const { left, right, y, size } = this.copied;
      this.layer.add([[text, left, right - left]], y, size);
    }
    this.copied = undefined;
  }

  rectangle(x: number, top: number, width: number, height: number, color: Color): void {
    this.content += `<path d="${rectanglePath(x, top, width, height)}" fill="${this.paint(color)}"/>`;
  }

  frame(x: number, top: number, width: number, height: number, color: Color): void {
    this.paths(0, 0, [{ path: rectanglePath(x, top, width, height), thickness: 0.4 }], color);
  }

  dots(x: number, y: number, length: number, pitch: number, color: Color): void {
    this.paths(x, y, [{ path: `M0 0L${rounded(length)} 0`, thickness: 0.9, cap: "round", dash: [0, pitch] }], color);
  }

  paths(x: number, y: number, strokes: readonly Stroke[], color: Color): void {
    this.content += element(
      "g",
      { transform: shift(x, y) },
      strokes.map((stroke) => this.path(stroke, color)).join(""),
    );
  }

  outlines({ svg, ascent }: Outlines, size: number, x: number, y: number): void {
    const scale = size / 1000;
    this.content += `<g${transform([scale, 0, 0, scale, x, y - ascent * scale])}>${svg}</g>`;
  }

  image(picture: Picture, x: number, y: number, width: number, height: number): void {
    this.needsPaper = true;
    const place = { x: rounded(x), y: rounded(y - height), width: rounded(width), height: rounded(height) };
    this.content += element("image", { ...place, preserveAspectRatio: "none", href: this.sourceOf(picture) });
  }

  group(effect: Effect, draw: () => void): void {
    if (!hasEffect(effect)) return draw();
    const { matrix, opacity = 1, blend, fading, clip: { x = 0, y = 0, clips = [] } = {} } = effect;
    const waiting = this.afterwards.length;
    this.content += this.layer.take();
    for (const { path, evenOdd } of clips) {
      const id = this.definitions.newId();
      const shape = element("path", { d: path, transform: shift(x, y), "clip-rule": evenOdd && "evenodd" });
      this.content += `<clipPath id="${id}">${shape}</clipPath><g clip-path="url(#${id})">`;
    }
    if (fading) this.content += this.mask(fading);
    this.needsPaper ||= blend !== undefined;
    const look = attribute("opacity", opacity < 1 && opacity) + attribute("style", blend && `mix-blend-mode:${blend}`);
    this.content += `<g${matrix ? transform(matrix) : ""}${look}>`;
    draw();
    for (const late of this.afterwards.splice(waiting)) late();
    this.content += this.layer.take() + "</g>".repeat(clips.length + (fading ? 2 : 1));
  }

  isolate(draw: (canvas: Canvas) => void): void {
    this.content += '<g style="isolation:isolate">';
    draw(this);
    this.content += "</g>";
  }

  /** Opens a group that shows where what `draw` draws is light. */
  private mask(draw: (canvas: Canvas) => void): string {
    const inner = new SvgCanvas(this.definitions, () => undefined, this.sourceOf);
    const id = this.definitions.newId();
    this.needsPaper = true;
    draw(inner);
    const area = { maskUnits: "userSpaceOnUse", x: -5000, y: -5000, width: 10_000, height: 10_000 };
    return `${element("mask", { id, ...area }, inner.content)}<g mask="url(#${id})">`;
  }

  link(link: Link, x: number, top: number, width: number, height: number): void {
    const href = this.addressOf(link);
    if (href) this.layer.link(href, { left: x, top, right: x + width, bottom: top + height });
  }

  finish(): string {
    for (const draw of this.afterwards) draw();
    return this.content + this.layer.take();
  }

  private path(stroke: Stroke, ink: Color): string {
    const { path, thickness, evenOdd, cap, join, dashPhase, opacity = 1, fillOpacity = 1 } = stroke;
    const { inside, outline, dash } = paintOf(stroke, ink);
    const id = typeof inside === "object" ? this.definitions.newId() : "";
    const line = outline && {
      stroke: this.paint(outline),
      "stroke-width": fine(thickness > 0 ? thickness : 0.1),
      "stroke-linecap": cap,
      "stroke-linejoin": join,
      "stroke-dasharray": dash.join(" "),
      "stroke-dashoffset": dashPhase || undefined,
      "stroke-opacity": opacity < 1 && opacity,
    };
    const fill = typeof inside === "string" ? this.paint(inside) : inside ? `url(#${id})` : "none";
    return (
      (typeof inside !== "object" ? "" : "tile" in inside ? this.pattern(inside, id) : this.gradient(inside, id)) +
      element("path", {
        d: path,
        fill,
        "fill-rule": evenOdd && "evenodd",
        "fill-opacity": fillOpacity < 1 && fillOpacity,
        style: stroke.blend && `mix-blend-mode:${stroke.blend}`,
        ...line,
      })
    );
  }

  /** SVG cuts a tile off at its step, so the neighbours that reach into it are drawn too. */
  private pattern(
    { strokes, tile: [x = 0, y = 0, width = 0, height = 0], steps, matrix }: Pattern,
    id: string,
  ): string {
    const [across = 1, up = 1] = steps.map((step) => Math.abs(step) || 1);
    const offsets = (size: number, step: number): number[] =>
      Array.from({ length: Math.min(Math.max(Math.ceil(size / step), 1), 4) }, (_, at) => -at * step);
    const clip = this.definitions.newId();
    const paths = strokes.map((stroke) => this.path(stroke, black)).join("");
    const tiles = offsets(width, across).flatMap((dx) =>
      offsets(height, up).map(
        (dy) => `<g${transform([1, 0, 0, 1, dx - x, dy - y])} clip-path="url(#${clip})">${paths}</g>`,
      ),
    );
    const place = { x: fine(x), y: fine(y), width: fine(across), height: fine(up) };
    const patternTransform = `matrix(${matrix.map(fine).join(" ")})`;
    return (
      `<clipPath id="${clip}"><path d="${rectanglePath(x, y, width, height)}"/></clipPath>` +
      element("pattern", { id, patternUnits: "userSpaceOnUse", patternTransform, ...place }, tiles.join(""))
    );
  }

  private gradient({ kind, coords, matrix, stops }: Gradient, id: string): string {
    this.needsPaper = true;
    const names = kind === "linear" ? ["x1", "y1", "x2", "y2"] : ["fx", "fy", "fr", "cx", "cy", "r"];
    const places = Object.fromEntries(names.map((name, at) => [name, fine(coords[at] ?? 0)]));
    const attributes = {
      id,
      gradientUnits: "userSpaceOnUse",
      gradientTransform: `matrix(${matrix.map(fine).join(" ")})`,
      ...places,
    };
    const steps = stops.map(({ offset, color }) =>
      element("stop", { offset: fine(offset), "stop-color": hexOf(colorOf(color)) }),
    );
    return element(kind === "linear" ? "linearGradient" : "radialGradient", attributes, steps.join(""));
  }

  private paint(color: Color): string {
    this.needsPaper ||= !(color in themed);
    return themed[color] ?? hexOf(color);
  }
}

function transform(matrix: Matrix): string {
  return ` transform="matrix(${matrix.map(fine).join(" ")})"`;
}

function shift(x: number, y: number): string | false {
  return (x !== 0 || y !== 0) && `translate(${rounded(x)} ${rounded(y)})`;
}
