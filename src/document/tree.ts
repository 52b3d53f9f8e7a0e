/**
 * The document tree: mdast, and the nodes that manuals need besides.
 * Fields marked "set by the passes" are filled in by `resolveDocument`; readers leave them out.
 */
import type * as Mdast from "mdast";
import type { Node } from "unist";
import type { blendModes } from "./blend-modes.js";
import type { AuthorDesign, ListDesign, RunningMarks, Typeface } from "./design.js";

export type * from "mdast";
/** Their value is LaTeX with the author's macros expanded. Equation numbers are `\tag`s in it. */
export type { InlineMath, Math as DisplayMath } from "mdast-util-math";

export type Block = Mdast.BlockContent | Mdast.DefinitionContent;
export type Phrasing = Mdast.PhrasingContent;

interface Container<Child> extends Node {
  children: Child[];
}

/** Facts about a whole document. What is printed as its title is a `titleBlock` in the tree. */
export interface Meta {
  /** The package or page, such as `tray`. */
  name?: string;
  /** One line on what it is for: the rest of a man page's NAME. */
  summary?: string;
  title?: string;
  authors?: string[];
  version?: string;
  /** YYYY-MM-DD where the source's date can be understood, else as written. */
  date?: string;
  /** A BCP 47 tag. English when absent. */
  language?: string;
  paper?: "a4" | "letter";
  /** The size of body text, in points. */
  fontSize?: number;
  /** The author's fonts. "serif", "sans" and "mono" replace the built-in families, and styles name the others. */
  typefaces?: Record<string, Typeface>;
  /** Absent when the pages are to have dtxkit's design. */
  design?: AuthorDesign;
  /** Present when the source is itself a man page, with its own NAME section. */
  man?: { section: string; source?: string; manual?: string; aliases?: string[] };
  /** Present when the commands used in code chunks are to be indexed. Names have their backslash. */
  codeIndex?: {
    excluded: string[];
    /** Where the uses of these commands stand, if not under their names. */
    paths?: Record<string, IndexPath[]>;
  };
}

// Blocks

export interface TitleBlock extends Container<TitlePart> {
  type: "titleBlock";
}

export interface TitlePart extends Container<Phrasing> {
  type: "titlePart";
  role: "title" | "subtitle" | "author" | "date";
}

export type HeadingLevel =
  "part" | "chapter" | "section" | "subsection" | "subsubsection" | "paragraph" | "subparagraph";

export type DivisionRole =
  | "abstract" // its first child is the heading paragraph
  | "center"
  | "flushLeft"
  | "flushRight"
  | "indent"
  | "note"
  | "example"
  | "frame"
  | "figure"
  | "table"
  | "bibliography"
  | "columns";

export interface Division extends Container<Block> {
  type: "division";
  role: DivisionRole;
  columns?: number;
  /** Where a "figure" or "table" may go, in LaTeX's letters: h, t, b, p and !. It stays where it is when absent. */
  placement?: string;
  /** A float that is turned on a page of its own. */
  sideways?: boolean;
  /** Of an "indent", in an author's design. */
  spacing?: ListDesign;
  /** For a "frame", which may break across pages: its line's colour, and the colour behind its blocks. `#rrggbb`. */
  color?: string;
  background?: string;
  /** Of a frame's line, in points. With 0 it has none. */
  thickness?: number;
  /** A frame that is the next part of the one before it, as a box's text follows its title. */
  joined?: boolean;
}

/** Marks where the implementation starts or ends. A man page leaves out what lies between. */
export interface AudienceSwitch extends Node {
  type: "audienceSwitch";
  audience: "user" | "implementer";
}

export interface Caption extends Container<Phrasing> {
  type: "caption";
  of: "figure" | "table" | "listing";
  /** Such as "Table 2". */
  label?: string;
  /** Set by the passes. */
  id?: string;
}

export interface DefinitionList extends Container<DefinitionItem> {
  type: "definitionList";
  /** In an author's design. With it, the terms carry their own fonts. */
  spacing?: ListDesign;
}

