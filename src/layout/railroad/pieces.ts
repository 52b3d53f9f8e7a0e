import type { Track } from "../../document/tree.js";
import type { Drawing, LabelKind } from "./drawing.js";

export type Measure = (text: string, kind: LabelKind) => number;

/** A part of a diagram. Its track enters at the left at height 0, and leaves at the right, `drop` lower. */
export interface Piece {
  width: number;
  above: number;
  /** Counted from the entry, so it includes `drop`. */
  below: number;
  drop: number;
  draw(x: number, y: number): void;
}

const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

export class Pieces {
  private readonly radius: number;
  /** Between neighbours on a track, and between one track and the next. */
  private readonly gap: number;

  constructor(
    private readonly drawing: Drawing,
    private readonly em: number,
    private readonly measure: Measure,
  ) {
    this.radius = 0.5 * em;
    this.gap = 0.55 * em;
  }

  /** `direction` is -1 on the way back round a loop, which is never wrapped. */
  of(track: Track, room: number, direction = 1): Piece {
    switch (track.kind) {
      case "sequence":
        return this.sequence(track.items, room, direction);
      case "choice":
        if (track.items.length < 2) return this.sequence(track.items, room, direction);
        return this.choice(track.items, room, direction);
      case "repeat":
        return this.repeat(track.item, track.separator, room, direction);
      default:
        return this.label(track.text, track.kind);
    }
  }

  private label(text: string, kind: LabelKind): Piece {
    const { em, drawing } = this;
    const textWidth = this.measure(text, kind);
    const half = 0.78 * em;
    const width = Math.max(textWidth + (kind === "comment" ? 0.6 : 1.1) * em, 2 * half);
    return {
      width,
      above: half,
      below: half,
      drop: 0,
      draw(x, y) {
        const radius = kind === "terminal" ? half : 0.12 * em;
        if (kind !== "comment") drawing.boxes.push({ kind, x, y: y - half, width, height: 2 * half, radius });
        drawing.labels.push({ kind, text, x: x + (width - textWidth) / 2, y: y + 0.28 * em, width: textWidth });
      },
    };
  }

  private sequence(tracks: Track[], room: number, direction: number): Piece {
    const turns = 4 * this.radius;
    const flat = flattened(tracks);
    const pieces = flat.map((track) => this.of(track, flat.length > 1 ? room - turns : room, direction));
    const whole = this.row(direction > 0 ? pieces : pieces.toReversed());
    if (whole.width <= room || pieces.length < 2) return whole;

    const rows: Piece[][] = [];
    let used = Infinity;
    for (const piece of pieces) {
      used += 1.5 * this.gap + piece.width;
      if (used > room - turns) {
        rows.push([]);
        used = piece.width;
      }
      rows.at(-1)?.push(piece);
    }
    return this.wrapped(rows.map((row) => this.row(row)));
  }

  private row(pieces: Piece[]): Piece {
    const step = 1.5 * this.gap;
    const size = { width: 0, above: 0, below: 0, drop: 0 };
    const placed = pieces.map((piece, at) => {
      const [left, level] = [size.width + (at > 0 ? step : 0), size.drop];
      size.width = left + piece.width;
      size.above = Math.max(size.above, piece.above - level);
      size.below = Math.max(size.below, piece.below + level);
      size.drop += piece.drop;
      return { piece, left, level };
    });
    return {
      ...size,
      draw: (x, y) =>
        placed.forEach(({ piece, left, level }, at) => {
          if (at > 0) this.drawing.route(0, [x + left - step, y + level], [x + left, y + level]);
          piece.draw(x + left, y + level);
        }),
    };
  }

