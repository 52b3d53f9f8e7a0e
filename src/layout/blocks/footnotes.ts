import type { FootnoteDefinition } from "../../document/tree.js";
import { smallerSize } from "../design.js";
import type { Job } from "../job.js";
import { Tag } from "../tag.js";
import { naturalWidth } from "../text/items.js";
import { noteTarget } from "../text/links.js";
import { Composer } from "../text/phrasing.js";
import { pageFrame, setBlocks } from "./blocks.js";
import { Flow, inset, tagged } from "./flow.js";
import { addLabel } from "./lists.js";
import type { Row } from "./row.js";

/** Sets each footnote when it is first asked for. */
export function footnotesOf(job: Job): (identifier: string) => Row[] {
  const done = new Map<string, Row[]>();
  return (identifier) => {
    const node = job.stock.survey.footnotes.get(identifier);
    if (node && !done.has(identifier)) done.set(identifier, setFootnote(job, node));
    return done.get(identifier) ?? [];
  };
}

function setFootnote(job: Job, { identifier, marker = identifier, children }: FootnoteDefinition): Row[] {
  const { em } = job.design;
  const look = job.body.sized(smallerSize(job.design, 2));
  const note = tagged({ ...pageFrame(job), look, hasMargin: false }, "Note");
  const items = new Composer(job, note).text(marker, look.scripted("super")).finish();
  const width = naturalWidth(items) + 0.15 * em;
  const frame = inset(note, Math.max(em, width));
  const flow = new Flow(job);
  flow.space(0.2 * em);
  flow.anchor(noteTarget(identifier));
  addLabel(flow, items, frame, Math.max(frame.left - width, 0), new Tag("Lbl", note.tag));
  setBlocks(flow, children, frame);
  return flow.finish(frame);
}

/** A note that nothing cites is printed on the page where it stands. */
export function setUncitedNote(flow: Flow, { identifier }: FootnoteDefinition): void {
  if (!flow.job.stock.survey.citedFootnotes.has(identifier)) flow.marked().notes.push(identifier);
}
