export type Point = readonly [x: number, y: number];
export type LabelKind = "terminal" | "nonterminal" | "comment";

export interface Line {
  from: Point;
  to: Point;
}

/** A quarter circle, as a cubic Bézier curve. */
export interface Arc extends Line {
  controls: [Point, Point];
}

export interface Box {
  kind: Exclude<LabelKind, "comment">;
  x: number;
  y: number;
  width: number;
  height: number;
  radius: number;
}

/** `x` is the left end of the text, and `y` its baseline. */
export interface Label {
  kind: LabelKind;
  text: string;
  x: number;
  y: number;
  width: number;
}

/** Shapes in the unit of the font size, with y growing downwards. Arrows are filled; the rest is stroked. */
export class Drawing {
  readonly lines: Line[] = [];
  readonly arcs: Arc[] = [];
  readonly arrows: [Point, Point, Point][] = [];
  readonly boxes: Box[] = [];
  /** In reading order. */
  readonly labels: Label[] = [];

  constructor(private readonly fontSize: number) {}

  /** A track of level and upright runs through `points`, with its corners rounded. */
  route(radius: number, first: Point, ...points: Point[]): void {
    let from = first;
    points.forEach((corner, at) => {
      const next = points[at + 1];
      const [before, after] = next ? [towards(corner, from, radius), towards(corner, next, radius)] : [corner, corner];
      if (Math.hypot(from[0] - before[0], from[1] - before[1]) > 1e-6) this.lines.push({ from, to: before });
      const pull = radius * 0.5523;
      const controls: Arc["controls"] = [towards(before, corner, pull), towards(after, corner, pull)];
      if (next) this.arcs.push({ from: before, to: after, controls });
      from = after;
    });
  }

  /** An arrowhead centred on a point. `direction` is 1 for rightwards and -1 for leftwards. */
  arrow([x, y]: Point, direction: number): void {
    const [along, across] = [0.25 * this.fontSize * direction, 0.2 * this.fontSize];
    this.arrows.push([
      [x + along, y],
      [x - along, y - across],
      [x - along, y + across],
    ]);
  }
}

function towards(from: Point, to: Point, distance: number): Point {
  const share = distance / (Math.hypot(to[0] - from[0], to[1] - from[1]) || 1);
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share];
}
