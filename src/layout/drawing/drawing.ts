import { isPicture, wordsOf } from "../../document/drawing-words.js";
import { plainText } from "../../document/text.js";
import type { Drawing, DrawingLabel, Phrasing } from "../../document/tree.js";
import { Marks } from "../blocks/row.js";
import type { Drawable, Effect } from "../canvas.js";
import { black, type Color } from "../color.js";
import type { Design } from "../design.js";
import type { Job } from "../job.js";
import { Tag } from "../tag.js";
import { setBoxParagraph } from "../text/box-paragraph.js";
import type { Inset } from "../text/items.js";
import type { Look } from "../text/look.js";
import type { Composer } from "../text/phrasing.js";
import { setUnbroken } from "../text/unbroken-line.js";
import { about, grown, intersection, nowhere, transformedArea, union, type Area } from "./geometry.js";
import { pathArea } from "./path.js";

/** A drawing or an image, with the area that it paints, measured from the left end of its baseline. */
export interface Figure extends Inset {
  ink: Area;
}

interface PlacedLabel {
  node: DrawingLabel;
  inset: Inset;
  /** The left end of its first baseline, before it is turned. */
  x: number;
  y: number;
}

/** No ink is put closer to the paper's edge. */
const paperEdge = 8;

export function addDrawing(composer: Composer, node: Drawing, look: Look): void {
  const { job, frame } = composer;
  if (job.stock.quiet) {
    composer.inset({ ...sizeOf(node), draw() {} }, look);
    return;
  }
  const figure = setDrawing(job, node, look.color, frame.tag);
  composer.inset(job.design.exact ? figure : keptOnPaper(figure, frame.width, job.design), look);
}

function sizeOf({ widthPoints, heightPoints, depthPoints = 0 }: Drawing): Pick<Inset, "width" | "ascent" | "depth"> {
  return { width: widthPoints, ascent: heightPoints - depthPoints, depth: depthPoints };
}

/** `color` is that of the surrounding text. */
export function setDrawing(job: Job, node: Drawing, color: Color, outer: Tag): Figure {
  const { strokes } = node;
  const size = sizeOf(node);
  const tag = isPicture(node)
    ? new Tag("Figure", outer, { description: plainText(node.children).trim() && plainText(wordsOf(node)) })
    : new Tag("Span", outer);
  const labels = node.children.map((child) => placed(job.exact, child, color, tag));
  const after = ({ node: label }: PlacedLabel): number => Math.min(label.after ?? Infinity, strokes.length);
  labels.sort((one, other) => after(one) - after(other));
  const fadings = node.clips?.map(({ fading }) => fading && setDrawing(job, fading, black, tag));
  const clipped = (indexes: number[] = [], x: number, top: number): Effect => {
    const fading = indexes.map((index) => fadings?.[index]).findLast(Boolean);
    const clips = indexes.flatMap((index) => (fadings?.[index] ? [] : (node.clips?.[index] ?? [])));
    return { clip: { x, y: top, clips }, fading: fading && ((canvas) => fading.draw(canvas, x, top + fading.ascent)) };
  };
  const marks = new Marks();
  for (const { inset } of labels) if (inset.marks) marks.absorb(inset.marks);

  const draw: Drawable["draw"] = (canvas, x, y) => {
    const top = y - size.ascent;
    const around = canvas.tag;
    const own = around && Object.assign(tag, { parent: around });
    let done = 0;
    const paintUpTo = (end: number): void => {
      while (done < end) {
        const start = done;
        const key = String(strokes[start]!.clips ?? "");
        while (done < end && String(strokes[done]!.clips ?? "") === key) done++;
        canvas.tag = own;
        canvas.group(clipped(strokes[start]!.clips, x, top), () =>
          canvas.paths(x, top, strokes.slice(start, done), color),
        );
      }
    };
    labels.forEach((label, index) => {
      const { x: anchorX, y: anchorY, matrix, opacity, clips, blend, isolated } = label.node;
      paintUpTo(after(label));
      const effect = {
        ...clipped(clips, x, top),
        blend,
        opacity,
        matrix: matrix && about(x + anchorX, top + anchorY, matrix),
      };
      canvas.group(effect, () => {
        if (isolated) canvas.isolate((inner) => label.inset.draw(inner, x + label.x, top + label.y));
        else label.inset.draw(canvas, x + label.x, top + label.y);
        if (index + 1 < labels.length && !adjoins(label, labels[index + 1]!)) canvas.space();
      });
    });
    paintUpTo(strokes.length);
    canvas.tag = around;
  };
  return { ...size, marks, ink: transformedArea(inkOf(node, labels), [1, 0, 0, 1, 0, -size.ascent]), draw };
}

