import type { HeadingDesign, Lettering } from "../../document/design.js";
import { plainText } from "../../document/text.js";
import { quotedTitle } from "../../document/titles.js";
import type { Heading, HeadingLevel, Nodes, Phrasing, TitleBlock, TitlePart } from "../../document/tree.js";
import { sizes, type Design } from "../design.js";
import { Tag } from "../tag.js";
import { glue, infinite, naturalWidth } from "../text/items.js";
import { Composer } from "../text/phrasing.js";
import type { Flow, Frame } from "./flow.js";
import { breaks, strut } from "./row.js";

/** The type size and the space above and below, in ems. */
type Style = readonly [size: number, above: number, below: number];

const styles: Record<HeadingLevel, Style> = {
  part: [2, 3, 1.6],
  chapter: [2, 0, 2.6],
  section: [sizes.larger, 2.1, 0.85],
  subsection: [sizes.large, 1.7, 0.6],
  subsubsection: [1, 1.4, 0.45],
  paragraph: [1, 1.1, 0.25],
  subparagraph: [1, 0.8, 0.25],
};
const manStyles: Style[] = [
  [1.1, 1.4, 0.3],
  [1, 1, 0.25],
];
const levelsByDepth: HeadingLevel[] = ["section", "subsection", "subsubsection", "paragraph"];

export function setHeading(flow: Flow, node: Heading, frame: Frame): void {
  const { job } = flow;
  const { em, manPage, author } = job.design;
  const level = node.level ?? levelsByDepth[node.depth - 1] ?? "subparagraph";
  const own = author?.headings[level];
  const design = own ?? usualDesign(node, level, job.design);
  const look = job.body.styled(design.style, em);
  const paragraphSkip = flow.paragraphSkip(frame);
  const indent = Math.min(design.indent ?? 0, frame.width / 3);
  if (manPage && frame.hasMargin && node.depth < 3) {
    const left = (node.depth - 1) * 1.5 * em;
    frame = { ...frame, left, width: frame.left + frame.width - left };
  }
  const tag = new Tag(`H${Math.min(node.depth, 6)}`, frame.tag);
  const left = frame.left + Math.max(indent, frame.hasMargin ? -job.design.margin : 0);
  const align = design.align ?? (frame.align === "justify" ? "left" : frame.align);
  const shape = { left, width: frame.left + frame.width - left, look, align } as const;

  flow.flushRunIn();
  if (flow.aside || flow.labels) flow.settle(frame);
  flow.clears = true;
  flow.space(design.above + paragraphSkip);
  flow.suggestBreak(design.opensPage && frame.hasMargin ? breaks.forced : (breaks.good * look.size) / em);
  if (author && (node.marks || design.opensPage))
    flow.marked().running = [{ ...node.marks, opensChapter: design.opensPage }];
  note(flow, node, level);
  if (design.opensPage) {
    flow.add(strut(own ? own.above : 3 * em), frame);
    flow.keep();
  }

  const composer = new Composer(job, frame);
  if (node.number && node.prefix && (level === "part" || design.opensPage)) {
    const smaller = look.sized(own ? look.size / (level === "part" ? 1.44 : 1.2) : sizes.larger * em);
    const label = new Composer(job, frame).text(`${node.prefix} ${node.number}`, smaller).finish();
    flow.lines(label, frame, tag, { ...shape, look: smaller });
    flow.bind(own && level === "chapter" ? 20 : 0.6 * em);
  } else if (node.number) {
    composer.text(node.prefix ? `${node.prefix}\xa0${node.number}` : node.number, look);
    composer.space(glue((own ? 1.1 : 0.9) * look.size, 0, 0, look, infinite));
  }
  const hang = Math.min(naturalWidth(composer.items), frame.width / 3);
  const items = composer.add(lettered(node.children, design), look).finish();
  if (design.runsIn) {
    const space = glue(own ? design.below : em, 0.2 * em, 0.1 * em, look);
    flow.runIn = { items: [...items, space], shape: { ...frame, indent: Math.max(indent, 0) }, frame };
    return;
  }
  const start = flow.rows.length;
  flow.lines(items, frame, tag, { ...shape, hang: align === "left" || !own ? hang : 0 });
  flow.keepTogether(start, 0.5);
  flow.bind(design.below + paragraphSkip);
  flow.startsFlush = !design.indentsNext;
}

