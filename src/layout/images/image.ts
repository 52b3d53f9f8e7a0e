import type { Image } from "../../document/tree.js";
import type { Drawable } from "../canvas.js";
import { about, product, transformedArea } from "../drawing/geometry.js";
import { rectanglePath } from "../drawing/path.js";
import { Tag } from "../tag.js";
import { resolveWidth } from "../text/boxes.js";
import { linked } from "../text/links.js";
import type { Look } from "../text/look.js";
import type { Composer } from "../text/phrasing.js";

const pointsPerBigPoint = 72.27 / 72;

export function addImage(composer: Composer, node: Image, look: Look): void {
  const { job, frame } = composer;
  const { design } = job;
  const picture = job.stock.pictures.of(node);
  if (!picture) {
    const name = node.url.startsWith("data:") ? "image" : node.url;
    const isOnWeb = /^https?:/.test(node.url) && look.trim?.link === undefined;
    const framed = linked(look, isOnWeb ? { url: node.url } : undefined).trimmed({ framed: true });
    composer.padded(framed, () => composer.text(node.alt || name, framed));
    return;
  }
  const [left, bottom, right, top] = node.trim ?? [0, 0, 0, 0];
  const [width, height] = [Math.max(picture.width - left - right, 0.01), Math.max(picture.height - bottom - top, 0.01)];
  const asked = Math.min(
    (node.width && resolveWidth(node.width, composer) / width) || Infinity,
    (node.heightPoints || Infinity) / height,
  );
  const wanted = Math.abs(asked < Infinity ? asked : (node.scale ?? 1) * (design.exact ? pointsPerBigPoint : 1));

  // As with graphicx, it turns about the left end of its baseline.
  const angle = ((node.angle ?? 0) * Math.PI) / 180;
  const turn = [Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle)] as const;
  const box = transformedArea({ left: 0, top: -height, right: width, bottom: 0 }, about(0, 0, turn));
  const fits = Math.min(frame.width / (box.right - box.left), (0.85 * design.height) / (box.bottom - box.top));
  const scale = design.exact ? wanted : Math.min(wanted, fits);
  const shown = node.clip
    ? { left: 0, top: -height, right: width, bottom: 0 }
    : { left: -left, top: -height - top, right: width + right, bottom };
  const clips =
    node.clip && node.trim ? [{ path: rectanglePath(0, -height * scale, width * scale, height * scale) }] : [];

  const draw: Drawable["draw"] = (canvas, start, y) => {
    const x = start - box.left * scale;
    canvas.tag &&= new Tag("Figure", canvas.tag, { description: descriptionOf(node) });
    canvas.group({ matrix: angle === 0 ? undefined : about(x, y, turn) }, () =>
      canvas.group({ clip: { x, y, clips } }, () =>
        canvas.image(picture, x - left * scale, y + bottom * scale, picture.width * scale, picture.height * scale),
      ),
    );
  };
  composer.inset(
    {
      width: (box.right - box.left) * scale,
      ascent: -box.top * scale + (design.exact ? 0 : 1),
      depth: box.bottom * scale,
      ink: transformedArea(shown, product([scale, 0, 0, scale, -box.left * scale, 0], about(0, 0, turn))),
      draw,
    },
    look,
  );
}

/** A file's name describes nothing. */
function descriptionOf({ alt, title, url }: Image): string | undefined {
  return (alt && !url.replace(/\.\w+$/, "").endsWith(alt.replace(/\.\w+$/, "")) ? alt : title) || undefined;
}
