/**
 * Gives TeX's pieces their place in the tree. A box of plain text becomes that text. One whose shape matters becomes a
 * drawing. One that holds a passage of the manual gives up its shape, so that the passage can reflow and break across pages.
 */
import { framesOf } from "../../../../document/panels.js";
import { plainText } from "../../../../document/text.js";
import type { Block, Drawing, Meta, Phrasing } from "../../../../document/tree.js";
import { walk } from "../../../../document/walk.js";
import type { Severity } from "../../../../host/diagnostics.js";
import type { Host } from "../../../../host/host.js";
import { Measurer } from "../../../../layout/measurer.js";
import { rigid } from "../../../../tex/meaning.js";
import { code, division, styled, withoutLoneBox } from "../nodes.js";
import { drawingOf } from "./drawing.js";
import { roomInMath } from "./formula-insets.js";
import { packed, sizeOf, type Typesetter } from "./packing.js";
import { asPanel } from "./panel.js";
import { BLACK, rounded } from "./pdf-syntax.js";
import { copied, inLine, pieceOf, settingOf, type Item, type Piece, type TexBox, type TexRule } from "./pieces.js";

interface Surroundings {
  host: Host;
  meta: Meta;
  lineWidth(): number;
  approximated(what: string, severity?: Severity): void;
}

interface Survey {
  /** It has specials that paint. */
  paints: boolean;
  /** It has rules, or rows of boxes, that text and spaces alone cannot give. */
  arranged: boolean;
  hasText: boolean;
  /** It has paragraphs, or other blocks. */
  hasBlocks: boolean;
  /** The measure of the widest of them. */
  measure: number;
  hasListing: boolean;
  /** 1 for long prose and listings. 2 for what belongs to the manual's structure. */
  passage: 0 | 1 | 2;
}

const STRUCTURE = new Set([
  "heading",
  "described",
  "codeChunk",
  "caption",
  "contents",
  "index",
  "titleBlock",
  "changeHistory",
]);
const LISTINGS = new Set(["code", "preformatted"]);
const LONG_PROSE = 400;
const TALLEST_DRAWN_PASSAGE = 400;
const TALLEST_DRAWN_PANEL = 240;
const SMALLEST_SPACE_IN_EMS = 0.02;
const surveys = new WeakMap<Item[], Survey>();

function isVisible({ width, height, depth }: TexRule): boolean {
  return width !== 0 && (height === undefined || depth === undefined || height + depth > 0);
}

function survey(items: Item[], vertical: boolean): Survey {
  const known = surveys.get(items);
  if (known) return known;
  const all: Survey = {
    paints: false,
    arranged: false,
    hasText: false,
    hasBlocks: false,
    measure: 0,
    hasListing: false,
    passage: 0,
  };
  const include = (inner: Survey): void => {
    all.paints ||= inner.paints;
    all.arranged ||= inner.arranged;
    all.hasText ||= inner.hasText;
    all.hasBlocks ||= inner.hasBlocks;
    all.measure = Math.max(all.measure, inner.measure);
    all.hasListing ||= inner.hasListing;
    all.passage = Math.max(all.passage, inner.passage) as Survey["passage"];
  };
  let rows = 0;
  for (const item of items) {
    const piece = pieceOf(item);
    all.hasBlocks ||= piece ? false : vertical || item.type === "box";
    if (!piece) all.measure = Math.max(all.measure, settingOf(item)?.width ?? 0);
    if (piece?.kind === "box") {
      include(surveyOf(piece));
      all.arranged ||= vertical ? ++rows > 1 : piece.to === 0 && piece.shift !== undefined;
    } else if (piece?.kind === "special") all.paints ||= !piece.onlyColor;
    else if (piece?.kind === "rule") all.arranged ||= isVisible(piece) && (vertical || piece.height === undefined);
    else if (piece?.kind === "glue") all.arranged ||= piece.leader !== undefined && piece.glue.stretchOrder === 0;
    else if (piece) continue;
    else if (item.type === "paragraph" && settingOf(item)) include(survey(item.children, false));
    else {
      walk(item, ({ type }) => {
        all.hasListing ||= LISTINGS.has(type);
        all.passage = STRUCTURE.has(type) ? 2 : all.hasListing ? all.passage || 1 : all.passage;
      });
      if (plainText([item]).length > LONG_PROSE) all.passage ||= 1;
      all.hasText ||= item.type !== "space" && item.type !== "verticalSpace";
    }
  }
  surveys.set(items, all);
  return all;
}

function surveyOf({ items, vertical, border, to, spread, isLaidOut }: TexBox): Survey {
  const all = survey(items, vertical);
  const hasLeaders = (to ?? spread) !== undefined && items.some((item) => "leader" in (pieceOf(item) ?? {}));
  return border ? { ...all, paints: true } : hasLeaders || isLaidOut ? { ...all, arranged: true } : all;
}

