import type { AuthorDesign, ListDesign } from "../document/design.js";
import type { Meta } from "../document/tree.js";
import type { Color } from "./color.js";
import type { Survey } from "./survey.js";

export const colors = {
  link: ".07 .24 .52",
  /** Line numbers, running heads and the like. */
  quiet: ".4 .4 .4",
  guard: ".5 .2 .08",
  comment: ".33 .33 .33",
  hairline: ".7 .7 .7",
  tint: ".96 .96 .95",
} satisfies Record<string, Color>;

/** Type sizes as multiples of the body size. */
export const sizes = { tiny: 0.6, note: 0.8, small: 0.9, large: 1.2, larger: 1.44, title: 1.9, huge: 2.3 };

/** The distance between baselines, as a multiple of the type size. */
export const leading = 1.24;

/** The advance of the typewriter face, in ems. */
export const monoWidth = 0.525;

/** The measures of a document's pages, in points. */
export interface Design {
  pageWidth: number;
  pageHeight: number;
  /** PDF's points to one of the layout's, which are TeX's in an author's design. The paper's size is in PDF's. */
  scale: number;
  /** The text block. */
  left: number;
  top: number;
  width: number;
  height: number;
  /** The room for names and notes to the left of the text, without `marginGap`. */
  margin: number;
  marginGap: number;
  /** How far code and tables may reach beyond the right edge of the text. */
  overhang: number;
  /** The size of body text, and the unit of most spaces. */
  em: number;
  /** Whether paragraphs are told apart by an indent, as in LaTeX, or by space. */
  indents: boolean;
  manPage: boolean;
  /** Sizes are as TeX has them: a line is as tall as its ink, and nothing is narrowed or shrunk to fit a page. */
  exact: boolean;
  /** Where there is one, its spaces and styles replace dtxkit's. The text block is then one column. */
  author?: AuthorDesign;
}

const papers = { a4: [595.28, 841.89], letter: [612, 792] } as const;
/** No ink comes closer to the paper's edge. */
const paperEdge = 24;

export function designFor(meta: Meta, paper: "a4" | "letter" | undefined, survey: Survey): Design {
  if (meta.design) return authorsDesign(meta.design, meta.fontSize ?? 10, paper);
  const [pageWidth, pageHeight] = papers[paper ?? meta.paper ?? "a4"];
  const em = bodySize(meta.fontSize ?? 10);
  const manPage = meta.man !== undefined;
  const marginGap = 0.9 * em;
  const wanted = marginWanted(survey, em);
  const width = Math.min((manPage ? 43 : wanted > 0 ? 38 : 39.5) * em, wanted > 0 ? 390 : 450);
  const centred = (pageWidth - width) / 2;
  const left = Math.min(
    Math.max(centred, wanted > 0 ? wanted + marginGap + paperEdge + 12 : 0),
    pageWidth - width - 52,
  );
  const top = 84;
  return {
    pageWidth,
    pageHeight,
    scale: 1,
    left,
    top,
    width,
    height: pageHeight - top - 84,
    margin: left - marginGap - paperEdge,
    marginGap,
    overhang: Math.min(pageWidth - left - width - paperEdge, 4 * em),
    em,
    indents: survey.fromLatex && !manPage,
    manPage,
    exact: false,
  };
}

/** On another paper than the author's, the text block keeps its place about the middle. It never leaves the paper. */
function authorsDesign(author: AuthorDesign, em: number, paper: "a4" | "letter" | undefined): Design {
  const given = author.page;
  const [pageWidth, pageHeight] = paper ? papers[paper] : [given.paperWidth, given.paperHeight];
  const [width, height] = [Math.min(given.width, pageWidth), Math.min(given.height, pageHeight)];
  const within = (start: number, spare: number): number => Math.max(Math.min(start, spare), 0);
  const leftOf = (left: number): number => within(left + (pageWidth - given.paperWidth) / 2, pageWidth - width);
  const [left, evenLeft] = [leftOf(given.left), leftOf(given.evenLeft ?? given.left)];
  const top = within(given.top + (pageHeight - given.paperHeight) / 2, pageHeight - height);
  const { columnGap, topSkip } = given;
  const page = { ...given, left, top, width, height, evenLeft: given.evenLeft === undefined ? undefined : evenLeft };
  const marginGap = Math.max(Math.min(given.marginGap, em), 0.5 * em);
  const pitch = authorsPitch(author, em);
  return {
    pageWidth,
    pageHeight,
    scale: 72 / 72.27,
    left,
    // TeX measures to the first and the last baseline, and a row here has room above and below it.
    top: top + topSkip - 0.72 * pitch,
    height: Math.max(height - topSkip, 0) + pitch,
    width: columnGap === undefined ? width : Math.max((width - columnGap) / 2, width / 4),
    margin: columnGap === undefined ? Math.max(Math.min(left, evenLeft) - marginGap - paperEdge / 2, 0) : 0,
    marginGap,
    overhang:
      columnGap === undefined ? within(pageWidth - Math.max(left, evenLeft) - width - paperEdge / 2, 12 * em) : 0,
    em,
    indents: true,
    manPage: false,
    exact: false,
    author: { ...author, page },
  };
}

/** The distance between the baselines of type of this size. */
export function authorsPitch({ sizes, lineSpread }: AuthorDesign, size: number): number {
  return lineSpread * (sizes.find(([points]) => Math.abs(points - size) < 0.05)?.[1] ?? 1.2 * size);
}

/** One of the author's sizes, counted in steps from the body's. */
export function smallerSize({ author, em }: Design, steps: 1 | 2): number {
  const smaller = author?.sizes.map(([points]) => points).filter((points) => points < em - 0.05);
  return smaller?.sort((one, other) => other - one)[steps - 1] ?? (steps === 1 ? sizes.small : sizes.note) * em;
}

/** For a list that lies within `depth` others. */
export function listAt({ lists }: AuthorDesign, depth: number): ListDesign {
  return lists[depth] ?? lists.at(-1)!;
}

/** For the text in a drawing, whose size must not depend on the page. A share of the line is one of LaTeX's. */
export function exactDesign(bodyPoints: number): Design {
  const em = bodySize(bodyPoints);
  const [width, height] = [34.5 * em, 1e5];
  const margins = { left: 0, top: 0, margin: 0, marginGap: 0, overhang: 0 };
  return {
    pageWidth: width,
    pageHeight: height,
    scale: 1,
    width,
    height,
    ...margins,
    em,
    indents: true,
    manPage: false,
    exact: true,
  };
}

function bodySize(points: number): number {
  return Math.min(Math.max(points, 6), 20);
}

/** Wide enough for all but the longest few of the names. */
function marginWanted({ marginNameLengths, hasMarginNotes }: Survey, em: number): number {
  const lengths = Uint32Array.from(marginNameLengths).sort();
  const typical = lengths[Math.floor(lengths.length * 0.95)] ?? 0;
  return Math.max(typical * monoWidth * sizes.small * em, hasMarginNotes || typical > 0 ? 9 * em : 0);
}
