/** A box whose shape matters, as a drawing in which text is still text. It goes as pdfTeX ships a box out. */
import type { Drawing, DrawingLabel, Phrasing } from "../../../../document/tree.js";
import type { Size } from "../../../../layout/measurer.js";
import { styled } from "../nodes.js";
import { packed, sizeOf, type Typesetter } from "./packing.js";
import { BIG_POINT, BLACK, Painter, rounded, times, type Matrix } from "./pdf-operators.js";
import { copied, type TexBox, type TexRule } from "./pieces.js";

const MOST_LEADERS = 500;

class Shipper {
  readonly painter: Painter;
  readonly labels: DrawingLabel[] = [];
  private readonly setter: Typesetter;
  /** The place on the page that the operators' origin was last moved to. */
  private origin = [0, 0];

  constructor(setter: Typesetter, height: number) {
    this.setter = setter;
    this.painter = new Painter([BIG_POINT, 0, 0, -BIG_POINT, 0, height]);
  }

  ship(box: TexBox, left: number, baseline: number): void {
    const whole = packed(box, this.setter);
    // A vertical box hangs from its top, wherever an assignment to `\ht` has put that.
    const lift = box.vertical ? (box.given?.height ?? whole.height) - whole.height : 0;
    for (const part of whole.parts) {
      const { content } = part;
      const [x, y] = [left + part.x, baseline + part.y - lift];
      if (content.kind === "box") this.ship(content, x, y);
      else if (content.kind === "text") this.label(content.nodes, x, y, "baseline");
      else if (content.kind === "blocks")
        this.label(
          [{ type: "box", width: { points: part.width }, children: content.blocks }],
          x,
          y - part.height,
          "top",
        );
      else if (content.kind === "rule") this.rule(content, part, x, y);
      else if (content.kind === "glue" && content.leader) this.leaders(content.leader, part, box.vertical, x, y);
      else if (content.kind === "special") {
        this.painter.transform([1, 0, 0, 1, ...this.offset(x, y)]);
        this.origin = [x, y];
        const area = box.shading ? this.area(sizeOf(box, this.setter), left, baseline) : [];
        this.painter.run(content.operators, box.shading ? { dictionary: box.shading, area } : undefined);
      }
    }
  }

  private offset(x: number, y: number): [number, number] {
    return [(x - this.origin[0]!) / BIG_POINT, (this.origin[1]! - y) / BIG_POINT];
  }

  private area({ width, height, depth }: Size, x: number, y: number): number[] {
    return [...this.offset(x, y + depth), width / BIG_POINT, (height + depth) / BIG_POINT];
  }

  private rule({ color }: TexRule, size: Size, x: number, y: number): void {
    if (size.width > 0 && size.height + size.depth > 0) this.painter.fillRectangle(this.area(size, x, y), color);
  }

  private leaders(leader: TexBox | TexRule, space: Size, vertical: boolean, x: number, y: number): void {
    if (leader.kind === "rule") return this.rule(leader, space, x, y);
    const { width, height, depth } = sizeOf(leader, this.setter);
    const [length, step] = vertical ? [space.height, height + depth] : [space.width, width];
    const count = step > 0 ? Math.min(MOST_LEADERS, Math.floor(length / step + 0.001)) : 0;
    for (let index = 0, at = (length - count * step) / 2; index < count; index++, at += step)
      this.ship(leader, vertical ? x : x + at, vertical ? y - length + at + height : y);
  }

  private label(nodes: Phrasing[], x: number, y: number, vertical: DrawingLabel["vertical"]): void {
    if (nodes.every((node) => node.type === "text" && !node.value.trim())) return;
    const { state, strokes } = this.painter;
    const [a, b, c, d, e, f] = times([1 / BIG_POINT, 0, 0, -1 / BIG_POINT, ...this.offset(x, y)], state.matrix).map(
      rounded,
    ) as Matrix;
    const children = copied(nodes);
    this.labels.push({
      type: "drawingLabel",
      x: e,
      y: f,
      horizontal: "left",
      vertical,
      after: strokes.length,
      ...((a !== 1 || b !== 0 || c !== 0 || d !== 1) && { matrix: [a, b, c, d] }),
      ...(state.look.fillOpacity !== undefined && { opacity: state.look.fillOpacity }),
      ...(state.clips.length > 0 && { clips: state.clips }),
      children: state.fill === BLACK ? children : [styled({ color: state.fill }, children)],
    });
  }
}

/** `lacking` names what could not be painted. */
export function drawingOf(box: TexBox, setter: Typesetter): { drawing: Drawing; lacking: string[] } {
  const { width, height, depth } = sizeOf(box, setter);
  const [above, below] = [Math.max(0, height - (box.shift ?? 0)), Math.max(0, depth + (box.shift ?? 0))];
  const shipper = new Shipper(setter, above);
  shipper.ship(box, 0, box.shift ?? 0);
  const { strokes, clips, lacking } = shipper.painter;
  const drawing: Drawing = {
    type: "drawing",
    widthPoints: rounded(Math.max(0, width)),
    heightPoints: rounded(above + below),
    ...(below > 0 && { depthPoints: rounded(below) }),
    strokes,
    ...(clips.length > 0 && { clips }),
    children: shipper.labels,
  };
  return { drawing, lacking: [...lacking] };
}
