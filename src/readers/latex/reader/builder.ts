import type { Position } from "unist";
import type { Block, DivisionRole, Paragraph, Phrasing } from "../../../document/tree.js";
import { POINT } from "../../../tex/display.js";
import type { Engine } from "../../../tex/engine.js";
import type { Glue } from "../../../tex/meaning.js";
import { parameterCell } from "../../../tex/primitives/parameters.js";
import { Cell } from "../../../tex/scopes.js";
import type { Tokens } from "../../../tex/tokens.js";
import { amongBlocks, inPoints, pieceOf, withSetting, type Item, type Piece, type Setting } from "./boxes/pieces.js";
import { Settler } from "./boxes/settler.js";
import { normalFont, type Font } from "./font.js";
import type { Formula } from "./formula.js";
import { Line } from "./line.js";
import { division, isMarker, withoutLoneBox } from "./nodes.js";
import { placeInProject } from "./places.js";

export interface FrameOptions {
  /** By which `close` and `nearest` find it. */
  kind: string;
  /** Its result goes into the line around it, and nothing within can close a frame outside it. */
  isolated?: boolean;
  /** Spaces at its ends count, as in an `\hbox`. */
  keepsSpaces?: boolean;
  /** It is one of TeX's boxes, and keeps its pieces as they are. */
  isBox?: boolean;
  /** It holds part of a line, so no paragraph starts in it. */
  restricted?: boolean;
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
  /** Its lines are centred or flush right, which those of a minipage within it are not. */
  isAligned: boolean;
  /** It lies within one of TeX's boxes. */
  withinBox: boolean;
  /** What was assigned to `\prevdepth`, in points. */
  depthBefore: number | undefined;
}

const NODE_COST = 40;
const PIECE_COST = 10;

/** Grows the tree. Commands add to the innermost frame, which hands its blocks on as it closes. */
export class Builder {
  readonly font = new Cell<Font>(normalFont);
  /** Set by `\centering` and its like; it counts when a paragraph ends. */
  readonly alignment = new Cell<DivisionRole | undefined>(undefined);
  /** Holds `\everypar`. */
  everyPar = new Cell<Tokens>([]);
  frame: Frame;
  private readonly settler: Settler;
  private readonly execute: (tokens: Tokens) => void;
  private readonly outer: Frame[] = [];
  private readonly engine: Engine;
  private readonly mainFile: string;
  private readonly alignedParagraphs = new WeakSet<Block>();