/** Its terms come first, then its blocks. */
export interface DefinitionItem extends Container<DefinitionTerm | Block> {
  type: "definitionItem";
}

export interface DefinitionTerm extends Container<Phrasing> {
  type: "definitionTerm";
}

/** Text that keeps its spaces and its `break`s, and may change font: alltt, roff's `.nf`. */
export interface Preformatted extends Container<Phrasing> {
  type: "preformatted";
}

export interface DescribedName {
  /** As it is printed: `\foo`, `tabular`, `make-queue`. */
  name: string;
  /** "macro", "environment", "function", "variable", "option" and so on. */
  category: string;
  /** Whether the category is printed beside the name. */
  showCategory?: boolean;
  /** What is then printed for the category, such as "env.". */
  categoryLabel?: string;
  /** What the author prints in the place of the name and its category. It may be nothing. */
  label?: Phrasing[];
  /** l3doc's stars: fully expandable, or not within an f-type argument. */
  expandable?: "full" | "restricted";
  /** The name ends in `TF`, and stands for the `T` and `F` forms too. */
  conditional?: boolean;
  /** Kept out of the index. */
  unindexed?: boolean;
  /** Where it stands in the index, if the source decides that. */
  indexPaths?: IndexPath[];
  /** Set by the passes. */
  id?: string;
}

/** Text about named things. It may start with `syntax` nodes, and may hold others of its kind. */
export interface Described extends Container<Block> {
  type: "described";
  /** The user's description, or the place where the code defines it. */
  role: "description" | "definition";
  /**
   * "margin": names beside the first line, as doc sets them. "ruled": l3doc's block between rules.
   * "synopsis": the leading `syntax` nodes show the names, one for each, and the text is indented.
   */
  layout: "margin" | "ruled" | "synopsis";
  names: DescribedName[];
  added?: string;
  updated?: string;
}

/** How something is called. Lines end at `break`s; `space` nodes indent them. */
export interface Syntax extends Container<Phrasing> {
  type: "syntax";
}

/** Part of the package's code. Lines that start with `%<…>` are guards. */
export interface CodeChunk extends Node {
  type: "codeChunk";
  /** The lines as they are printed, joined by `\n`. */
  value: string;
  /** TeX when absent. */
  lang?: string;
  /** Whether `_` and `:` are letters in command names. */
  expl3?: boolean;
  /** The characters besides a to z that are letters in command names, if not those that `expl3` implies. */
  letters?: string;
  /** The character that starts a command, if not the backslash. */
  escape?: string;
  /** None of its commands is indexed. */
  unindexed?: boolean;
  /** Commands that are not indexed here. */
  excluded?: string[];
  /** The number of its first line, unique in the document. Absent when lines are not numbered. */
  firstLine?: number;
  /** Subtracted from each number before it is printed, where numbering starts again in each file. */
  lineOffset?: number;
  /** What is printed beside each line, if not its number. */
  lineLabels?: string[];
  /** Stands before a line's number in the index, to name its file: "b-". */
  linePrefix?: string;
  /** The guard blocks that are open where it starts, outermost first. */
  guards: string[];
  /** Set by the passes. */
  id?: string;
}

export interface Grammar extends Container<GrammarRule> {
  type: "grammar";
}

export interface GrammarRule extends Container<GrammarAlternative> {
  type: "grammarRule";
  /** The nonterminal, without brackets. A `placeholder` with this text links here. */
  name: string;
  /** `::=` when absent. */
  operator?: string;
  /** Set by the passes. */
  id?: string;
}

export interface GrammarAlternative extends Container<Phrasing> {
  type: "grammarAlternative";
}

export interface ContentsEntry {
  target: string;
  /** 1 for the document's topmost level. */
  depth: number;
  level?: HeadingLevel;
  number?: string;
  title: Phrasing[];
}

/** A table of contents, or a list of floats. Its heading is a node of its own, as for the next two. */
export interface Contents extends Node {
  type: "contents";
  of: "section" | "figure" | "table" | "listing";
  /** Set by the passes. */
  entries?: ContentsEntry[];
}

