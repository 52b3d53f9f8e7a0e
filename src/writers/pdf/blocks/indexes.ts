import { plainText } from "../../../document/text.js";
import type { ChangeHistory, Index, IndexItem, Locator } from "../../../document/tree.js";
import { colors, sizes } from "../design.js";
import type { Target } from "../file/navigation.js";
import { Tag } from "../file/structure.js";
import type { Job } from "../job.js";
import { breaks } from "../pages/row.js";
import { infinite, kern, leaders, penaltyItem, wordItem, wordSpace, type Item } from "../text/items.js";
import type { Look } from "../text/look.js";
import { Composer, linked } from "../text/phrasing.js";
import { addColumns } from "./divisions.js";
import { Flow, inset, tagged, type Frame } from "./flow.js";

type PageOf = (target: Target) => number | undefined;

/** Sets `contents` in columns, or straight into the flow where there can be none. */
function inColumns(flow: Flow, outer: Frame, count: number, size: number, contents: (flow: Flow, frame: Frame, pageOf: PageOf) => void): void {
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
    const setter = new IndexSetter(column, frame, pageOf);
    for (const { title, items } of groups) {
      setGroupTitle(column, title, frame);
      for (const item of items) setter.item(item, 0);
    }
  });
}

function setGroupTitle(flow: Flow, title: string, frame: Frame): void {
  const { size } = frame.look;
  flow.space(size);
  flow.suggestBreak(breaks.good / 5);
  flow.lines(new Composer(flow.job, frame).text(title, frame.look.emboldened()).finish(), frame, new Tag("P", frame.tag));
  flow.bind(0.2 * size);
}

interface Span {
  first: number;
  last: number;
  locator: Locator;
}

class IndexSetter {
  private readonly job: Job;
  private readonly looks: Record<Locator["role"], Look>;
  private readonly separator: Item[];

  constructor(private readonly flow: Flow, private readonly frame: Frame, private readonly pageOf: PageOf) {
    const { look } = frame;
    this.job = flow.job;
    this.looks = { use: look, description: look.inShape("italic"), definition: look.trimmed({ underline: true }) };
    this.separator = [wordItem(",", look), wordSpace(look)];
  }

  item({ term, locators, see, items: below }: IndexItem, depth: number): void {
    const { look, width } = this.frame;
    const composer = new Composer(this.job, this.frame).add(term, look);
    if (see) composer.text(", ", look).text("see ", look.inShape("italic")).add(see, look);
    const items = composer.finish();
    const spans = this.spans(locators);
    if (spans.length > 0) items.push(leaders(look), penaltyItem(200, look));
    spans.forEach(({ first, last, locator }, index) => {
      const link = locator.line ?? locator.target;
      if (index > 0) items.push(this.separator[0]!, this.separator[1]!);
      const text = first === last ? String(first) : `${first}–${last}`;
      items.push(wordItem(text, this.looks[locator.role].trimmed({ link, untagged: true }, colors.link)));
    });
    const indent = Math.min(depth * look.size, width / 3);
    const turnover = spans.length > 0 ? "right" : "left";
    const start = this.flow.rows.length;
    const shape = { left: this.frame.left, width, look, align: "left", indent, hang: indent + 1.5 * look.size, turnover } as const;
    this.flow.lines(items, this.frame, new Tag("P", this.frame.tag), shape);
    for (const row of this.flow.rows.slice(start + 1)) row.penalty = breaks.poor / 4;
    if (below.length > 0) this.flow.suggestBreak(breaks.poor * 10);
    for (const item of below) this.item(item, depth + 1);
  }

  /** Repeats are dropped, and three or more numbers in a row become a range. */
  private spans(locators: readonly Locator[]): Span[] {
    const spans: Span[] = [];
    const seen = new Set<string>();
    for (const locator of locators) {
      const { line, target, role } = locator;
      const number = line === undefined ? this.pageOf(target) : line - (this.job.survey.chunks.get(target)?.lineOffset ?? 0);
      if (number === undefined) continue;
      if (line === undefined) {
        if (seen.has(role + number)) continue;
        seen.add(role + number);
      }
      const previous = spans[spans.length - 1];
      const before = spans[spans.length - 2];
      if (previous && continues(previous, number, locator)) {
        if (previous.last > previous.first) {
          previous.last = number;
          continue;
        }
        if (before && continues(before, previous.first, previous.locator)) {
          before.last = number;
          spans.pop();
          continue;
        }
      }
      spans.push({ first: number, last: number, locator });
    }
    return spans;
  }
}

function continues({ last, locator }: Span, number: number, next: Locator): boolean {
  return number === last + 1 && locator.role === next.role && (locator.line === undefined) === (next.line === undefined);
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
