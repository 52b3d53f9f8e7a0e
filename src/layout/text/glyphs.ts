import { wordsOfGlyphs } from "../../document/text.js";
import type { Glyphs } from "../../document/tree.js";
import { FatalError, InputError } from "../../host/diagnostics.js";
import type { Canvas, Drawable } from "../canvas.js";
import type { Color } from "../color.js";
import { nowhere, transformedArea, union, type Area } from "../drawing/geometry.js";
import { wordOf } from "../fonts/face.js";
import { boundsOf, type Bounds } from "../fonts/program.js";
import { MathBox } from "../math/box.js";
import type { Stock } from "../stock.js";
import { texFont, type Part } from "../tex-fonts/index.js";
import { fitted } from "./graphics.js";
import type { Inset } from "./items.js";
import type { Look } from "./look.js";
import type { Composer } from "./phrasing.js";

export function addGlyphs(composer: Composer, node: Glyphs, look: Look): void {
  const inset = setGlyphs(composer.job.stock, node, look.color);
  if (inset)
    composer.inset(
      composer.job.design.exact ? inset : fitted(inset, composer.frame.width, 0.9 * composer.job.design.height),
      look,
    );
  else composer.text(wordsOfGlyphs(node), look);
}

/** Nothing if the font cannot be drawn, which is reported. Its size needs only the font's metrics. */
export function setGlyphs(stock: Stock, node: Glyphs, color: Color): Inset | undefined {
  const { font: name, codes, sizePoints: size } = node;
  const hint = "its text, or a box, is shown instead.";
  try {
    const font = texFont(stock.host, name);
    if (!font) {
      stock.host.wanted.add(`${name}.tfm`);
      stock.report(
        "warning",
        "missing-font",
        `cannot find the font ${name}`,
        `run dtxkit fetch. Until then ${hint}`,
        node,
      );
      return undefined;
    }
    const box = new MathBox();
    let ink = nowhere;
    for (const { code, kern } of font.shape(codes)) {
      const metrics = font.metrics(code);
      const parts = stock.quiet || !metrics ? [] : font.parts(code);
      if (!metrics || (parts.length === 0 && metrics.width * metrics.height > 0)) {
        stock.report(
          "warning",
          "missing-glyph",
          `the font ${name} has no glyph for character ${code}`,
          "it is left out.",
          node,
        );
      }
      if (!metrics) continue;
      for (const part of parts) ink = union(ink, transformedArea(areaOf(part), [size, 0, 0, size, box.width, 0]));
      const draw: Drawable["draw"] = (canvas, x, y) => {
        const all = (): void => parts.forEach((part) => drawPart(canvas, part, x + part.x * size, y - part.y * size));
        const whole = parts.length > 1 && font.unicodeOf(code);
        if (whole) canvas.copiedAs(whole, all);
        else all();
      };
      box.append(MathBox.of({ draw }, (metrics.width + kern) * size, metrics.height * size, metrics.depth * size));
    }
    return {
      width: box.width,
      ascent: box.ascent,
      depth: box.depth,
      ink,
      draw: (canvas, x, y) => box.draw(canvas, x, y),
    };
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FatalError) throw error;
    const { id, message } = error.diagnostic;
    stock.report(id === "bad-font" ? "error" : "warning", id, message, hint, node);
    return undefined;
  }

  function drawPart(canvas: Canvas, part: Part, x: number, y: number): void {
    if (!("program" in part))
      return canvas.rectangle(x, y - part.height * size, part.width * size, part.height * size, color);
    const glyph = stock.fonts.encoderOf(part.program).glyph(part.code, part.text ?? "\ufffd")!;
    canvas.text(wordOf(glyph), part.scale * size, color, x, y);
  }
}

function areaOf(part: Part): Area {
  if (!("program" in part))
    return { left: part.x, top: -part.y - part.height, right: part.x + part.width, bottom: -part.y };
  return transformedArea(flipped(boundsOf(part.program, part.code)), [part.scale, 0, 0, part.scale, part.x, -part.y]);
}

function flipped({ left, right, top, bottom }: Bounds): Area {
  return { left, right, top: -top, bottom: -bottom };
}