/** A place that the index or the change history points to: a code line if `line` is set, else a page. */
export interface Locator {
  target: string;
  /** Counted as `CodeChunk.firstLine` counts; `target` is then the chunk. */
  line?: number;
  role: "description" | "definition" | "use";
  /** With no `line`: how many lines into the chunk `target` the place is. */
  row?: number;
  /** Where the range ends that starts here. */
  until?: string;
  /** The role decides when absent. */
  format?: NumberFormat;
}

/** How a number in the index is set. */
export interface NumberFormat {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  before?: string;
  after?: string;
}

/** An entry, its subentry, and so on. */
export type IndexPath = { sortKey: string; term: Phrasing[] }[];

export interface IndexItem {
  term: Phrasing[];
  locators: Locator[];
  see?: Phrasing[];
  remarks?: Phrasing[][];
  items: IndexItem[];
}

export interface Index extends Node {
  type: "index";
  /** Whether commands stand under their modules, as in l3doc. When absent, those with expl3's form do. */
  byModule?: boolean;
  /** It gives pages for the code, even where lines have numbers. */
  byPage?: boolean;
  /** The author's formats, in the place of italics for a description and a line under a definition. */
  formats?: { [Role in Locator["role"]]?: NumberFormat };
  columns?: number;
  /** Set by the passes. A group is a letter, "Symbols" or "Numbers". */
  groups?: { title: string; items: IndexItem[] }[];
}

export interface Release {
  version: string;
  date?: string;
  /** `subject` is the described item that the change stood in. */
  changes: { subject?: string; text: Phrasing[]; target: string }[];
}

export interface ChangeHistory extends Node {
  type: "changeHistory";
  /** The word for changes that have no subject. "General" when absent. */
  general?: string;
  columns?: number;
  /** Set by the passes; oldest first. */
  releases?: Release[];
}

/** Something that dtxkit cannot set, such as a TikZ picture, shown as its source. */
export interface Unsupported extends Node {
  type: "unsupported";
  what: string;
  value: string;
}

export interface PageBreak extends Node {
  type: "pageBreak";
}

export interface VerticalSpace extends Node {
  type: "verticalSpace";
  points: number;
}

// Phrasing

/** Each field that is present replaces the surrounding text's. */
export interface TextStyle {
  family?: "serif" | "sans" | "mono";
  /** One of the document's `typefaces`. It counts while the text is in that typeface's family. */
  typeface?: string;
  weight?: "normal" | "bold";
  shape?: "upright" | "italic" | "slanted" | "smallCaps";
  /** A multiple of the body size. */
  size?: number;
  /** `#rrggbb`, like `background`. */
  color?: string;
  background?: string;
  underline?: boolean;
  framed?: boolean;
  script?: "super" | "sub";
  /** In points, upward. It adds to the surrounding text's. */
  raise?: number;
}

export interface Styled extends Container<Phrasing> {
  type: "styled";
  style: TextStyle;
}

/** A metasyntactic name, printed in italics between angle brackets. */
export interface Placeholder extends Container<Phrasing> {
  type: "placeholder";
  /** The grammar rule of this name. Set by the passes. */
  target?: string;
}

/** A place that references can name. Right after or within a heading, it stands for that heading. */
export interface Anchor extends Node {
  type: "anchor";
  label: string;
  /** What a "number" reference prints. */
  number?: string;
  /** What is numbered, such as "section" or "Table": a "named" reference prints it before the number. */
  kind?: string;
  /** Set by the passes. */
  id?: string;
}

export interface Reference extends Container<Phrasing> {
  type: "reference";
  /** An anchor's label, or else a heading's text or a described name. */
  label: string;
  /**
   * "text" keeps the reader's children; the passes fill in the others.
   * For "page" they give the target's number or title, which writers with pages replace.
   */
  show: "text" | "number" | "named" | "title" | "page";
  /** A missing target is then no fault. */
  optional?: boolean;
  /** The id of the node. Set by the passes, unless it dangles. */
  target?: string;
}

