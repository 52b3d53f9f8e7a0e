/** A paragraph within a box, broken and spaced as TeX would, whatever the design of the page. */
import type { LineBreaking, Phrasing } from "../../document/tree.js";
import { Flow } from "../blocks/flow.js";
import { measuringFrame } from "../blocks/measure.js";
import { sideBySide, Stack } from "../blocks/stack.js";
import type { Job } from "../job.js";
import type { Tag } from "../tag.js";
import { withWordBreaks } from "./division.js";
import { fill, glue, infinite, kinds, type Inset, type Item } from "./items.js";
import { firstFitBreaks, lineStart, optimalBreaks, type Measure } from "./line-breaker.js";
import { Line } from "./line.js";
import type { Look } from "./look.js";
import { alignments, lineItems, lineRow } from "./paragraph.js";
import { Composer } from "./phrasing.js";

/** It stands on its first line. `lastDepth` is that of its last. `job` is exact. */
export function setBoxParagraph(
  job: Job,
  nodes: readonly Phrasing[],
  breaking: LineBreaking,
  look: Look,
  tag: Tag,
): Inset & { lastDepth: number } {
  const { width, distance, align, indent = 0, hang = 0 } = breaking;
  const frame = { ...measuringFrame(job, look), tag };
  const measure = { first: width - indent, rest: width - hang, plain: true, evensLast: align === "center" };
  const [items, positions] = chooseBreaks(job, new Composer(job, frame).add(nodes, look).finish(), measure, breaking);
  const flow = new Flow(job);
  let start = 0;
  for (const end of positions) {
    const [line, ending] = [lineItems(items, start, end), items[end]];
    const isForced = !ending || ending.penalty <= -infinite;
    const left = start === 0 ? indent : hang;
    const row = lineRow(line, look, width - left);
    const endsWord = isForced || ending.kind !== kinds.penalty;
    row.content = new Line(line, width - left, alignments[align], align === "justify" && !isForced, endsWord);
    flow.add(Object.assign(row, { x: left, baselineSkip: Math.max(distance, 0.001) }), frame, tag);
    start = lineStart(items, end);
  }
  const stack = new Stack(flow.rows);
  const { ascent, depth, marks, content } = sideBySide([stack], () => 0, width, stack.firstBaseline);
  return { width, ascent, depth, marks, lastDepth: flow.rows.at(-1)!.depth, draw: content!.draw };
}

/** TeX's three passes. Where all fail, a line runs over. */
function chooseBreaks(
  job: Job,
  given: Item[],
  measure: Measure,
  { align, slack, sloppy, unhyphenated }: LineBreaking,
): [items: Item[], positions: number[]] {
  const stiff = (item: Item): Item =>
    item.kind === kinds.glue && item.stretch < fill ? glue(item.width, 0, 0, item.look, item.penalty) : item;
  const items = slack === undefined ? given : given.map(stiff);
  const spare = align === "justify" ? 0 : (slack ?? fill);
  const whole = optimalBreaks(items, measure, 100, spare);
  if (whole) return [items, spare === fill ? firstFitBreaks(items, measure) : whole];
  // TeX leaves a paragraph's first word whole.
  const divided = [
    ...items.slice(0, 1),
    ...withWordBreaks(items.slice(1), unhyphenated ? undefined : job.stock.hyphenator),
  ];
  const tolerance = sloppy ? 9999 : 200;
  const positions =
    optimalBreaks(divided, measure, tolerance, spare) ??
    optimalBreaks(divided, measure, 9999, spare + 3 * job.design.em) ??
    firstFitBreaks(divided, measure);
  return [divided, positions];
}