/** Light text counted on a dark ground, which is gone. */
function darkened(blocks: Block[]): Block[] {
  for (const block of blocks) {
    walk(block, (node) => {
      if (node.type === "styled" && node.style.color && isLight(node.style.color))
        node.style = { ...node.style, color: undefined };
    });
  }
  return blocks;
}

/** Authors save verbatim text in a box to use it within a sentence or an argument. */
function asCodeInLine(blocks: Block[]): Phrasing[] | undefined {
  const [only, more] = blocks.filter(({ type }) => type !== "verticalSpace");
  if (more || !only || plainText([only]).trim().includes("\n")) return undefined;
  if (only.type === "code") return only.firstLine === undefined ? [code(only.value)] : undefined;
  return only.type === "preformatted" ? [styled({ family: "mono" }, only.children)] : undefined;
}

function isDark(color: string): boolean {
  return [1, 3, 5].reduce((sum, at) => sum + Number.parseInt(color.slice(at, at + 2), 16), 0) < 300;
}

/** A few words in a black frame or on a ground need no picture where text reflows. */
function asFramedWords(drawing: Drawing, { border, items }: TexBox): Drawing {
  const [label, more] = drawing.children;
  const { paints, arranged, hasBlocks } = survey(items, false);
  const { thickness = 0, color = BLACK, ground } = border ?? {};
  if (label?.type !== "drawingLabel" || more || paints || arranged || hasBlocks || color !== BLACK) return drawing;
  return { ...drawing, panel: { thickness }, children: [{ ...label, ...(ground && { ground }) }] };
}

export function isLight(color: string): boolean {
  return [1, 3, 5].every((at) => Number.parseInt(color.slice(at, at + 2), 16) > 215);
}

export class Settler implements Typesetter {
  private readonly surroundings: Surroundings;
  private readonly measurers = new Map<number, Measurer>();

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  get bodyPoints(): number {
    return this.surroundings.meta.fontSize ?? 10;
  }

  get measurer(): Measurer {
    const { host, meta } = this.surroundings;
    if (!this.measurers.has(this.bodyPoints))
      this.measurers.set(this.bodyPoints, new Measurer(host, this.bodyPoints, meta));
    return this.measurers.get(this.bodyPoints)!;
  }

  /** `stretches` is false within a box of its natural width. */
  settleLine(nodes: Phrasing[], stretches = true): Phrasing[] {
    if (!nodes.some(pieceOf)) return nodes;
    return joinSpaces(
      nodes.flatMap((node) => {
        const piece = pieceOf(node);
        return piece ? this.pieceInLine(piece, stretches) : [node];
      }),
    );
  }

  /** What shows nothing still sizes the delimiters and roots around it. */
  settleInMath(piece: Piece): Phrasing[] {
    const nodes = this.settleLine([inLine(piece)], false);
    if ((piece.kind !== "box" && piece.kind !== "rule") || nodes.some(({ type }) => type !== "space")) return nodes;
    const size = sizeOf({ kind: "box", vertical: false, items: [inLine(piece)] }, this);
    return size.height + size.depth > 0 ? [{ type: "inlineMath", value: roomInMath(size) }] : nodes;
  }

  settleBlocks(blocks: Block[]): Block[] {
    return blocks.flatMap((block): Block[] => {
      const piece = pieceOf(block);
      if (piece) return this.pieceAmongBlocks(piece);
      const setting = settingOf(block);
      if (block.type !== "paragraph" || !setting) return [block];
      const { position, continued = setting.indent === 0 && setting.parSkip === 0, children } = block;
      const settled = withoutLoneBox({
        type: "paragraph",
        position,
        continued,
        children: this.settleLine(copied(children)),
      });
      const byGlue =
        setting.leftSkip.stretch <= 0 ? undefined : setting.rightSkip.stretch > 0 ? "center" : "flushRight";
      const alignment = setting.alignment ?? byGlue;
      return alignment && settled.length > 0 ? [division(alignment, settled)] : settled;
    });
  }

  private space(points: number): Phrasing[] {
    return points === 0 ? [] : [{ type: "space", em: points / this.bodyPoints }];
  }

