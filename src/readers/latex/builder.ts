import type { Position } from "unist";
import type { Block, DivisionRole, Paragraph, Phrasing } from "../../document/tree.js";
import type { Engine } from "../../tex/engine.js";
import { Cell } from "../../tex/scopes.js";
import { normalFont, type Font } from "./font.js";
import type { Formula } from "./formula.js";
import { Line } from "./line.js";
import { division, isMarker } from "./nodes.js";

export interface FrameOptions {
  /** By which `close` and `nearest` find it. */
  kind: string;
  /** Its result goes into the line around it, and nothing within can close a frame outside it. */
  isolated?: boolean;
  /** Spaces at its ends count, as in an `\hbox`. */
  keepsSpaces?: boolean;
  formula?: Formula;
  /** Takes the content, once the frame around it is the current one again. */
  onClose: (blocks: Block[], position: Position) => void;
}

export interface Frame extends FrameOptions {
  blocks: Block[];
  line: Line | undefined;
  lineStart: Position | undefined;
  /** Turns the current paragraph into what is added in its place. */
  wrapParagraph: ((blocks: Block[]) => Block) | undefined;
  continued: boolean;
  start: Position;
}

const NODE_COST = 40;

/** Grows the tree. Commands add to the innermost frame, which hands its blocks on as it closes. */
export class Builder {
  readonly font = new Cell<Font>(normalFont);
  /** Set by `\centering` and its like; it counts when a paragraph ends. */
  readonly alignment = new Cell<DivisionRole | undefined>(undefined);
  frame: Frame;
  private readonly outer: Frame[] = [];
  private readonly engine: Engine;
  private readonly mainFile: string;
  private readonly alignedParagraphs = new WeakSet<Block>();

  constructor(engine: Engine, mainFile: string) {
    this.engine = engine;
    this.mainFile = mainFile;
    this.frame = this.newFrame({ kind: "root", isolated: true, onClose() {} });
  }

  get depth(): number {
    return this.outer.length;
  }

  get formula(): Formula | undefined {
    return this.frame.formula;
  }

  get inParagraph(): boolean {
    return this.frame.line?.started === true || this.frame.keepsSpaces === true;
  }

  readonly here = (): Position => {
    const { file, line, column } = this.engine.place;
    const start = { line, column };
    this.engine.spend(NODE_COST);
    return file === this.mainFile ? { start, end: start } : { start, end: start, file };
  };

  /** Adds text as it is typed, in which `--` is a dash. */
  type(typed: string): void {
    const { formula } = this.frame;
    if (formula) formula.symbols(typed);
    else this.line().type(typed, this.font.value);
  }

  /** Adds text exactly as it is. */
  print(value: string): void {
    const { formula } = this.frame;
    if (formula) formula.add({ type: "text", value }, this.font.value);
    else this.line().print(value, this.font.value);
  }

  space(): void {
    if (this.inParagraph && !this.formula) this.line().space(this.font.value);
  }

  /** Adds a node in the current font. */
  inline(node: Phrasing): void {
    const { formula } = this.frame;
    if (formula) formula.add(node, this.font.value);
    else if (node.type === "text") this.print(node.value);
    else this.line().add(node, this.font.value);
  }

  /** Adds nodes that carry their own fonts. */
  place(nodes: Phrasing[]): void {
    for (const node of nodes) (this.frame.formula ?? this.line()).add(node);
  }

  block(node: Block): void {
    if (this.formula) return this.formula.add({ type: "box", children: [node] });
    this.endParagraph();
    node.position ??= this.here();
    this.frame.blocks.push(node);
  }

  /** Adds a block after which the text goes on without an indent, unless an empty line follows. */
  display(...nodes: Block[]): void {
    for (const node of nodes) this.block(node);
    this.frame.continued = true;
  }

  line(): Line {
    const { frame } = this;
    if (frame.line) return frame.line;
    frame.lineStart = this.here();
    return (frame.line = new Line(this.here, frame.keepsSpaces === true));
  }

