import { plainText } from "../../document/text.js";
import type { ChangeHistory, Index, IndexItem } from "../../document/tree.js";
import { colors, sizes } from "../design.js";
import { Tag } from "../tag.js";
import { infinite, kern, leaders, penaltyItem } from "../text/items.js";
import { linked } from "../text/links.js";
import { Composer } from "../text/phrasing.js";
import { addColumns } from "./divisions.js";
import { Flow, inset, tagged, type Frame } from "./flow.js";
import { addLocators, spansOf } from "./locators.js";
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

export function setIndex(flow: Flow, { groups = [] }: Index, outer: Frame): void {
  if (groups.length === 0) return;
  const lengths = Uint32Array.from(
    groups.flatMap(({ items }) => items.flatMap((item) => [item, ...item.items])),
    ({ term }) => plainText(term).length,
  ).sort();
  const count = (lengths[Math.floor(0.9 * lengths.length)] ?? 0) > 19 ? 2 : 3;
  inColumns(flow, tagged(outer, "Index"), count, 0.85, (column, frame, pageOf) => {
    for (const { title, items } of groups) {
      setGroupTitle(column, title, frame);
      for (const item of items) setItem(column, item, 0, frame, pageOf);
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

function setItem(
  flow: Flow,
  { term, locators, see, items }: IndexItem,
  depth: number,
  frame: Frame,
  pageOf: PageOf,
): void {
  const { look, left, width } = frame;
  const composer = new Composer(flow.job, frame).add(term, look);
  if (see) composer.text(", ", look).text("see ", look.inShape("italic")).add(see, look);
  const indent = Math.min(depth * look.size, width / 3);
  const hang = indent + 1.5 * look.size;
  const tag = new Tag("P", frame.tag);
  flow.lines(composer.finish(), frame, tag, { left, width, look, align: "left", indent, hang });
  addLocators(flow, spansOf(locators, flow.job, pageOf), frame, hang, tag);
  if (items.length > 0) flow.suggestBreak(breaks.poor * 10);
  for (const item of items) setItem(flow, item, depth + 1, frame, pageOf);
}

export function setChangeHistory(flow: Flow, { releases = [] }: ChangeHistory, outer: Frame): void {
  if (releases.length === 0) return;
  inColumns(flow, tagged(outer, "Index"), 2, sizes.small, (column, frame) => {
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
          else composer.text("General: ", look);
        }
        composer.add(text, look).finish();
        composer.items.push(kern(0, look), leaders(look), penaltyItem(infinite, look));
        const items = composer.pageNumber(target, linked(look, target)).items;
        column.lines(items, inner, new Tag("P", frame.tag), { ...inner, hang: look.size });
      });
    }
  });
}