/** A mention of a man page, such as ls(1). Its children are what is printed. */
export interface ManReference extends Container<Phrasing> {
  type: "manReference";
  name: string;
  section: string;
}

export interface IndexEntry extends Node {
  type: "indexEntry";
  path: IndexPath;
  role: Locator["role"];
  /** It points to this code line, counted as `CodeChunk.firstLine` counts, and not to its page. */
  line?: number;
  range?: "start" | "end";
  format?: NumberFormat;
  see?: Phrasing[];
  /** Printed in the place of a number, such as "see also trays". */
  remark?: Phrasing[];
  /** Set by the passes. */
  id?: string;
}

/** A `\changes` entry. It prints nothing where it stands. */
export interface Change extends Node {
  type: "change";
  version: string;
  date: string;
  subject?: string;
  text: Phrasing[];
  /** Set by the passes. */
  id?: string;
}

/** A name that is set specially. `TeX`, `LaTeX` and `LaTeX2ε` are lowered and kerned wherever `value` has them. */
export interface Logo extends Node {
  type: "logo";
  value: string;
}

/** Characters of one of TeX's fonts, such as a dingbat. The font's ligatures and kerns apply between them. */
export interface Glyphs extends Node {
  type: "glyphs";
  /** The name of its TFM file, such as `pzdr`. */
  font: string;
  codes: number[];
  sizePoints: number;
  /** What they are in Unicode, where that is known: for searching, and for formats that have no fonts. */
  text?: string;
}

export interface Space extends Node {
  type: "space";
  /** Negative for a kern that goes back. */
  em: number;
  /** It stretches to fill the line. */
  fill?: boolean;
  /** What a fill is drawn as. */
  leader?: "dots" | "rule";
}

/** A share of the line's width, or a length in points. */
export type Width = { fraction: number } | { points: number };

/** Blocks within a line or a table cell: a minipage, a nested table. */
export interface Box extends Container<Block> {
  type: "box";
  /** As wide as its content when absent. */
  width?: Width;
  /** What stands level with the line around it: its first line when absent, or its middle, or its last line. */
  baseline?: "middle" | "bottom";
}

export interface MarginNote extends Container<Phrasing> {
  type: "marginNote";
}

/** A filled rectangle on the baseline. */
export interface Rule extends Node {
  type: "rule";
  width: Width;
  heightPoints: number;
}

/** The transformation [a, b, c, d, e, f], as in SVG and PDF. */
export type Matrix = [number, number, number, number, number, number];

export interface Gradient {
  kind: "linear" | "radial";
  /** As PDF's `Coords`: x0 y0 x1 y1, or x0 y0 r0 x1 y1 r1. The colours at its ends go on beyond them. */
  coords: number[];
  /** Six numbers, from the gradient's space to the drawing's. */
  matrix: number[];
  /** Offsets rise from 0 to 1. */
  stops: { offset: number; color: string }[];
}

/** A tile that is repeated across the plane. */
export interface Pattern {
  strokes: Omit<Stroke, "pattern">[];
  /** The part of the strokes that shows: x, y, width and height. */
  tile: number[];
  /** From one tile to the next, in x and in y. */
  steps: number[];
  /** Six numbers, from the pattern's space to the drawing's. */
  matrix: number[];
}

/** One of CSS's blend modes, such as "color-dodge". */
export type Blend = (typeof blendModes)[number];

export interface Clip {
  /** As a stroke's. */
  path: string;
  evenOdd?: boolean;
  /** Lets through as much as it is light, in place of the path. It has the coordinates of the drawing around it. */
  fading?: Drawing;
}

