/** How an author wants the pages to look. Lengths are in TeX's points, unless they are said to be otherwise. */
import type { HeadingLevel, Phrasing, TextStyle, TitlePart } from "./tree.js";

/** A font for a range of sizes. */
export interface FontCut {
  /** A TFM name such as `ec-lmr10`, or the name of an OpenType or TrueType file with its ending. */
  font: string;
  /** It serves the sizes below this one that no earlier cut serves. */
  below?: number;
  scale?: number;
}

export type FontShape = `${NonNullable<TextStyle["weight"]>} ${NonNullable<TextStyle["shape"]>}`;

/** The fonts of one family. */
export interface Typeface {
  /** The built-in family that stands in for it. */
  family: NonNullable<TextStyle["family"]>;
  shapes: Partial<Record<FontShape, FontCut[]>>;
}

/** How a short text, such as a heading, is set. */
export interface Lettering {
  style: TextStyle;
  align?: "center" | "right";
  capitals?: boolean;
}

export interface HeadingDesign extends Lettering {
  above: number;
  /** For a heading that runs into its paragraph, the space after it. */
  below: number;
  runsIn?: boolean;
  indent?: number;
  /** The paragraph after it is indented like any other. */
  indentsNext?: boolean;
  opensPage?: boolean;
}

export interface ListDesign {
  indent: number;
  /** These three are LaTeX's `\topsep`, `\itemsep` and `\parsep`. */
  around: number;
  betweenItems: number;
  betweenParagraphs: number;
  /** A term no wider than this hangs before its text. */
  termWidth?: number;
}

/** Characters that stand, in a head or foot, for what differs from page to page. */
export const PAGE_FIELDS = { page: "\ue000", leftMark: "\ue001", rightMark: "\ue002", lastPage: "\ue003" } as const;

/** A head or a foot. */
export interface Band {
  left: Phrasing[];
  center: Phrasing[];
  right: Phrasing[];
  /** The thickness of the line between it and the text. */
  rule?: number;
}

export interface PageStyle {
  head: Band;
  foot: Band;
}

export const NUMBERINGS = ["arabic", "roman", "Roman", "alph", "Alph"] as const;

/** What LaTeX's `\markboth` and `\pagenumbering` set. */
export interface RunningMarks {
  left?: string;
  right?: string;
  /** The pages are counted from 1 again, in this style. */
  numbering?: (typeof NUMBERINGS)[number];
}

export interface FloatRules {
  /** The most floats at the top of a page, at its foot, and on it. */
  topCount: number;
  bottomCount: number;
  totalCount: number;
  /** Shares of the page's height: the most for floats at the top and the foot, the least for text and for a page of floats. */
  topShare: number;
  bottomShare: number;
  textShare: number;
  pageShare: number;
}

export interface PageFrame {
  /** In PDF's points. */
  paperWidth: number;
  paperHeight: number;
  /** The text block, from the paper's top left corner. */
  left: number;
  top: number;
  width: number;
  height: number;
  /** Present when the pages have two sides. */
  evenLeft?: number;
  /** Present when the pages have two columns. */
  columnGap?: number;
  columnRule?: number;
  /** From the top of the text block to its first baseline. */
  topSkip: number;
  /** From the head's baseline to the text block, and from that to the foot's baseline. */
  headGap: number;
  footGap: number;
  marginGap: number;
}

export interface AuthorDesign {
  page: PageFrame;
  /** The class's type sizes, each with the distance between its baselines. */
  sizes: [points: number, baselineSkip: number][];
  lineSpread: number;
  paragraphIndent: number;
  paragraphSkip: number;
  /** Above and below a displayed formula. */
  displaySkip: number;
  /** Above and below verbatim or centred text, outside lists. */
  blockSkip: number;
  /** By depth. */
  lists: ListDesign[];
  headings: Partial<Record<HeadingLevel, HeadingDesign>>;
  title: Partial<Record<TitlePart["role"], Lettering>>;
  /** Added to the space above the title. */
  titleDrop: number;
  /** The title has a page of its own, and so has the abstract. */
  titlePage?: boolean;
  /** A chapter starts on a right-hand page. */
  opensRight?: boolean;
  /** The last lines of full pages are level. */
  flushBottom?: boolean;
  caption: { label: TextStyle; separator: string; text: TextStyle };
  /** `#rrggbb`, or "text" for the colour of the surrounding text. dtxkit's when absent. */
  links: { internal?: string; external?: string };
  floats: FloatRules;
  /** For the first page, for those that open a chapter, and for the others. */
  pageStyles: { first: PageStyle; opening: PageStyle; odd: PageStyle; even: PageStyle };
  /** Until a heading sets others. */
  marks: RunningMarks;
}
