/** A box whose shape matters, as a drawing in which text is still text. It goes as pdfTeX ships a box out. */
import type { Drawing, DrawingLabel, Matrix, Phrasing } from "../../../../document/tree.js";
import type { Size } from "../../../../layout/measurer.js";
import { styled } from "../nodes.js";
import { breakingOf, packed, sizeOf, type ParagraphContent, type Typesetter } from "./packing.js";
import { initialState, Painter, type GraphicsState, type Scene } from "./pdf-operators.js";
import { BIG_POINT, BLACK, rounded, times } from "./pdf-syntax.js";
import { copied, pieceOf, type Border, type TexBox, type TexRule } from "./pieces.js";
import { gradientOf, SAMPLES, sampledShading } from "./shadings.js";

const MOST_LEADERS = 500;

/** What holds for the whole of a drawing. */
interface Order {
  setter: Typesetter;
  page: Matrix;
  /** Each paragraph is one label, even where its lines are known. */
  keepsParagraphs: boolean;
  /** What could not be painted. */
  lacking: Set<string>;
}

class Shipper implements Scene {
  readonly page: Matrix;
  private readonly painter: Painter;
  private readonly labels: DrawingLabel[] = [];
  private readonly setter: Typesetter;
  /** The place on the page that the operators' origin was last moved to. */
  private origin = [0, 0];
  /** The form that is being shipped, and its place. */
  private form: [box: TexBox, x: number, y: number] | undefined;

  constructor(
    private readonly order: Order,
    state: GraphicsState,
  ) {
    this.setter = order.setter;
    this.page = order.page;
    this.painter = new Painter(state, this);
  }

  /** All that was shipped, taking no room. */
  finish(): Drawing {
    const { strokes, clips, lacking } = this.painter;
    for (const what of lacking) this.order.lacking.add(what);
    return {
      type: "drawing",
      widthPoints: 0,
      heightPoints: 0,
      strokes,
      ...(clips.length > 0 && { clips }),
      children: this.labels,
    };
  }

  ship(box: TexBox, left: number, baseline: number): void {
    if (!box.form) return this.shipParts(box, left, baseline);
    if (box.form.isGroup) return this.group(box, left, baseline);
    const { form, origin, painter } = this;
    const { state } = painter;
    this.form = [box, left, baseline];
    this.shipParts(box, left, baseline);
    [this.form, this.origin, painter.state] = [form, origin, state];
  }

