import { remarksOf } from "../../document/index-entries.js";
import { plainText } from "../../document/text.js";
import type { ChangeHistory, Index, IndexItem } from "../../document/tree.js";
import { colors, sizes } from "../design.js";
import { Tag } from "../tag.js";
import { infinite, kern, leaders, penaltyItem } from "../text/items.js";
import { linked } from "../text/links.js";
import { Composer } from "../text/phrasing.js";
import { addColumns } from "./divisions.js";
import { Flow, inset, tagged, type Frame } from "./flow.js";
import { addLocators, spansOf, type Span } from "./locators.js";
import { breaks, type PageOf } from "./row.js";

/** Sets `contents` in columns, or straight into the flow where there can be none. */
function inColumns(
  flow: Flow,
  outer: Frame,
  count: number,
  size: number,
  contents: (flow: Flow, frame: Frame, pageOf: PageOf) => void,
): void {
  const { job } = flow;
  const frame: Frame = { ...outer, look: job.body.sized(size * job.design.em), align: "left", hasMargin: false };
  if (!outer.hasMargin) return contents(flow, frame, () => undefined);
  addColumns(flow, outer, count, (width, pageOf) => {
    const column = new Flow(job);
    const inner = { ...frame, left: 0, width, decor: undefined };
    contents(column, inner, pageOf);
    return column.finish(inner);
  });
}

export function setIndex(flow: Flow, { groups = [], formats = {}, columns }: Index, outer: Frame): void {
  if (groups.length === 0) return;
  const lengths = Uint32Array.from(
    groups.flatMap(({ items }) => items.flatMap((item) => [item, ...item.items])),
    ({ term }) => plainText(term).length,
  ).sort();
  const count = columns ?? ((lengths[Math.floor(0.9 * lengths.length)] ?? 0) > 19 ? 2 : 3);
  inColumns(flow, tagged(outer, "Index"), count, 0.85, (column, frame, pageOf) => {
    const spans = ({ locators }: IndexItem): Span[] => spansOf(locators, formats, flow.job, pageOf);
    for (const { title, items } of groups) {
      setGroupTitle(column, title, frame);
      for (const item of items) setItem(column, item, 0, frame, spans);
    }
  });
}

function setGroupTitle(flow: Flow, title: string, frame: Frame): void {
  const { size } = frame.look;
  flow.space(size);
  flow.suggestBreak(breaks.good / 5);
  flow.lines(
    new Composer(flow.job, frame).text(title, frame.look.emboldened()).finish(),
    frame,
    new Tag("P", frame.tag),
  );
  flow.bind(0.2 * size);
}

function setItem(flow: Flow, item: IndexItem, depth: number, frame: Frame, spans: (item: IndexItem) => Span[]): void {
  const { term, items } = item;
  const { look, left, width } = frame;
  const composer = new Composer(flow.job, frame).add(term, look);
  for (const remark of remarksOf(item)) composer.text(", ", look).add(remark, look);
  const indent = Math.min(depth * look.size, width / 3);
  const hang = indent + 1.5 * look.size;
  const tag = new Tag("P", frame.tag);
  flow.lines(composer.finish(), frame, tag, { left, width, look, align: "left", indent, hang });
  addLocators(flow, spans(item), frame, hang, tag);
  if (items.length > 0) flow.suggestBreak(breaks.poor * 10);
  for (const below of items) setItem(flow, below, depth + 1, frame, spans);
}

export function setChangeHistory(
  flow: Flow,
  { releases = [], general = "General", columns = 2 }: ChangeHistory,
  outer: Frame,
): void {
  if (releases.length === 0) return;
  inColumns(flow, tagged(outer, "Index"), columns, sizes.small, (column, frame) => {
    const { look } = frame;
    const inner = inset(frame, look.size);
    for (const { version, date, changes } of releases) {
      const title = new Composer(column.job, frame).text(version, look.emboldened());
      if (date) title.text(` (${date})`, look.colored(colors.quiet));
      column.space(0.5 * look.size);
      column.lines(title.finish(), frame, new Tag("P", frame.tag));
      column.bind(0);
      changes.forEach(({ subject, text, target }, index) => {
        const composer = new Composer(column.job, inner);
        if (index === 0 || subject !== changes[index - 1]!.subject) {
          if (subject) composer.code(subject, look.mono).text(": ", look);
          else composer.text(`${general}: `, look);
        }
        composer.add(text, look).finish();
        composer.items.push(kern(0, look), leaders(look), penaltyItem(infinite, look));
        const items = composer.pageNumber(target, linked(look, target)).items;
        column.lines(items, inner, new Tag("P", frame.tag), { ...inner, hang: look.size });
      });
    }
  });
}
