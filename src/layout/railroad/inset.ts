import type { Railroad, Stroke, Track } from "../../document/tree.js";
import { black, hexOf } from "../color.js";
import { colors, sizes } from "../design.js";
import { round } from "../round.js";
import { Tag } from "../tag.js";
import { printable } from "../text/characters.js";
import { fitted } from "../text/graphics.js";
import type { Inset } from "../text/items.js";
import type { Look } from "../text/look.js";
import type { Composer } from "../text/phrasing.js";
import { layOutRailroad, type Box, type Diagram, type LabelKind, type Point } from "./index.js";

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
      canvas.paths(x, top, railroadStrokes(diagram), black);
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

function railroadStrokes({ lines, arcs, boxes, arrows, strokeWidth: thickness }: Diagram): Stroke[] {
  const track = [
    ...lines.map(({ from, to }) => `M${point(from)}L${point(to)}`),
    ...arcs.map(({ from, to, controls }) => `M${point(from)}C${controls.map(point).join(" ")} ${point(to)}`),
  ];
  return [
    { path: track.join(""), thickness, cap: "round" },
    ...boxes.map((box) => ({
      path: `${roundedPath(box)}Z`,
      thickness,
      fill: box.kind === "terminal" ? hexOf(colors.tint) : "#ffffff",
    })),
    ...arrows.map((corners) => ({ path: `M${corners.map(point).join("L")}`, thickness, filled: true })),
  ];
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
      return `${index === 0 ? "M" : "L"}${at(before, 1)}C${at(before, 0.45)} ${at(after, 0.45)} ${at(after, 1)}`;
    })
    .join(" ");
}