  endParagraph(): void {
    const { frame } = this;
    const { line, wrapParagraph } = frame;
    if (!line) return;
    frame.line = frame.wrapParagraph = undefined;
    if (!frame.keepsSpaces) {
      line.trimEnd();
      while (line.nodes.at(-1)?.type === "break") line.nodes.pop();
    }
    const node: Paragraph = { type: "paragraph", children: line.nodes, position: this.since(frame.lineStart!) };
    if (frame.continued) node.continued = true;
    if (line.started) frame.continued = false;
    const blocks = frame.keepsSpaces ? [node] : withoutLoneBox(node);
    if (wrapParagraph) frame.blocks.push({ ...wrapParagraph(blocks), position: node.position });
    else if (this.alignment.value && line.started) this.addAligned(blocks, this.alignment.value);
    else frame.blocks.push(...blocks);
  }

  open(options: FrameOptions): void {
    if (this.outer.length >= this.engine.host.limits.nesting) this.engine.overflow("nesting");
    // Where only part of a line can stand, a frame of blocks becomes a box.
    if (!options.isolated && !this.formula) this.endParagraph();
    this.outer.push(this.frame);
    this.frame = this.newFrame(options);
  }

  /** Opens a frame whose content becomes one block. */
  openBlock(kind: string, make: (blocks: Block[]) => Block): void {
    this.open({ kind, onClose: (blocks, position) => this.display({ ...make(blocks), position }) });
    this.frame.continued = true;
  }

  /** How many frames lie outside the innermost one of this kind; -1 if an isolated one hides it. */
  depthOf(kind: string): number {
    for (let depth = this.outer.length; ; depth--) {
      const frame = this.outer[depth] ?? this.frame;
      if (frame.kind === kind) return depth;
      if (frame.isolated) return -1;
    }
  }

  /** Closes the innermost frame of this kind, and those within it. */
  close(kind: string): void {
    const depth = this.depthOf(kind);
    if (depth > 0) this.closeTo(depth - 1);
  }

  closeTo(depth: number): void {
    while (this.outer.length > depth) {
      this.endParagraph();
      const closed = this.frame;
      this.frame = this.outer.pop()!;
      closed.onClose(closed.blocks, this.since(closed.start));
    }
  }

  private since(start: Position): Position {
    const now = this.here();
    return now.file === start.file && now.end.line >= start.start.line ? { ...start, end: now.end } : start;
  }

  private addAligned(blocks: Block[], role: DivisionRole): void {
    const last = this.frame.blocks.at(-1);
    if (last?.type === "division" && last.role === role && this.alignedParagraphs.has(last)) {
      last.children.push(...blocks);
      return;
    }
    const aligned = { ...division(role, blocks), position: blocks[0]?.position };
    this.alignedParagraphs.add(aligned);
    this.frame.blocks.push(aligned);
  }

  private newFrame(options: FrameOptions): Frame {
    const { kind, isolated = false, keepsSpaces = false, formula, onClose } = options;
    return {
      kind,
      isolated,
      keepsSpaces,
      formula,
      onClose,
      blocks: [],
      line: undefined,
      lineStart: undefined,
      wrapParagraph: undefined,
      continued: false,
      start: this.here(),
    };
  }
}

/** A table or a wide minipage that is alone in its paragraph stands as blocks, which may break across pages. */
function withoutLoneBox(node: Paragraph): Block[] {
  if (node.children.length === 0) return [];
  if (!node.children.some((child) => child.type === "box")) return [node];
  const printed = node.children.filter((child) => !isMarker(child) && child.type !== "space");
  const [box] = printed;
  if (printed.length > 1 || box?.type !== "box") return [node];
  if (box.width && ("points" in box.width ? box.width.points < 250 : box.width.fraction < 0.7)) return [node];
  const markers = node.children.filter(isMarker);
  return markers.length > 0 ? [{ ...node, children: markers }, ...box.children] : box.children;
}
