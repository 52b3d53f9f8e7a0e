import type { Phrasing } from "../../document/tree.js";
import { Flow } from "../blocks/flow.js";
import { measuringFrame } from "../blocks/measure.js";
import { sideBySide, Stack } from "../blocks/stack.js";
import { nowhere, transformedArea, union } from "../drawing/geometry.js";
import type { Job } from "../job.js";
import type { Tag } from "../tag.js";
import { infinite, kinds, naturalWidth, type Inset, type Item } from "./items.js";
import { Line } from "./line.js";
import type { Look } from "./look.js";
import { lineRow } from "./paragraph.js";
import { Composer } from "./phrasing.js";

/** How far the spaces of a line may stretch and shrink. */
export interface Give {
  stretch: number;
  shrink: number;
}

/** Sets phrasing as TeX sets an `\hbox`. Only a `break` starts another line, below the first. `job` is exact. */
export function setUnbroken(job: Job, nodes: readonly Phrasing[], look: Look, tag: Tag, room?: number): Inset & Give {
  const frame = { ...measuringFrame(job, look), tag };
  const { items } = new Composer(job, frame).keepingSpace().add(nodes, look);
  const lines: Item[][] = [[]];
  for (const item of items) {
    if (item.penalty <= -infinite) lines.push([]);
    else if (item.kind !== kinds.penalty) lines.at(-1)!.push(item);
  }
  const flow = new Flow(job);
  for (const line of lines) {
    const row = lineRow(line, look, naturalWidth(line), 0, false, lines.length > 1);
    if (room !== undefined) Object.assign(row, { width: room, content: new Line(line, room, 0, true, false) });
    flow.add(row, frame, tag);
  }
  const stack = new Stack(flow.rows);
  const width = flow.rows.reduce((most, row) => Math.max(most, row.width), -Infinity);
  const { ascent, depth, marks, content } = sideBySide([stack], () => 0, width, stack.firstBaseline);
  let [x, ink] = [0, nowhere];
  for (const {
    inset,
    width: advance,
    look: { rise },
  } of lines[0]!) {
    if (inset?.ink) ink = union(ink, transformedArea(inset.ink, [1, 0, 0, 1, x, -rise]));
    x += advance;
    // After a kern, text may lie outside the line.
    ink = union(ink, { left: x, right: x, top: -ascent, bottom: depth });
  }
  const total = (side: keyof Give): number => lines[0]!.reduce((sum, item) => sum + item[side], 0);
  return { width, ascent, depth, ink, stretch: total("stretch"), shrink: total("shrink"), marks, draw: content!.draw };
}