function usualDesign(node: Heading, level: HeadingLevel, { em, manPage }: Design): HeadingDesign {
  const [size, above, below] = (manPage && manStyles[node.depth - 1]) || styles[level];
  const shape = level === "subparagraph" && !node.level ? "italic" : "upright";
  const runsIn = node.level === "paragraph" || node.level === "subparagraph";
  return {
    style: { weight: "bold", shape, size },
    above: above * em,
    below: below * em,
    runsIn,
    opensPage: level === "chapter",
  };
}

/** Code and formulas keep their case. */
function lettered<Node extends Nodes>(nodes: Node[], lettering: Lettering | undefined): Node[] {
  if (!lettering?.capitals) return nodes;
  return nodes.map((node) =>
    node.type === "text"
      ? { ...node, value: node.value.toUpperCase() }
      : "children" in node
        ? { ...node, children: lettered<Nodes>(node.children, lettering) }
        : node,
  );
}

/** Enters the heading in the outline, and in the running heads if it starts a main division. */
function note(flow: Flow, node: Heading, level: HeadingLevel): void {
  if (!node.id) return;
  flow.anchor(node.id);
  if (node.level === "paragraph" || node.level === "subparagraph") return;
  const text = plainText(quotedTitle(node.shortTitle ?? node.children))
    .replace(/\s+/g, " ")
    .trim();
  const title = node.number ? `${node.number} ${text}` : text;
  const isMain = node.depth === 1 || level === "chapter" || level === "section";
  flow.marked().headings.push({ title, depth: node.depth, target: node.id, runningHead: isMain ? title : undefined });
}

const titleStyles: Record<TitlePart["role"], readonly [size: number, above: number]> = {
  title: [sizes.title, 0],
  subtitle: [1.3, 0.7],
  author: [sizes.large, 1.5],
  date: [1.1, 1],
};

/** The space above each part in the standard classes, in ems. */
const authorsTitleGaps: Record<TitlePart["role"], number> = { title: 0, subtitle: 0.5, author: 1.3, date: 0.9 };

export function setTitleBlock(flow: Flow, node: TitleBlock, outer: Frame): void {
  const { em, manPage, author, height } = flow.job.design;
  const spans = author?.page.columnGap !== undefined && outer.hasMargin && flow.rows.length === 0;
  const frame = spans ? { ...outer, width: author.page.width } : outer;
  const hasPage = author?.titlePage === true && frame.hasMargin;
  // A man page has its name and date in the head and foot.
  const { name = "", man } = flow.job.stock.tree.meta ?? {};
  const repeats = ({ role, children }: TitlePart): boolean =>
    role === "date" || plainText(children).toLowerCase() === `${name}(${man?.section})`.toLowerCase();
  if (manPage && node.children.every(repeats)) return;
  flow.space(2 * em);
  if (hasPage) flow.suggestBreak(breaks.forced);
  flow.add(strut(hasPage ? 0.3 * height : author ? Math.max(2 * em + 17 + author.titleDrop, 0) : 2.5 * em), frame);
  const parts = withAuthorsInRows(node.children);
  parts.forEach(({ role, children }, index) => {
    const [size, above] = titleStyles[role];
    const own = author?.title[role];
    const look = frame.look.styled(own?.style ?? { size }, em);
    flow.bind((parts[index - 1]?.role === role ? 0.4 : own ? authorsTitleGaps[role] : above) * em);
    const items = flow.compose(lettered(children, own), frame, look);
    flow.lines(items, frame, new Tag("P", frame.tag), {
      ...frame,
      look,
      align: own ? (own.align ?? "left") : "center",
    });
  });
  if (spans) for (const row of flow.rows) row.spans = true;
  if (hasPage) flow.suggestBreak(breaks.forced);
  flow.space(author ? 1.5 * em + flow.around(frame, 0) : 2.6 * em);
  flow.startsFlush = true;
}

/** Authors who are only a name each stand side by side, and no name is divided. */
function withAuthorsInRows(parts: readonly TitlePart[]): readonly TitlePart[] {
  const authors = parts.filter(({ role }) => role === "author");
  const isName = ({ children }: TitlePart): boolean =>
    plainText(children).length < 30 && !children.some(({ type }) => type === "break");
  if (authors.length < 2 || !authors.every(isName)) return parts;
  const whole = (node: Phrasing): Phrasing =>
    node.type === "text" ? { ...node, value: node.value.replace(/\s+/g, "\xa0") } : node;
  const children = authors.flatMap((author): Phrasing[] => [{ type: "space", em: 2 }, ...author.children.map(whole)]);
  const row = { ...authors[0]!, children: children.slice(1) };
  return parts.flatMap((part) => (part === authors[0] ? [row] : part.role === "author" ? [] : [part]));
}
