/**
 * What TeX's lists hold besides text: boxes, glue, rules, penalties and specials. Each rides on an ordinary node, so that
 * it can lie in a line or among blocks until `settle` gives it its place in the tree. Lengths are in points.
 */
import type { Block, DivisionRole, Phrasing } from "../../../../document/tree.js";
import type { Size } from "../../../../layout/measurer.js";
import { POINT } from "../../../../tex/display.js";
import { rigid, type Glue } from "../../../../tex/meaning.js";

export type Item = Phrasing | Block;

export interface TexBox {
  kind: "box";
  vertical: boolean;
  items: Item[];
  /** Where a vertical box has its baseline, if not at its last line. */
  baseline?: "top" | "axis";
  to?: number;
  spread?: number;
  /** What was assigned to `\wd`, `\ht` and `\dp`. */
  given?: Partial<Size>;
  /** Down in a line, and to the right among blocks. */
  shift?: number;
  /** Its parts mean nothing but in their places. */
  isLaidOut?: boolean;
  /** It is one of pdfTeX's forms. */
  form?: Form;
  /** What `\fbox` and `\colorbox` put round it. Its size takes that in. */
  border?: Border;
}

export interface Border {
  padding: number;
  thickness: number;
  color?: string | undefined;
  ground?: string | undefined;
}

export interface Form {
  /** It is a transparency group. */
  isGroup: boolean;
  /** What the operator `sh` paints within it. */
  shading?: PdfObject;
}

/** A dictionary in PDF's syntax, and the stream that it has or names. */
export interface PdfObject {
  dictionary: string;
  stream: string;
}

export interface TexGlue {
  kind: "glue" | "kern";
  glue: Glue;
  leader?: TexBox | TexRule;
}

/** A size that is absent runs to the edge of the box around it. */
export interface TexRule extends Partial<Size> {
  kind: "rule";
  color?: string;
}

export interface TexPenalty {
  kind: "penalty";
  value: number;
}

export interface TexSpecial {
  kind: "special";
  /** PDF's operators for painting. */
  operators: string;
  /** It only sets a colour, which text carries by itself. */
  onlyColor?: boolean;
  /** The patterns and the forms of fadings that the operators call, by name. */
  resources?: Map<string, PdfObject | TexBox>;
}

export type Piece = TexBox | TexGlue | TexRule | TexPenalty | TexSpecial;

/** The parameters under which an item joined a vertical box. */
export interface Setting {
  width: number;
  baselineSkip: number;
  lineSkip: number;
  lineSkipLimit: number;
  /** What was assigned to `\prevdepth` just before. */
  depthBefore: number | undefined;
  indent: number;
  /** `\hangindent`, where it holds for all lines but the first. */
  hang: number;
  parSkip: number;
  isSloppy: boolean;
  hyphenates: boolean;
  leftSkip: Glue;
  rightSkip: Glue;
  alignment: DivisionRole | undefined;
}

const PIECE = Symbol("piece");
const SETTING = Symbol("setting");
type Carrier = Item & { [PIECE]?: Piece; [SETTING]?: Setting };

export function pieceOf(item: Item | undefined): Piece | undefined {
  return (item as Carrier | undefined)?.[PIECE];
}

export function settingOf(item: Item): Setting | undefined {
  return (item as Carrier)[SETTING];
}

export function withSetting<Node extends Item>(item: Node, setting: Setting): Node {
  return Object.assign(item, { [SETTING]: setting });
}

export function inLine(piece: Piece): Phrasing {
  const node: Phrasing = { type: "space", em: 0 };
  return Object.assign(node, { [PIECE]: piece });
}

export function amongBlocks(piece: Piece): Block {
  const node: Block = { type: "verticalSpace", points: 0 };
  return Object.assign(node, { [PIECE]: piece });
}

export function kernOf(points: number): TexGlue {
  return { kind: "kern", glue: rigid(points) };
}

/** Glue in scaled points, as glue in points. */
export function inPoints(glue: Glue): Glue {
  return { ...glue, width: glue.width / POINT, stretch: glue.stretch / POINT, shrink: glue.shrink / POINT };
}

/** Copies that can grow and be trimmed. Pieces never change, so they are shared. */
export function copied<Node extends Item>(items: Node[]): Node[] {
  return items.map((item) =>
    "children" in item ? { ...item, children: copied(item.children as Item[]) } : { ...item },
  );
}