  private pieceInLine(piece: Piece, stretches: boolean): Phrasing[] {
    switch (piece.kind) {
      case "box":
        return this.boxInLine(piece);
      case "glue":
      case "kern": {
        const { width, stretch, stretchOrder } = piece.glue;
        const leader = piece.leader && ({ leader: piece.leader.kind === "rule" ? "rule" : "dots" } as const);
        if (stretches && stretchOrder > 0 && stretch > 0)
          return [{ type: "space", em: Math.max(0, width / this.bodyPoints), fill: true, ...leader }];
        return piece.leader && width > 0
          ? this.boxInLine({ kind: "box", vertical: false, items: [inLine(piece)] })
          : this.space(width);
      }
      case "rule": {
        const {
          width = 0.4,
          height = 0.7 * this.bodyPoints,
          depth = piece.height === undefined ? 0.2 * this.bodyPoints : 0,
          color,
        } = piece;
        if (width <= 0 || height + depth <= 0) return this.space(width);
        const rule: Phrasing = { type: "rule", width: { points: width }, heightPoints: height + depth };
        return [
          depth === 0 && !color
            ? rule
            : styled({ ...(depth !== 0 && { raise: -depth }), ...(color && { color }) }, [rule]),
        ];
      }
      case "special":
        if (!piece.onlyColor) this.surroundings.approximated("painting outside any box");
        return [];
      default:
        return [];
    }
  }

  private pieceAmongBlocks(piece: Piece): Block[] {
    if (piece.kind === "rule") return isVisible({ height: 0.4, depth: 0, ...piece }) ? [{ type: "thematicBreak" }] : [];
    if (piece.kind === "glue" || piece.kind === "kern")
      return piece.glue.width > 0 ? [{ type: "verticalSpace", points: Math.min(piece.glue.width, 200) }] : [];
    if (piece.kind !== "box") {
      if (piece.kind === "special") this.pieceInLine(piece, false);
      return [];
    }
    const box = { ...piece, shift: 0 };
    if (box.vertical && this.formOf(box) === "plain") return this.passageOf(box);
    const children = this.boxInLine(box);
    if (children.every((node) => node.type === "space")) return [];
    return withoutLoneBox({ type: "paragraph", continued: true, children });
  }

  private formOf(box: TexBox): "plain" | "drawn" | "passage" {
    const { paints, arranged, passage, hasText } = surveyOf(box);
    if (!paints && !arranged) return "plain";
    if (passage === 2) return "passage";
    if (!hasText || (paints && passage === 0)) return "drawn";
    const { width, height, depth } = sizeOf(box, this);
    const isWide = width > 0.9 * this.surroundings.lineWidth();
    return height + depth > TALLEST_DRAWN_PASSAGE || (passage === 1 && isWide) ? "passage" : "drawn";
  }

  /** A frame round paragraphs. It keeps its true look unless it may have to break across pages. */
  private panelOf(box: TexBox, form: "drawn" | "passage"): Phrasing | undefined {
    const { hasBlocks, measure, hasListing, passage } = surveyOf(box);
    if (
      !hasBlocks ||
      (form === "drawn" && Math.max(sizeOf(box, this).width, measure) < 0.6 * this.surroundings.lineWidth())
    )
      return undefined;
    const { drawing, lacking } = drawingOf(box, this, true);
    const panel = asPanel(drawing);
    if (!panel) return undefined;
    for (const what of lacking) this.surroundings.approximated(what);
    if (passage < 2 && !hasListing && panel.heightPoints <= TALLEST_DRAWN_PANEL) return panel;
    const frames = framesOf(panel);
    for (const frame of frames) {
      // Listings and headings have colours of their own, which are meant for a light ground.
      const isPlain = frame.children.every((block) => block.type === "paragraph");
      if (!isPlain && frame.background && isDark(frame.background)) delete frame.background;
      if (!frame.background) darkened(frame.children);
    }
    return { type: "box", children: frames };
  }

  private drawn(box: TexBox): Phrasing[] {
    const { drawing, lacking } = drawingOf(box, this);
    for (const what of lacking) this.surroundings.approximated(what);
    if (drawing.strokes.length + drawing.children.length === 0) return this.space(drawing.widthPoints);
    return [box.border ? asFramedWords(drawing, box) : drawing];
  }