/** A path, with its outline or its inside painted. Colours are `#rrggbb`. */
export interface Stroke {
  /** SVG path data in points, with only M, L, Q, C and Z, from the drawing's top left corner. */
  path: string;
  /** With `fill` or `gradient`, 0 means no outline. Without, it means the thinnest line. */
  thickness: number;
  /** Of the outline. The surrounding text's when absent. */
  color?: string;
  /** The inside is painted in `color`, and there is no outline. */
  filled?: boolean;
  fill?: string;
  gradient?: Gradient;
  pattern?: Pattern;
  blend?: Blend;
  evenOdd?: boolean;
  /** Short for a `dash` of [2, 2]. */
  dashed?: boolean;
  dash?: number[];
  dashPhase?: number;
  cap?: "butt" | "round" | "square";
  join?: "miter" | "round" | "bevel";
  /** Of the outline alone. */
  opacity?: number;
  fillOpacity?: number;
  /** Indexes into the drawing's `clips`. It shows only within all of them. */
  clips?: number[];
}

/** Lines and the text among them: a picture, or a box whose shape matters. Its children are labels. */
export interface Drawing extends Container<Phrasing> {
  type: "drawing";
  /** The room that it takes. Ink may reach beyond that. */
  widthPoints: number;
  /** From its top to its foot. */
  heightPoints: number;
  /** How far its foot is below the baseline. */
  depthPoints?: number;
  strokes: Stroke[];
  clips?: Clip[];
  /** It is only a frame or a ground for its labels, which formats that reflow set as text. This is the frame's line. */
  panel?: Pick<Division, "color" | "thickness">;
}

/** How a label's text is broken into lines, as TeX breaks a paragraph. In points. */
export interface LineBreaking {
  width: number;
  /** Between baselines. */
  distance: number;
  align: "justify" | "left" | "center" | "right";
  /** How far a ragged line should fall short at most. Any distance will do when absent. */
  slack?: number;
  /** Of the first line, and of the others. */
  indent?: number;
  hang?: number;
  /** Lines may be very loose. */
  sloppy?: boolean;
  unhyphenated?: boolean;
}

/**
 * Text that does not wrap, unless it has `lines`. `horizontal` and `vertical` say which point of it lies at `x` and `y`.
 * Its styles start from plain body text, in the colour of the text around the drawing.
 */
export interface DrawingLabel extends Container<Phrasing> {
  type: "drawingLabel";
  x: number;
  y: number;
  horizontal: "left" | "center" | "right";
  vertical: "top" | "middle" | "baseline" | "bottom";
  /** Turns or scales it about `x` and `y`. As in SVG, y runs downward. */
  matrix?: [a: number, b: number, c: number, d: number];
  opacity?: number;
  clips?: number[];
  /** It is painted after this many strokes. After all when absent. */
  after?: number;
  lines?: LineBreaking;
  /** Its spaces stretch or shrink until it is this wide. */
  widthPoints?: number;
  blend?: Blend;
  /** It is painted apart, and then laid on as one thing. */
  isolated?: boolean;
  /** In a panel, the colour behind it. */
  ground?: string;
}

export type Track =
  | { kind: "terminal" | "nonterminal" | "comment"; text: string }
  | { kind: "sequence" | "choice"; items: Track[] }
  | { kind: "repeat"; item: Track; separator: Track };

/** A railroad diagram. An empty sequence is a track that passes through nothing. */
export interface Railroad extends Node {
  type: "railroad";
  track: Track;
  /** For a fragment: how it starts and ends. Absent for a whole diagram, which has two "terminus" ends. */
  ends?: [RailEnd, RailEnd];
}

/** A double arrow, a single one, an ellipsis, or the bare line. */
export type RailEnd = "terminus" | "arrow" | "dots" | "plain";

export interface Column {
  /** Set for a column whose text wraps. "fill" shares what the others leave. */
  width?: Width | "fill";
  ruleBefore?: boolean;
  ruleAfter?: boolean;
}

export type TableRule = "light" | "heavy" | "double";

interface BlockNodes {
  titleBlock: TitleBlock;
  division: Division;
  audienceSwitch: AudienceSwitch;
  caption: Caption;
  definitionList: DefinitionList;
  preformatted: Preformatted;
  described: Described;
  syntax: Syntax;
  codeChunk: CodeChunk;
  grammar: Grammar;
  contents: Contents;
  index: Index;
  changeHistory: ChangeHistory;
  unsupported: Unsupported;
  pageBreak: PageBreak;
  verticalSpace: VerticalSpace;
}