  constructor(engine: Engine, mainFile: string, settler: Settler, execute: (tokens: Tokens) => void) {
    this.settler = settler;
    this.execute = execute;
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

  /** Whether what prints next starts a paragraph. */
  get isVertical(): boolean {
    return !this.inParagraph && !this.frame.restricted && !this.frame.formula;
  }

  /** The list that TeX would be adding to, if pieces can be taken from its end. */
  get list(): Item[] {
    if (this.formula) return [];
    return this.isVertical ? (this.frame.isBox ? this.frame.blocks : []) : (this.frame.line?.nodes ?? []);
  }

  readonly here = (): Position => {
    const { file, line, column } = placeInProject(this.engine);
    const start = { line, column };
    this.engine.spend(NODE_COST);
    return file === this.mainFile ? { start, end: start } : { start, end: start, file };
  };

  /** Adds text as it is typed, in which `--` is a dash. */
  type(typed: string): void {
    const { formula } = this.frame;
    if (formula) formula.symbols(typed);
    else this.startedLine().type(typed, this.font.value);
  }

  /** Adds text exactly as it is. */
  print(value: string): void {
    const { formula } = this.frame;
    if (formula) formula.add({ type: "text", value }, this.font.value);
    else this.startedLine().print(value, this.font.value);
  }

  space(): void {
    if (this.inParagraph && !this.formula) this.line().space(this.font.value);
  }

  /** Adds a node in the current font. */
  inline(node: Phrasing): void {
    const { formula } = this.frame;
    if (formula) formula.add(node, this.font.value);
    else if (node.type === "text") this.print(node.value);
    else (isMarker(node) ? this.line() : this.startedLine()).add(node, this.font.value);
  }

  /** Adds nodes that carry their own fonts. */
  place(nodes: Phrasing[]): void {
    for (const node of nodes) (this.frame.formula ?? (isMarker(node) ? this.line() : this.startedLine())).add(node);
  }

  /** Adds a piece to the line or among the blocks, by the mode. */
  piece(piece: Piece): void {
    const { frame, settler } = this;
    this.engine.spend(PIECE_COST);
    if (frame.formula?.isEmpty && piece.kind === "box" && frame.withinBox)
      frame.formula.hold(piece, () => settler.settleInMath(piece));
    else if (frame.formula) this.place(settler.settleInMath(piece));
    else if (!this.isVertical) this.line().addPiece(piece);
    else if (frame.isBox) this.block(amongBlocks(piece));
    else for (const block of settler.settleBlocks([amongBlocks(piece)])) this.block(block);
  }

  /** Leaves vertical mode. */
  startedLine(): Line {
    const isNew = this.everyPar.value.length > 0 && this.isVertical;
    this.line().started = true;
    if (isNew) this.execute(this.everyPar.value);
    return this.line();
  }

  block(node: Block): void {
    if (this.formula) return this.formula.add({ type: "box", children: [node] });
    this.endParagraph();
    node.position ??= this.here();
    const piece = pieceOf(node);
    this.frame.blocks.push(
      this.frame.isBox && (!piece || piece.kind === "box") ? withSetting(node, this.setting()) : node,
    );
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
    const children =
      frame.isBox && !wrapParagraph ? line.nodes : this.settler.settleLine(line.nodes, !frame.keepsSpaces);
    const node: Paragraph = { type: "paragraph", children, position: this.since(frame.lineStart!) };
    if (frame.continued) node.continued = true;
    if (line.started) frame.continued = false;
    if (frame.isBox && !wrapParagraph) {
      if (children.length > 0)
        frame.blocks.push(frame.keepsSpaces ? node : withSetting(node, this.setting(!node.continued)));
      const hang = parameterCell(this.engine, "hangindent", "dimension");
      if (hang.value !== 0 && !frame.keepsSpaces) this.engine.set(hang, 0);
      return;
    }
    this.heedNoInterlineSkip();
    let blocks = frame.keepsSpaces ? [node] : withoutLoneBox(node);
    const isMinipage = blocks[0] !== node && children.some((child) => child.type === "box" && child.width);
    if (isMinipage && (frame.isAligned || this.alignment.value)) blocks = [division("flushLeft", blocks)];
    if (wrapParagraph) this.block({ ...wrapParagraph(blocks), position: node.position });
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

  /** The parameters for what joins a vertical box now. */
  setting(indents = false): Setting {
    const { frame, engine } = this;
    const length = (name: string): number => parameterCell(engine, name, "dimension").value / POINT;
    const glue = (name: string): Glue => inPoints(parameterCell(engine, name, "glue").value);
    const integer = (name: string): number => parameterCell(engine, name, "integer").value;
    const { depthBefore } = frame;
    frame.depthBefore = undefined;
    return {
      width: length("hsize"),
      baselineSkip: glue("baselineskip").width,
      lineSkip: glue("lineskip").width,
      lineSkipLimit: length("lineskiplimit"),
      depthBefore,
      indent: indents ? length("parindent") : 0,
      hang: integer("hangafter") === 1 ? Math.max(0, length("hangindent")) : 0,
      parSkip: glue("parskip").width,
      isSloppy: integer("tolerance") > 1000,
      hyphenates: integer("hyphenpenalty") < 10_000,
      leftSkip: glue("leftskip"),
      rightSkip: glue("rightskip"),
      alignment: this.alignment.value,
    };
  }

  /** The page's layout leaves a point between a picture and what follows, which `\nointerlineskip` takes back. */
  private heedNoInterlineSkip(): void {
    const { frame } = this;
    const last = frame.blocks.at(-1);
    if (frame.depthBefore === -1000 && last?.type === "verticalSpace" && last.points >= 1) last.points--;
    frame.depthBefore = undefined;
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
    const {
      kind,
      isolated = false,
      keepsSpaces = false,
      isBox = false,
      restricted = false,
      formula,
      onClose,
    } = options;
    return {
      kind,
      isolated,
      keepsSpaces,
      isBox,
      restricted,
      withinBox: isBox || (kind !== "root" && this.frame.withinBox),
      isAligned: false,
      depthBefore: undefined,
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
