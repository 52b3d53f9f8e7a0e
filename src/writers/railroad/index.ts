import type { Track } from "../../document/tree.js";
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
}

export interface Diagram extends Pick<Drawing, "lines" | "arcs" | "arrows" | "boxes" | "labels"> {
  width: number;
  height: number;
  /** How far below the top the first row's text stands. Put it on the line's baseline. */
  baseline: number;
  strokeWidth: number;
}

/** Lays out a railroad diagram, with its origin at the top left. */
export function layOutRailroad(track: Track, { fontSize: em, measure, maxWidth }: RailroadOptions): Diagram {
  const drawing = new Drawing(em);
  const [end, padding] = [1.7 * em, 0.25 * em];
  const piece = new Pieces(drawing, em, measure).of(track, maxWidth - 2 * end);
  const width = piece.width + 2 * end;
  const entry = piece.above + padding;
  const exit = entry + piece.drop;

  drawing.arrow([0.25 * em, entry], 1);
  drawing.arrow([0.7 * em, entry], 1);
  drawing.route(0, [0.25 * em, entry], [end, entry]);
  piece.draw(end, entry);
  drawing.route(0, [width - end, exit], [width - 0.25 * em, exit]);
  drawing.arrow([width - 0.72 * em, exit], 1);
  drawing.arrow([width - 0.25 * em, exit], -1);

  const { lines, arcs, arrows, boxes, labels } = drawing;
  const size = { width, height: entry + piece.below + padding, baseline: entry + 0.28 * em, strokeWidth: 0.065 * em };
  return { ...size, lines, arcs, arrows, boxes, labels };
}