  private boxInLine(box: TexBox): Phrasing[] {
    const form = this.formOf(box);
    const panel = form !== "plain" && this.panelOf(box, form);
    if (panel) return [panel];
    if (form === "passage") return [{ type: "box", children: this.passageOf(box) }];
    const isOneLine =
      !box.vertical ||
      (box.items.length <= 1 &&
        box.items.every((item) => pieceOf(item)) &&
        box.to === undefined &&
        box.baseline !== "axis");
    const isStack = box.vertical && box.items.every((item) => pieceOf(item));
    if (form === "drawn" || (isStack && !isOneLine && surveyOf(box).hasText && surveyOf(box).passage === 0))
      return this.drawn(box);
    if (isStack && !surveyOf(box).hasText) return this.space(sizeOf(box, this).width);
    if (!isOneLine) {
      const width = box.items.map(settingOf).find((setting, index) => setting && !pieceOf(box.items[index]))?.width;
      const baseline = box.baseline === "top" ? undefined : box.baseline ? "middle" : "bottom";
      const children = this.passageOf(box);
      const inLineCode =
        box.baseline === undefined && width === this.surroundings.lineWidth() && asCodeInLine(children);
      return (
        inLineCode || [
          {
            type: "box",
            children,
            ...(baseline && { baseline }),
            ...(width && width < 2000 && { width: { points: width } }),
          },
        ]
      );
    }
    const nodes = this.lineOf(box);
    const isRaised = box.shift && nodes.some(({ type }) => type !== "space");
    return isRaised ? [styled({ raise: rounded(-box.shift!) }, nodes)] : nodes;
  }

  /** The content of a plain box of one line, with spaces that give it its width. */
  private lineOf(box: TexBox): Phrasing[] {
    const items = copied(box.items) as Phrasing[];
    const isNatural = box.to === undefined && !box.spread && box.given?.width === undefined;
    if (box.vertical && isNatural)
      return items.flatMap((item) => {
        const piece = pieceOf(item);
        return piece?.kind === "box" ? this.boxInLine({ ...piece, shift: 0 }) : [];
      });
    if (isNatural) return this.settleLine(items, false);
    // A line as wide as the author's must fit ours.
    if (!box.vertical && (box.to ?? 0) > 0.9 * this.surroundings.lineWidth()) return this.settleLine(items);
    if (packed(box, this).parts.some(({ isStretched, width }) => isStretched && width > 0 && (box.to ?? 1) > 0))
      return this.drawn(box);
    let reached = 0;
    const nodes = packed(box, this).parts.flatMap(({ content, x, width }) => {
      if (
        content.kind === "blocks" ||
        content.kind === "paragraph" ||
        content.kind === "kern" ||
        (content.kind === "glue" && !content.leader)
      )
        return [];
      const gap = this.space(x - reached);
      reached = x + width;
      if (content.kind === "text") return [...gap, ...copied(content.nodes)];
      const piece =
        content.kind === "glue"
          ? { ...content, glue: rigid(width) }
          : box.vertical
            ? { ...content, shift: 0 }
            : content;
      return [...gap, ...this.pieceInLine(piece, false)];
    });
    return [...nodes, ...this.space(sizeOf(box, this).width - reached)];
  }

  /** The box's content as blocks. If it is painted or ruled all round, they get a plain frame. */
  private passageOf(box: TexBox, isFramed = false): Block[] {
    const pieces = box.items.map(pieceOf);
    const hasFrame =
      box.border !== undefined ||
      pieces.some((piece) =>
        piece?.kind === "special"
          ? !piece.onlyColor
          : piece?.kind === "rule" && !box.vertical && isVisible(piece) && piece.height === undefined,
      );
    if (hasFrame && !isFramed) {
      this.surroundings.approximated("the frame round this passage", "note");
      return [division("frame", darkened(this.passageOf(box, true)))];
    }
    const blocks: Block[] = [];
    let line: Phrasing[] = [];
    const endLine = (): void => {
      const children = this.settleLine(line);
      if (children.some((node) => node.type !== "space" && !(node.type === "text" && !node.value.trim())))
        blocks.push(...withoutLoneBox({ type: "paragraph", continued: true, children }));
      line = [];
    };
    copied(box.items).forEach((item, index) => {
      const piece = pieces[index];
      const inner = piece?.kind === "box" ? surveyOf(piece) : undefined;
      const isPart = piece?.kind === "box" && (inner!.passage > 0 || (isFramed && (piece.vertical || inner!.paints)));
      if (isPart) {
        endLine();
        if (inner!.hasText) blocks.push(...this.passageOf(piece, isFramed));
      } else if (isFramed && piece && (piece.kind === "box" ? !inner!.hasText : piece.kind !== "glue" || box.vertical))
        return;
      else if (box.vertical) blocks.push(...this.settleBlocks([item as Block]));
      else line.push(item as Phrasing);
    });
    endLine();
    return blocks;
  }
}

function joinSpaces(nodes: Phrasing[]): Phrasing[] {
  const joined: Phrasing[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.type === "space" && last?.type === "space")
      joined[joined.length - 1] = { ...last, ...node, em: last.em + node.em };
    else joined.push(node);
  }
  return joined.flatMap((node): Phrasing[] =>
    node.type !== "space"
      ? [node]
      : node.fill || Math.abs(node.em) >= SMALLEST_SPACE_IN_EMS
        ? [{ ...node, em: rounded(node.em) }]
        : [],
  );
}
