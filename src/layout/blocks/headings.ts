import { plainText } from "../../document/text.js";
import { quotedTitle } from "../../document/titles.js";
import type { Heading, HeadingLevel, Phrasing, TitleBlock, TitlePart } from "../../document/tree.js";
import { sizes } from "../design.js";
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
  const { em, manPage } = job.design;
  const level = node.level ?? levelsByDepth[node.depth - 1] ?? "subparagraph";
  const [size, above, below] = (manPage && manStyles[node.depth - 1]) || styles[level];
  const look = job.body
    .inFont("serif", true, level === "subparagraph" && !node.level ? "italic" : "upright")
    .sized(size * em);
  if (manPage && frame.hasMargin && node.depth < 3) {
    const left = (node.depth - 1) * 1.5 * em;
    frame = { ...frame, left, width: frame.left + frame.width - left };
  }
  const tag = new Tag(`H${Math.min(node.depth, 6)}`, frame.tag);
  const shape = { ...frame, look, align: frame.align === "justify" ? "left" : frame.align } as const;

  flow.flushRunIn();
  if (flow.aside || flow.labels) flow.settle(frame);
  flow.clears = true;
  flow.space(above * em);
  flow.suggestBreak(level === "chapter" && frame.hasMargin ? breaks.forced : breaks.good * size);
  note(flow, node, level);
  if (level === "chapter") flow.add(strut(3 * em), frame);

  const composer = new Composer(job, frame);
  if (node.number && node.prefix && size >= 2) {
    const smaller = look.sized(sizes.larger * em);
    const label = new Composer(job, frame).text(`${node.prefix} ${node.number}`, smaller).finish();
    flow.lines(label, frame, tag, { ...shape, look: smaller });
    flow.bind(0.6 * em);
  } else if (node.number) {
    composer.text(node.prefix ? `${node.prefix}\xa0${node.number}` : node.number, look);
    composer.space(glue(0.9 * look.size, 0, 0, look, infinite));
  }
  const hang = Math.min(naturalWidth(composer.items), frame.width / 3);
  const items = composer.add(node.children, look).finish();
  if (node.level === "paragraph" || node.level === "subparagraph") {
    flow.runIn = { items: [...items, glue(em, 0.2 * em, 0.1 * em, look)], shape: frame, frame };
    return;
  }
  const start = flow.rows.length;
  flow.lines(items, frame, tag, { ...shape, hang });
  flow.keepTogether(start, 0.5);
  flow.bind(below * em);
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

export function setTitleBlock(flow: Flow, node: TitleBlock, frame: Frame): void {
  const { em, manPage } = flow.job.design;
  // A man page has its name and date in the head and foot.
  const { name = "", man } = flow.job.stock.tree.meta ?? {};
  const repeats = ({ role, children }: TitlePart): boolean =>
    role === "date" || plainText(children).toLowerCase() === `${name}(${man?.section})`.toLowerCase();
  if (manPage && node.children.every(repeats)) return;
  flow.space(2 * em);
  flow.add(strut(2.5 * em), frame);
  const parts = withAuthorsInRows(node.children);
  parts.forEach(({ role, children }, index) => {
    const [size, above] = titleStyles[role];
    const look = frame.look.sized(size * em);
    flow.bind(parts[index - 1]?.role === role ? 0.4 * em : above * em);
    flow.lines(flow.compose(children, frame, look), frame, new Tag("P", frame.tag), {
      ...frame,
      look,
      align: "center",
    });
  });
  flow.space(2.6 * em);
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
