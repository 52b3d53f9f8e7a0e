import type { RailEnd, Railroad, Track } from "../../document/tree.js";
import { Drawing } from "./drawing.js";
import { Pieces, type Measure } from "./pieces.js";

export type { Arc, Box, Label, LabelKind, Line, Point } from "./drawing.js";

export interface RailroadOptions {
  /** Every length is in this one's unit. */
  fontSize: number;
  /** The width of a label as the writer will set it. */
  measure: Measure;
  /** Longer tracks wrap. A diagram is wider only if some part cannot be broken: the writer then scales it. */
  maxWidth: number;
  ends?: Railroad["ends"];
}

export interface Diagram extends Pick<Drawing, "lines" | "arcs" | "arrows" | "boxes" | "labels"> {
  width: number;
  height: number;
  /** How far below the top the first row's text stands. Put it on the line's baseline. */
  baseline: number;
  strokeWidth: number;
}

/** Lays out a railroad diagram, with its origin at the top left. */
export function layOutRailroad(track: Track, options: RailroadOptions): Diagram {
  const { fontSize: em, measure, maxWidth } = options;
  const [first, last] = options.ends ?? ["terminus", "terminus"];
  const drawing = new Drawing(em);
  const [end, padding] = [1.7 * em, 0.25 * em];
  const piece = new Pieces(drawing, em, measure).of(track, maxWidth - 2 * end);
  const width = piece.width + 2 * end;
  const entry = piece.above + padding;
  const exit = entry + piece.drop;

  const inset = (kind: RailEnd): number => (kind === "dots" ? 1.1 : 0.25) * em;
  const ellipsis = (x: number, y: number): void => {
    for (const at of [0, 0.3, 0.6]) drawing.route(0, [x + at * em, y], [x + (at + 0.1) * em, y]);
  };
  if (first === "terminus") drawing.arrow([0.25 * em, entry], 1);
  if (first === "terminus" || first === "arrow") drawing.arrow([(first === "arrow" ? 0.25 : 0.7) * em, entry], 1);
  if (first === "dots") ellipsis(0.15 * em, entry);
  drawing.route(0, [inset(first), entry], [end, entry]);
  piece.draw(end, entry);
  drawing.route(0, [width - end, exit], [width - inset(last), exit]);
  if (last === "terminus" || last === "arrow") drawing.arrow([width - (last === "arrow" ? 0.25 : 0.72) * em, exit], 1);
  if (last === "terminus") drawing.arrow([width - 0.25 * em, exit], -1);
  if (last === "dots") ellipsis(width - 0.85 * em, exit);

  const { lines, arcs, arrows, boxes, labels } = drawing;
  const size = { width, height: entry + piece.below + padding, baseline: entry + 0.28 * em, strokeWidth: 0.065 * em };
  return { ...size, lines, arcs, arrows, boxes, labels };
}
