import type { Contents, ContentsEntry } from "../../document/tree.js";
import { Tag } from "../tag.js";
import { fill, glue, infinite, kern, leaders, naturalWidth } from "../text/items.js";
import { linked } from "../text/links.js";
import type { Look } from "../text/look.js";
import { lineRow } from "../text/paragraph.js";
import { Composer } from "../text/phrasing.js";
import { inset, tagged, type Flow, type Frame } from "./flow.js";
import { breaks } from "./row.js";

export function setContents(flow: Flow, { entries = [], of }: Contents, outer: Frame): void {
  const frame = tagged(outer, "TOC");
  const { size } = frame.look;
  const { author } = flow.job.design;
  const hasLevels = of === "section" && (author !== undefined || entries.some(({ depth }) => depth > 1));
  const isMain = ({ depth, level }: ContentsEntry): boolean => hasLevels && (depth === 1 || level === "chapter");
  const lookOf = (entry: ContentsEntry): Look =>
    isMain(entry) ? frame.look.inFont(author?.headings.section?.style.family ?? frame.look.family, true) : frame.look;
  // The numbers of each level get a column as wide as the widest of them, and the next level starts under the titles.
  const columns: number[] = [];
  for (const entry of entries) {
    const width = entry.number ? lookOf(entry).widthOf(entry.number) + 0.8 * size : 0;
    columns[entry.depth] = Math.min(Math.max(columns[entry.depth] ?? 0, width), 6 * size);
  }
  const hasParts = entries.some(({ level }) => level === "part");
  const indentOf = (depth: number): number =>
    columns.slice(hasParts ? 2 : 1, depth).reduce((sum, width) => sum + Math.max(width, 1.2 * size), 0);

  flow.flushRunIn();
  entries.forEach((entry, index) => {
    const start = flow.rows.length;
    if (isMain(entry)) flow.space((entry.level === "part" ? 1.2 : author ? 1 : 0.6) * size);
    else if (!hasLevels) flow.space(0.15 * size);
    if (entry.depth > (entries[index - 1]?.depth ?? Infinity)) flow.suggestBreak(breaks.poor * 10);
    setEntry(
      flow,
      entry,
      inset({ ...frame, look: lookOf(entry) }, indentOf(entry.depth)),
      columns[entry.depth]!,
      !isMain(entry),
    );
    flow.keepTogether(start, 0.2);
  });
  flow.space(1.2 * size);
}

function setEntry(
  flow: Flow,
  { number, title, target }: ContentsEntry,
  frame: Frame,
  column: number,
  dotted: boolean,
): void {
  const { job } = flow;
  const look = job.design.author?.links.internal ? linked(frame.look, target) : frame.look.trimmed({ link: target });
  const numberWidth = 2.2 * look.size;
  const composer = new Composer(job, frame);
  if (number) {
    composer.text(number, look);
    composer.space(glue(Math.max(column - naturalWidth(composer.items), 0.4 * look.size), 0, 0, look, infinite));
  }
  const items = composer.add(title, look).finish();
  items.push(dotted ? leaders(look) : glue(0, fill, 0, look, infinite), kern(0, look));
  const width = frame.width - numberWidth;
  flow.lines(items, frame, new Tag("TOCI", frame.tag), {
    ...frame,
    width,
    align: "left",
    hang: number ? column : look.size,
  });

  const last = flow.rows.at(-1)!;
  const page = lineRow(
    new Composer(job, frame).pageNumber(target, linked(frame.look, target)).finish(),
    look,
    numberWidth,
    1,
  );
  const text = last.content!;
  last.content = {
    draw(canvas, x, y) {
      text.draw(canvas, x, y);
      page.content!.draw(canvas, x - last.x + frame.left + width, y);
    },
  };
}
