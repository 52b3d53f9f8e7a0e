/** Tells a frame round text from a picture by what is painted where, so that no package's way of drawing one must be known. */
import { blocksIn } from "../../../../document/panels.js";
import type { Drawing, DrawingLabel, Stroke } from "../../../../document/tree.js";
import { isEmpty, nowhere, union, type Area } from "../../../../layout/drawing/geometry.js";
import { pathArea, segmentsOf } from "../../../../layout/drawing/path.js";
import { BLACK, rounded } from "./pdf-syntax.js";

/** Corners, tabs and icons. More than these make a picture. */
const MOST_ORNAMENTS = 8;
const MOST_SHORT_LABELS = 3;
const LONGEST_BEVEL = 15;
const THICKEST_LINE = 4;
const PROBE_STEP = 0.2;

/** By the even-odd rule, with curves as their control polygons. */
function encloses(path: string, x: number, y: number): boolean {
  const rings: number[][] = [];
  for (const { command, values } of segmentsOf(path)) {
    if (command === "M") rings.push([]);
    rings.at(-1)?.push(...values);
  }
  let isInside = false;
  for (const ring of rings) {
    for (let at = 0; at < ring.length; at += 2) {
      const [x0, y0, x1, y1] = [0, 1, 2, 3].map((step) => ring[(at + step) % ring.length]!) as [
        number,
        number,
        number,
        number,
      ];
      if (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0)) isInside = !isInside;
    }
  }
  return isInside;
}

function isOpaque({ fill, fillOpacity = 1, opacity = 1 }: Stroke): boolean {
  return (fill ? fillOpacity : opacity) > 0.6;
}

/** No frame has a long slanting line. */
function hasDiagonal({ path, thickness }: Stroke): boolean {
  const segments = thickness > 0 ? segmentsOf(path) : [];
  return segments.some(({ command, values }, at) => {
    const from = segments[at - 1]?.values.slice(-2) ?? [];
    return (
      command === "L" && from.length > 0 && from.every((value, axis) => Math.abs(value - values[axis]!) > LONGEST_BEVEL)
    );
  });
}

function colorAt({ strokes, clips = [] }: Drawing, x: number, y: number): string | undefined {
  const top = strokes.findLast(
    (stroke) =>
      stroke.fill &&
      isOpaque(stroke) &&
      encloses(stroke.path, x, y) &&
      (stroke.clips ?? []).every((index) => !clips[index]!.fading && encloses(clips[index]!.path, x, y)),
  );
  return top?.gradient?.stops[top.gradient.stops.length >> 1]?.color ?? top?.fill;
}

function widthOf(label: DrawingLabel): number {
  const width = blocksIn(label)?.width;
  return label.lines?.width ?? (width && "points" in width ? width.points : 0);
}

/** The line at the left edge, at the height of the text. */
function lineOf(drawing: Drawing, area: Area, y: number, ground: string | undefined): Drawing["panel"] {
  const isTall = ({ top, bottom }: Area): boolean => bottom - top > 0.5 * (area.bottom - area.top);
  const outline = drawing.strokes.findLast(
    (stroke) => stroke.thickness > 0 && isOpaque(stroke) && isTall(pathArea(stroke.path)),
  );
  if (outline) return { color: outline.color ?? BLACK, thickness: Math.min(outline.thickness, THICKEST_LINE) };
  const color = colorAt(drawing, area.left + PROBE_STEP / 2, y);
  if (!color || color === ground) return { thickness: 0 };
  let thickness = PROBE_STEP;
  while (thickness < THICKEST_LINE && colorAt(drawing, area.left + thickness + PROBE_STEP / 2, y) === color)
    thickness += PROBE_STEP;
  return { color, thickness: rounded(thickness) };
}

/** The drawing with its frame and its grounds named, if it is no more than these and passages of text. */
export function asPanel(drawing: Drawing): Drawing | undefined {
  const labels = drawing.children.filter((child) => child.type === "drawingLabel");
  const passages = labels.filter((label) => widthOf(label) > 0 && !label.matrix);
  const areas = drawing.strokes
    .filter(isOpaque)
    .map(({ path, clips = [] }) => pathArea(drawing.clips?.[clips.at(-1) ?? -1]?.path || path));
  const area = areas.reduce(union, nowhere);
  const last = passages.at(-1);
  if (!last || isEmpty(area) || labels.length - passages.length > MOST_SHORT_LABELS) return undefined;
  const width = Math.max(area.right - area.left, 0.8 * drawing.widthPoints);
  const isLarge = ({ left, top, right, bottom }: Area): boolean =>
    right - left > 0.8 * width || bottom - top > 0.7 * drawing.heightPoints;
  const columns = new Map(passages.map((label) => [Math.round(label.x), widthOf(label)]));
  const filled = [...columns.values()].reduce((sum, each) => sum + each);
  if (!areas.some(isLarge) || areas.filter((each) => !isLarge(each)).length > MOST_ORNAMENTS || filled < 0.55 * width)
    return undefined;
  if (drawing.strokes.some(hasDiagonal)) return undefined;

  const heightOf = ({ y, vertical }: DrawingLabel): number => y + (vertical === "top" ? 3 : -2);
  const groundOf = (label: DrawingLabel): string | undefined => colorAt(drawing, label.x + 2, heightOf(label));
  const children = labels
    .map((label): DrawingLabel => ({ ...label, ground: groundOf(label) }))
    // A title is often painted last.
    .sort((one, other) =>
      columns.size > 2 ? 0 : Math.abs(one.x - other.x) > 0.3 * width ? 0 : heightOf(one) - heightOf(other),
    );
  // Some packages hang their frame from a box of no width.
  const widthPoints = drawing.widthPoints || rounded(area.right);
  return { ...drawing, widthPoints, panel: lineOf(drawing, area, heightOf(last), groundOf(last)), children };
}
