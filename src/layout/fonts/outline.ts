import type { PathCommand } from "fontkit";
import type { Matrix } from "../../document/tree.js";

interface Point {
  x: number;
  y: number;
  onCurve: boolean;
}

/** Encodes a path as a simple, unhinted entry of TrueType's `glyf` table. */
export function encodeOutline(path: readonly PathCommand[]): Uint8Array {
  return encodeContours(
    contoursOf(path)
      .map(withoutImpliedPoints)
      .filter((contour) => contour.length > 2),
  );
}

/** Stretches an encoded outline sideways, and moves it right. */
export function widenedOutline(outline: Uint8Array, factor: number, shift: number): Uint8Array {
  return encodeContours(
    decodeContours(outline).map((contour) => contour.map((point) => ({ ...point, x: point.x * factor + shift }))),
  );
}

type Component = { x: number; y: number } & (
  { outline: Uint8Array; scale: number } | { width: number; height: number }
);

/** One outline from several, and from rectangles. */
export function composedOutline(components: readonly Component[]): Uint8Array {
  const [only] = components;
  if (components.length === 1 && "outline" in only! && only.scale === 1 && only.x === 0 && only.y === 0)
    return only.outline;
  return encodeContours(
    components.flatMap((part) => {
      const at = (x: number, y: number, onCurve = true): Point => ({ x: part.x + x, y: part.y + y, onCurve });
      if ("width" in part) return [[at(0, 0), at(part.width, 0), at(part.width, part.height), at(0, part.height)]];
      return decodeContours(part.outline).map((contour) =>
        contour.map(({ x, y, onCurve }) => at(x * part.scale, y * part.scale, onCurve)),
      );
    }),
  );
}

function encodeContours(contours: Point[][]): Uint8Array {
  if (contours.length === 0) return new Uint8Array();
  const points = contours.flat().map(({ x, y, onCurve }) => ({ x: Math.round(x), y: Math.round(y), onCurve }));
  const xs = points.map(({ x }) => x);
  const ys = points.map(({ y }) => y);
  let last = -1;
  const ends = contours.map(({ length }) => (last += length));
  const head = [contours.length, Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys), ...ends, 0];
  const xBytes: number[] = [];
  const yBytes: number[] = [];
  const flags = points.map(
    ({ x, y, onCurve }, index) =>
      Number(onCurve) | (step(x - (xs[index - 1] ?? 0), xBytes) << 1) | (step(y - (ys[index - 1] ?? 0), yBytes) << 2),
  );
  const bytes = head.flatMap((value) => [value >> 8, value]).concat(flags, xBytes, yBytes);
  if (bytes.length % 2 === 1) bytes.push(0);
  return Uint8Array.from(bytes);
}

/** Appends a coordinate's change in its shortest form, and returns the flags that say which that is. */
function step(delta: number, bytes: number[]): number {
  const short = 1;
  const sameOrPositive = 8;
  if (delta === 0) return sameOrPositive;
  if (Math.abs(delta) > 255) {
    bytes.push(delta >> 8, delta);
    return 0;
  }
  bytes.push(Math.abs(delta));
  return delta > 0 ? short | sameOrPositive : short;
}

function contoursOf(path: readonly PathCommand[]): Point[][] {
  const contours: Point[][] = [];
  let contour: Point[] = [];
  for (const { command, args } of path) {
    const points: Point[] = [];
    for (let at = 0; at < args.length; at += 2) {
      points.push({ x: args[at]!, y: args[at + 1]!, onCurve: at === args.length - 2 });
    }
    if (command === "moveTo") contours.push((contour = []));
    contour.push(...(command === "bezierCurveTo" ? quadratics(contour.at(-1)!, points) : points));
  }
  return contours;
}

const PIECES = 4;
const weightsAt = (t: number): number[] => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
/** For the control point of each piece, how much each point of the cubic curve counts. */
const CONTROLS = Array.from({ length: PIECES }, (_, piece) => {
  const [before, middle, after] = [0, 0.5, 1].map((part) => weightsAt((piece + part) / PIECES));
  return middle!.map((weight, at) => 2 * weight - (before![at]! + after![at]!) / 2);
});

/** Four quadratic curves are indistinguishable from a font's cubic one. */
function quadratics(start: Point, points: Point[]): Point[] {
  const first = points[0]!;
  const second = points[1]!;
  const end = points[2]!;
  const result = CONTROLS.map((by) => ({
    x: by[0]! * start.x + by[1]! * first.x + by[2]! * second.x + by[3]! * end.x,
    y: by[0]! * start.y + by[1]! * first.y + by[2]! * second.y + by[3]! * end.y,
    onCurve: false,
  }));
  result.push(end);
  return result;
}

/** TrueType closes each contour, and puts a point midway between two control points. */
function withoutImpliedPoints(contour: Point[]): Point[] {
  const [first, last] = [contour[0]!, contour.at(-1)!];
  const open = first.x === last.x && first.y === last.y ? contour.slice(0, -1) : contour;
  return open.filter(({ x, y, onCurve }, index) => {
    if (!onCurve) return true;
    const before = open.at(index - 1)!;
    const after = open[(index + 1) % open.length]!;
    return before.onCurve || after.onCurve || before.x + after.x !== 2 * x || before.y + after.y !== 2 * y;
  });
}

/** What `encodeOutline` made, as SVG path data in the font's units, with y upward. */
export function outlinePath(outline: Uint8Array): string {
  return decodeContours(outline).map(contourPath).join("");
}

function decodeContours(outline: Uint8Array): Point[][] {
  if (outline.length === 0) return [];
  const view = new DataView(outline.buffer, outline.byteOffset, outline.length);
  const ends = Array.from({ length: view.getInt16(0) }, (_, index) => view.getUint16(10 + 2 * index) + 1);
  let at = 12 + 2 * ends.length;
  const flags = Array.from(outline.subarray(at, (at += ends.at(-1)!)));
  const [xs, ys] = [1, 2].map((shift) => {
    let value = 0;
    return flags.map((flag) => {
      const [short, sameOrPositive] = [(flag >> shift) & 1, (flag >> shift) & 8];
      if (short) value += outline[at++]! * (sameOrPositive ? 1 : -1);
      else if (!sameOrPositive) value += view.getInt16((at += 2) - 2);
      return value;
    });
  });
  const points = flags.map((flag, index) => ({ x: xs![index]!, y: ys![index]!, onCurve: (flag & 1) === 1 }));
  return ends.map((end, index) => points.slice(ends[index - 1] ?? 0, end));
}

function contourPath(contour: Point[]): string {
  /** Where the curve that `control` bends ends. */
  const towards = (control: Point, next: Point): string =>
    next.onCurve ? `${next.x} ${next.y}` : `${(control.x + next.x) / 2} ${(control.y + next.y) / 2}`;
  const last = contour.at(-1)!;
  const steps = contour.map((point, index) => {
    if (!point.onCurve) return `Q${point.x} ${point.y} ${towards(point, contour[(index + 1) % contour.length]!)}`;
    return contour.at(index - 1)!.onCurve ? `L${point.x} ${point.y}` : "";
  });
  return `M${last.onCurve ? `${last.x} ${last.y}` : towards(last, contour[0]!)}${steps.join("")}Z`;
}

export function transformedPath(path: readonly PathCommand[], [a, b, c, d, e, f]: Matrix): PathCommand[] {
  return path.map(({ command, args }) => ({
    command,
    args: args.map((value, at) =>
      at % 2 === 0 ? a * value + c * args[at + 1]! + e : b * args[at - 1]! + d * value + f,
    ),
  }));
}
