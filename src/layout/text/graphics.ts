import type { Image, Rule } from "../../document/tree.js";
import { about } from "../drawing/geometry.js";
import { Tag } from "../tag.js";
import { resolveWidth } from "./boxes.js";
import type { Inset } from "./items.js";
import { linked } from "./links.js";
import type { Look } from "./look.js";
import type { Composer } from "./phrasing.js";

/** Shrinks an inset that is too wide for the line or too tall for the page. */
export function fitted(inset: Inset, width: number, height: number): Inset {
  const scale = Math.min(width / inset.width, height / (inset.ascent + inset.depth));
  if (!(scale < 1)) return inset;
  return {
    width: inset.width * scale,
    ascent: inset.ascent * scale,
    depth: inset.depth * scale,
    draw: (canvas, x, y) => canvas.group({ matrix: about(x, y, [scale, 0, 0, scale]) }, () => inset.draw(canvas, x, y)),
  };
}

export function addRule(composer: Composer, node: Rule, look: Look): void {
  const width = resolveWidth(node.width, composer);
  const height = Math.min(Math.max(node.heightPoints, 0), composer.job.design.height / 2);
  composer.inset(
    {
      width,
      ascent: height,
      depth: 0,
      draw: (canvas, x, y) => width * height > 0 && canvas.rectangle(x, y - height, width, height, look.color),
    },
    look,
  );
}

export function addImage(composer: Composer, node: Image, look: Look): void {
  const { job, frame } = composer;
  const picture = job.stock.pictures.get(node);
  if (!picture) {
    const name = node.url.startsWith("data:") ? "image" : node.url;
    const isOnWeb = /^https?:/.test(node.url) && look.trim?.link === undefined;
    const framed = linked(look, isOnWeb ? { url: node.url } : undefined).trimmed({ framed: true });
    composer.padded(framed, () => composer.text(node.alt || name, framed));
    return;
  }
  const asked = node.width && resolveWidth(node.width, composer) / picture.width;
  const scale = Math.min(
    Math.min(
      asked || Infinity,
      (node.heightPoints || Infinity) / picture.height,
      asked || node.heightPoints ? Infinity : (node.scale ?? 1),
    ),
    frame.width / picture.width,
    (0.85 * job.design.height) / picture.height,
  );
  const [width, height] = [picture.width * scale, picture.height * scale];
  composer.inset(
    {
      width,
      ascent: job.design.exact ? height : height + 1,
      depth: 0,
      draw(canvas, x, y) {
        canvas.tag &&= new Tag("Figure", canvas.tag, { description: node.alt || node.title || "image" });
        canvas.image(picture, x, y, width, height);
      },
    },
    look,
  );
}
