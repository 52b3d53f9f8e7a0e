import type { Image, Railroad, Rule, Track } from "../../document/tree.js";
import { colors, sizes } from "../design.js";
import { layOutRailroad, type Box, type Diagram, type LabelKind, type Point } from "../railroad/index.js";
import { round } from "../round.js";
import { Tag } from "../tag.js";
import { resolveWidth } from "./boxes.js";
import { printable } from "./characters.js";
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
    draw: (canvas, x, y) => canvas.scaled(x, y, scale, scale, () => inset.draw(canvas, x, y)),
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

export function addRailroad(composer: Composer, node: Railroad, look: Look): void {
  const { job, frame } = composer;
  const base = look.inFont("serif", false, "upright").sized(sizes.small * look.size);
  const looks: Record<LabelKind, Look> = { terminal: base.mono, nonterminal: base.inShape("italic"), comment: base };
  const shown = (text: string): string => printable(text).replace(/\s/g, " ");
  const diagram = layOutRailroad(node.track, {
    ends: node.ends,
    fontSize: base.size,
    maxWidth: Math.min(frame.width, job.design.width),
    measure: (text, kind) => looks[kind].widthOf(shown(text)),
  });
  const inset: Inset = {
    width: diagram.width,
    ascent: diagram.baseline,
    depth: diagram.height - diagram.baseline,
    draw(canvas, x, y) {
      const top = y - diagram.baseline;
      canvas.tag &&= new Tag("Figure", canvas.tag, { description: describe(node.track) });
      canvas.graphics(x, top, railroadPaths(diagram));
      for (const label of diagram.labels) {
        const { face, size, color } = looks[label.kind];
        if (label.text) canvas.text(face.shape(shown(label.text)), size, color, x + label.x, top + label.y);
        canvas.space();
      }
    },
  };
  composer.inset(fitted(inset, frame.width, 0.9 * job.design.height), look);
}

function describe(track: Track): string {
  if ("text" in track) return track.text;
  if (track.kind === "repeat") return `(${describe(track.item)}) repeated ${describe(track.separator)}`.trim();
  const parts = track.items.map(describe);
  return track.kind === "choice" ? `(${parts.map((part) => part || "nothing").join(" or ")})` : parts.join(" ");
}

const point = ([x, y]: Point): string => `${round(x)} ${round(y)}`;

function railroadPaths({ lines, arcs, boxes, arrows, strokeWidth }: Diagram): string {
  return [
    `0 G ${round(strokeWidth)} w 1 J`,
    ...lines.map(({ from, to }) => `${point(from)} m ${point(to)} l S`),
    ...arcs.map(({ from, to, controls }) => `${point(from)} m ${controls.map(point).join(" ")} ${point(to)} c S`),
    ...boxes.map((box) => `${box.kind === "terminal" ? colors.tint : "1 1 1"} rg ${roundedPath(box)} b`),
    ...arrows.map(([a, b, c]) => `0 g ${point(a)} m ${point(b)} l ${point(c)} l f`),
  ].join("\n");
}

function roundedPath({ x, y, width, height, radius }: Box): string {
  const corners: [corner: Point, inward: Point, outward: Point][] = [
    [
      [x, y],
      [0, 1],
      [1, 0],
    ],
    [
      [x + width, y],
      [-1, 0],
      [0, 1],
    ],
    [
      [x + width, y + height],
      [0, -1],
      [-1, 0],
    ],
    [
      [x, y + height],
      [1, 0],
      [0, -1],
    ],
  ];
  return corners
    .map(([[cornerX, cornerY], before, after], index) => {
      const at = ([dx, dy]: Point, share: number): string =>
        point([cornerX + dx * radius * share, cornerY + dy * radius * share]);
      return `${at(before, 1)} ${index === 0 ? "m" : "l"} ${at(before, 0.45)} ${at(after, 0.45)} ${at(after, 1)} c`;
    })
    .join(" ");
}