  /** Rows one below another, with the track running back between them. */
  private wrapped(rows: Piece[]): Piece {
    const { radius, drawing } = this;
    const clearance = 2 * radius;
    const width = largest(rows.map((row) => row.width)) + 4 * radius;
    let [next, below, drop] = [0, 0, 0];
    const placed = rows.map((row, at) => {
      const level = at === 0 ? 0 : next + Math.max(row.above + this.gap, clearance);
      [below, drop] = [level + row.below, level + row.drop];
      const back = next;
      next = Math.max(below + this.gap, drop + clearance);
      return { row, level, back, onwards: at < rows.length - 1 ? next : undefined };
    });
    return {
      width,
      above: rows[0]?.above ?? 0,
      below,
      drop,
      draw(x, y) {
        const [left, start, middle, right] = [x + radius, x + 2 * radius, x + width / 2, x + width - radius];
        placed.forEach(({ row, level, back, onwards }, at) => {
          if (at === 0) drawing.route(0, [x, y], [start, y]);
          else drawing.route(radius, [middle, y + back], [left, y + back], [left, y + level], [start, y + level]);
          row.draw(start, y + level);
          const [end, exit] = [start + row.width, y + level + row.drop];
          if (onwards === undefined) return drawing.route(0, [end, exit], [x + width, exit]);
          drawing.route(radius, [end, exit], [right, exit], [right, y + onwards], [middle, y + onwards]);
          drawing.arrow([middle, y + onwards], -1);
        });
      },
    };
  }

  /** The first alternative lies on the track, and the others hang below it. */
  private choice(tracks: Track[], room: number, direction: number): Piece {
    const { radius, drawing } = this;
    const margin = 2 * radius + this.gap / 2;
    const pieces = tracks.map((track) => this.of(track, room - 2 * margin, direction));
    const width = Math.max(largest(pieces.map((piece) => piece.width)), this.em) + 2 * margin;
    const drop = pieces[0]?.drop ?? 0;
    let below = 0;
    const placed = pieces.map((piece, at) => {
      const level = at === 0 ? 0 : Math.max(below + 0.8 * this.gap + piece.above, drop + 2 * radius);
      below = level + piece.below;
      return { piece, level };
    });
    return {
      width,
      above: pieces[0]?.above ?? 0,
      below,
      drop,
      draw(x, y) {
        const [left, right, out] = [x + radius, x + width - radius, y + drop];
        for (const { piece, level } of placed) {
          const [start, entry] = [x + (width - piece.width) / 2, y + level];
          const [end, exit] = [start + piece.width, entry + piece.drop];
          if (level === 0) drawing.route(0, [x, y], [start, y]);
          else drawing.route(radius, [x, y], [left, y], [left, entry], [start, entry]);
          piece.draw(start, entry);
          if (level === 0) drawing.route(0, [end, exit], [x + width, exit]);
          else drawing.route(radius, [end, exit], [right, exit], [right, out], [x + width, out]);
        }
      },
    };
  }

  /** The way back runs above the item, through the separator. */
  private repeat(itemTrack: Track, separatorTrack: Track, room: number, direction: number): Piece {
    const { radius, drawing, em } = this;
    const margin = radius + this.gap;
    const item = this.of(itemTrack, room - 2 * margin, direction);
    const separator = this.of(separatorTrack, Infinity, -direction);
    const width = Math.max(item.width, separator.width + 2 * em) + 2 * margin;
    const rise = Math.max(item.above + this.gap + separator.below, 2 * radius);
    return {
      width,
      above: rise + Math.max(separator.above, 0.2 * em),
      below: item.below,
      drop: item.drop,
      draw(x, y) {
        const [start, back] = [x + (width - item.width) / 2, x + (width - separator.width) / 2];
        const [top, exit, right] = [y - rise, y + item.drop, x + width];
        drawing.route(0, [x, y], [start, y]);
        item.draw(start, y);
        drawing.route(0, [start + item.width, exit], [right, exit]);
        drawing.route(radius, [right - radius, exit], [right, exit], [right, top], [back + separator.width, top]);
        separator.draw(back, top);
        drawing.route(radius, [back, top], [x, top], [x, y], [x + radius, y]);
        const aside = separator.width > 0 ? separator.width / 2 + 0.7 * em : 0;
        drawing.arrow([x + width / 2 + aside * direction, top], -direction);
      },
    };
  }
}

/** Nested sequences become one, so that a row may end anywhere in them. */
function flattened(tracks: Track[]): Track[] {
  return tracks.flatMap((track) => (track.kind === "sequence" ? flattened(track.items) : [track]));
}