function placed(job: Job, child: Phrasing, color: Color, tag: Tag): PlacedLabel {
  const node: DrawingLabel =
    child.type === "drawingLabel"
      ? child
      : { type: "drawingLabel", x: 0, y: 0, horizontal: "left", vertical: "top", children: [child] };
  const look = job.body.colored(color);
  const inset = node.lines
    ? setBoxParagraph(job, node.children, node.lines, look, tag)
    : setUnbroken(job, node.children, look, tag, node.widthPoints);
  const { width, ascent, depth } = inset;
  const x = node.x - { left: 0, center: width / 2, right: width }[node.horizontal];
  const y = node.y + { top: ascent, middle: (ascent - depth) / 2, baseline: 0, bottom: -depth }[node.vertical];
  return { node, inset, x, y };
}

/** Whether two labels are parts of one word. */
function adjoins(label: PlacedLabel, next: PlacedLabel): boolean {
  return Math.abs(next.x - label.x - label.inset.width) < 1 && Math.abs(next.y - label.y) < 5;
}

function inkOf({ strokes, clips = [] }: Drawing, labels: readonly PlacedLabel[]): Area {
  const windows = clips.map(({ path, fading }) => (fading ? undefined : pathArea(path)));
  let ink = nowhere;
  const add = (area: Area, indexes: number[] = []): void => {
    ink = union(
      ink,
      indexes.reduce((shown, index) => intersection(shown, windows[index] ?? shown), area),
    );
  };
  for (const stroke of strokes) add(grown(pathArea(stroke.path), stroke.thickness / 2), stroke.clips);
  for (const { node, inset, x, y } of labels) {
    const box = { left: 0, top: -inset.ascent, right: inset.width, bottom: inset.depth };
    const area = transformedArea(union(box, inset.ink ?? nowhere), [1, 0, 0, 1, x, y]);
    add(node.matrix ? transformedArea(area, about(node.x, node.y, node.matrix)) : area, node.clips);
  }
  return ink;
}

/** Shrinks a figure that is too large for the line or the page, and moves one whose ink would leave the paper. */
export function keptOnPaper(figure: Figure, lineWidth: number, design: Design): Inset {
  const { width, ascent, depth, marks } = figure;
  const ink = union({ left: 0, top: 0, right: 0, bottom: 0 }, figure.ink);
  const [right, bottom] = [design.pageWidth - paperEdge, design.pageHeight - paperEdge];
  // On the author's page a picture runs into the margin, as with TeX, for as far as there is paper.
  const overhang =
    design.author && lineWidth > 0.9 * design.width ? Math.max(right - design.left - design.width, 0) : 0;
  const scale =
    1 /
    Math.max(
      1,
      width / (Math.min(lineWidth, design.width) + overhang + 0.01),
      (ascent + depth) / (0.9 * design.height),
      (ink.right - ink.left) / (right - paperEdge),
      (ink.bottom - ink.top) / (bottom - paperEdge),
    );
  return {
    width: width * scale,
    ascent: ascent * scale,
    depth: depth * scale,
    marks,
    draw(canvas, x, y) {
      const left = Math.max(Math.min(x, right - ink.right * scale), paperEdge - ink.left * scale);
      const baseline = Math.max(Math.min(y, bottom - ink.bottom * scale), paperEdge - ink.top * scale);
      const matrix = scale < 1 ? about(left, baseline, [scale, 0, 0, scale]) : undefined;
      canvas.group({ matrix }, () => figure.draw(canvas, left, baseline));
    },
  };
}