  shade(): void {
    const { painter } = this;
    const [box, x = 0, y = 0] = this.form ?? [];
    const shading = box?.form?.shading;
    if (!shading) return void this.order.lacking.add("a shading outside a form");
    const size = sizeOf(box, this.setter);
    const gradient = gradientOf(shading, painter.state.matrix);
    if (gradient?.kind === "radial" && /false\s*\]/.test(shading.dictionary))
      painter.clipToCircle(gradient.coords.slice(3));
    if (gradient) return painter.fillRectangle(this.area(size, x, y), gradient.stops[0]!.color, { gradient });
    const url = sampledShading(shading);
    if (!url) return void this.order.lacking.add("this shading");
    const image: Phrasing = { type: "image", url, alt: "", width: { points: SAMPLES } };
    this.label([image], x, y + size.depth, {}, [size.width / SAMPLES, (size.height + size.depth) / SAMPLES]);
  }

  /** A form's own origin is its lower left corner. */
  fading(form: TexBox): Drawing {
    const inner = new Shipper(this.order, initialState(this.painter.state.matrix));
    inner.shipParts(form, 0, -sizeOf(form, this.setter).depth);
    return inner.finish();
  }

  private group(box: TexBox, x: number, y: number): void {
    const { state } = this.painter;
    const look = { ...state.look, opacity: undefined, fillOpacity: undefined, blend: undefined };
    const matrix = times([1, 0, 0, 1, ...this.offset(x, y)], state.matrix);
    const inner = new Shipper(this.order, { ...state, matrix, look, clips: [] });
    inner.shipParts(box, 0, 0);
    this.labels.push({ ...this.labelAt(0, 0), isolated: true, children: [inner.finish()] });
  }

  private shipParts(box: TexBox, left: number, baseline: number): void {
    const whole = packed(box, this.setter);
    // A vertical box hangs from its top, wherever an assignment to `\ht` has put that.
    const lift = box.vertical ? (box.given?.height ?? whole.height) - whole.height : 0;
    if (box.border) this.border(box.border, whole, left, baseline);
    for (const part of whole.parts) {
      const { content, width } = part;
      const [x, y] = [left + part.x, baseline + part.y - lift];
      if (content.kind === "box") this.ship(content, x, y);
      else if (content.kind === "text")
        this.label(copied(content.nodes), x, y, part.isStretched ? { widthPoints: rounded(width) } : {});
      else if (content.kind === "paragraph") this.paragraph(content, x, y, y - part.height);
      else if (content.kind === "blocks")
        this.label([{ type: "box", width: { points: width }, children: content.blocks }], x, y - part.height, {
          vertical: "top",
        });
      else if (content.kind === "rule") this.rule(content, part, x, y);
      else if (content.kind === "glue" && content.leader) this.leaders(content.leader, part, box.vertical, x, y);
      else if (content.kind === "special") {
        this.painter.transform([1, 0, 0, 1, ...this.offset(x, y)]);
        this.origin = [x, y];
        this.painter.run(content);
      }
    }
  }

  private paragraph(
    { paragraph, setting, firstHeight, lines }: ParagraphContent,
    x: number,
    y: number,
    top: number,
  ): void {
    if (lines && !this.order.keepsParagraphs) return this.ship(lines, x, y);
    const { children } = paragraph;
    const recolor = (nodes: Phrasing[]): void => {
      for (const piece of nodes.map(pieceOf)) if (piece?.kind === "special" && piece.onlyColor) this.painter.run(piece);
    };
    const start = Math.max(
      0,
      children.findIndex((node) => !pieceOf(node)),
    );
    recolor(children.slice(0, start));
    this.label(this.setter.settleLine(copied(children)), x + setting.leftSkip.width, top + firstHeight, {
      lines: breakingOf(setting),
    });
    recolor(children.slice(start));
  }

  private offset(x: number, y: number): [number, number] {
    return [(x - this.origin[0]!) / BIG_POINT, (this.origin[1]! - y) / BIG_POINT];
  }

  private area({ width, height, depth }: Size, x: number, y: number): number[] {
    return [...this.offset(x, y + depth), width / BIG_POINT, (height + depth) / BIG_POINT];
  }

  private rule({ color }: Pick<TexRule, "color">, size: Size, x: number, y: number): void {
    if (size.width > 0 && size.height + size.depth > 0) this.painter.fillRectangle(this.area(size, x, y), color);
  }

  private border({ thickness, color, ground }: Border, { width, height, depth }: Size, x: number, y: number): void {
    if (ground) this.rule({ color: ground }, { width, height, depth }, x, y);
    for (const foot of [y + depth, y - height + thickness])
      this.rule({ color }, { width, height: thickness, depth: 0 }, x, foot);
    for (const side of [x, x + width - thickness]) this.rule({ color }, { width: thickness, height, depth }, side, y);
  }

  private leaders(leader: TexBox | TexRule, space: Size, vertical: boolean, x: number, y: number): void {
    if (leader.kind === "rule") return this.rule(leader, space, x, y);
    const { width, height, depth } = sizeOf(leader, this.setter);
    const [length, step] = vertical ? [space.height, height + depth] : [space.width, width];
    const count = step > 0 ? Math.min(MOST_LEADERS, Math.floor(length / step + 0.001)) : 0;
    for (let index = 0, at = (length - count * step) / 2; index < count; index++, at += step)
      this.ship(leader, vertical ? x : x + at, vertical ? y - length + at + height : y);
  }

  /** `x` and `y` are the drawing's. */
  private labelAt(x: number, y: number): Omit<DrawingLabel, "children"> {
    const {
      state: { look, clips },
      strokes,
    } = this.painter;
    return {
      type: "drawingLabel",
      x,
      y,
      horizontal: "left",
      vertical: "baseline",
      after: strokes.length,
      ...(look.fillOpacity !== undefined && { opacity: look.fillOpacity }),
      ...(look.blend && { blend: look.blend }),
      ...(clips.length > 0 && { clips }),
    };
  }

  private label(nodes: Phrasing[], x: number, y: number, more: Partial<DrawingLabel>, [wide, tall] = [1, 1]): void {
    if (nodes.every((node) => node.type === "space" || (node.type === "text" && !node.value.trim()))) return;
    const { matrix, fill } = this.painter.state;
    const [a, b, c, d, e, f] = times([wide / BIG_POINT, 0, 0, -tall / BIG_POINT, ...this.offset(x, y)], matrix).map(
      rounded,
    ) as Matrix;
    this.labels.push({
      ...this.labelAt(e, f),
      ...((a !== 1 || b !== 0 || c !== 0 || d !== 1) && { matrix: [a, b, c, d] }),
      ...more,
      children: fill === BLACK ? nodes : [styled({ color: fill }, nodes)],
    });
  }
}

/** `lacking` names what could not be painted. */
export function drawingOf(
  box: TexBox,
  setter: Typesetter,
  keepsParagraphs = false,
): { drawing: Drawing; lacking: string[] } {
  const { width, height, depth } = sizeOf(box, setter);
  const [above, below] = [Math.max(0, height - (box.shift ?? 0)), Math.max(0, depth + (box.shift ?? 0))];
  const order: Order = { setter, page: [BIG_POINT, 0, 0, -BIG_POINT, 0, above], keepsParagraphs, lacking: new Set() };
  const shipper = new Shipper(order, initialState(order.page));
  shipper.ship(box, 0, box.shift ?? 0);
  const drawing: Drawing = {
    ...shipper.finish(),
    widthPoints: rounded(Math.max(0, width)),
    heightPoints: rounded(above + below),
    ...(below > 0 && { depthPoints: rounded(below) }),
  };
  return { drawing, lacking: [...order.lacking] };
}
