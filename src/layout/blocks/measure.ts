import type { Nodes } from "../../document/tree.js";
import type { Job } from "../job.js";
import { widthOf } from "./row.js";
import type { Look } from "../text/look.js";
import { pageFrame, setBlocks } from "./blocks.js";
import { Flow, type Frame } from "./flow.js";

/** The width in which nothing has to break. */
export const unbounded = 1e5;

export interface Extent {
  /** With no line broken. */
  natural: number;
  /** With every line broken that can be. */
  minimum: number;
}

export function measuringFrame(job: Job, look: Look): Frame {
  return { ...pageFrame(job), width: unbounded, look, align: "left", hasMargin: false, indents: false };
}

/** Remembered, or tables within tables would take exponential time. */
export function measureBlocks(job: Job, nodes: readonly Nodes[], look: Look): Extent {
  let extent = job.extents.get(nodes);
  if (extent) return extent;
  const frame = measuringFrame(job, look);
  const flow = new Flow(job, true);
  setBlocks(flow, nodes, frame);
  const natural = widthOf(flow.finish(frame).filter(({ width }) => width < unbounded / 2));
  extent = { natural, minimum: Math.min(flow.minimumWidth, natural) };
  job.extents.set(nodes, extent);
  return extent;
}