interface PhrasingNodes {
  styled: Styled;
  placeholder: Placeholder;
  anchor: Anchor;
  reference: Reference;
  manReference: ManReference;
  indexEntry: IndexEntry;
  change: Change;
  logo: Logo;
  glyphs: Glyphs;
  space: Space;
  box: Box;
  marginNote: MarginNote;
  rule: Rule;
  railroad: Railroad;
  drawing: Drawing;
  drawingLabel: DrawingLabel;
}

declare module "unist" {
  interface Position {
    /** The absolute path of the file, where it is not the root's. */
    file?: string;
  }
}

declare module "mdast" {
  interface BlockContentMap extends BlockNodes {}
  interface PhrasingContentMap extends PhrasingNodes {}
  interface RootContentMap extends BlockNodes, PhrasingNodes {
    titlePart: TitlePart;
    definitionItem: DefinitionItem;
    definitionTerm: DefinitionTerm;
    grammarRule: GrammarRule;
    grammarAlternative: GrammarAlternative;
  }

  interface Root {
    /** The absolute path of the main source. */
    file?: string;
    meta?: Meta;
  }

  /** `depth` is 1 for the topmost level that the document uses, not counting its title. */
  interface Heading {
    /** LaTeX's name for the level, which decides the look. The last two run into their paragraph. */
    level?: HeadingLevel;
    number?: string;
    /** The word before the number, such as "Chapter". */
    prefix?: string;
    /** Kept out of the table of contents. */
    unlisted?: boolean;
    /** For the contents and running heads. */
    shortTitle?: Phrasing[];
    /** What it puts in the heads of an author's design. */
    marks?: RunningMarks;
    /** Set by the passes. */
    id?: string;
  }

  /** A paragraph that holds only anchors, index entries and changes takes no room. */
  interface Paragraph {
    /** It has no first-line indent: it goes on after a list, say. */
    continued?: boolean;
    /** It serves as a heading, and stays close to what follows. */
    leads?: boolean;
  }

  interface List {
    /** In an author's design. */
    spacing?: ListDesign;
  }

  interface ListItem {
    /** Replaces the bullet or number. */
    marker?: Phrasing[];
  }

  interface Code {
    /** Lines are numbered from here. */
    firstLine?: number;
    /** Its size, colours and frame in an author's design. */
    style?: TextStyle;
    /** The points above and below it there, if they are not those of verbatim text. */
    skip?: number;
  }

  interface FootnoteReference {
    /** What is printed. The passes number those that have none. */
    marker?: string;
  }

  /** Definitions are children of the root. */
  interface FootnoteDefinition {
    marker?: string;
  }

  interface Image {
    /** The absolute path, when the image is a file of the project. */
    file?: string;
    width?: Width;
    heightPoints?: number;
    scale?: number;
    /** Of a PDF file, counted from 1. */
    page?: number;
    /** Taken from the left, bottom, right and top, in big points. */
    trim?: [left: number, bottom: number, right: number, top: number];
    /** What is trimmed is hidden. Otherwise it shows outside the image's box. */
    clip?: boolean;
    /** In degrees, anticlockwise. The image is trimmed, then sized, then turned. */
    angle?: number;
  }

  interface Table {
    /** When present, the table has only the rules that it names. Else the writer chooses them. */
    columns?: Column[];
    /** 1 when absent, as in GFM. */
    headRows?: number;
    /** In an author's design, no page ends within it if a page can hold it. */
    unbroken?: boolean;
    /** What the height of its rows is multiplied by there. */
    stretch?: number;
  }

  interface TableRow {
    ruleAbove?: TableRule;
    ruleBelow?: TableRule;
  }

  /** A cell with several paragraphs has a `box` as its only child. */
  interface TableCell {
    columnSpan?: number;
    /** The rows below keep an empty cell in its place. */
    rowSpan?: number;
    align?: Mdast.AlignType;
    /** `#rrggbb`. */
    background?: string;
    /** A rule above this cell alone. */
    ruleAbove?: boolean;
  }
}
