import { shownCategory } from "../../document/names.js";
import type { Described, DescribedName, Syntax } from "../../document/tree.js";
import { black } from "../color.js";
import { colors, sizes } from "../design.js";
import type { Job } from "../job.js";
import { Tag } from "../tag.js";
import { fill, glue, infinite, kern, naturalWidth, type Item } from "../text/items.js";
import { linked } from "../text/links.js";
import type { Look } from "../text/look.js";
import { setParagraph } from "../text/paragraph.js";
import { Composer } from "../text/phrasing.js";
import { setBlocks } from "./blocks.js";
import { inset, type Flow, type Frame } from "./flow.js";
import { breaks, heightOf, Row, ruleRow, widthOf } from "./row.js";
import { Stack } from "./stack.js";
import { setSyntax } from "./syntax.js";

/** Names are shrunk this far at most to fit the margin. Longer ones stand above the text. */
const smallestNames = 0.8;

export function setDescribed(flow: Flow, node: Described, frame: Frame): void {
  const { em } = flow.job.design;
  const gap = (node.layout === "ruled" ? 1.3 : node.layout === "synopsis" ? 0.9 : 0.7) * em;
  flow.flushRunIn();
  if (!flow.aside) {
    flow.space(node.layout === "margin" && node.role === "description" && node.children.length === 0 ? 0.4 * em : gap);
    flow.suggestBreak(breaks.good / 2);
  }
  flow.afterParagraph = false;
  if (node.layout === "synopsis") setSynopsis(flow, node, frame);
  else {
    addNames(flow, node, frame);
    setBlocks(flow, node.children, frame);
  }
  // Names without a text of their own belong beside what follows.
  if (node.children.length === 0 && node.layout === "margin") return;
  flow.settle(frame);
  flow.afterParagraph = false;
  flow.space(gap);
}

function addNames(flow: Flow, node: Described, frame: Frame): void {
  if (node.names.length === 0) return;
  const { job } = flow;
  const { em, margin, marginGap } = job.design;
  const tag = Object.assign(new Tag("P", frame.tag), { node });
  const compose = (size: number): Item[][] =>
    node.names.map((name, index) =>
      nameItems(job, frame, job.body.mono.sized(size), name, node.names[index - 1], node),
    );
  const widest = (lines: Item[][]): number => lines.reduce((most, line) => Math.max(most, naturalWidth(line)), 0);
  let size = sizes.small * em;
  let lines = compose(size);
  const scale = margin / widest(lines);
  const inMargin = frame.hasMargin && scale >= smallestNames;
  if (inMargin && scale < 1) lines = compose((size *= scale - 0.001));
  const look = job.body.sized(Math.max(size, 0.85 * em));
  const dates = datesOf(job, node, frame);
  const width = Math.min(Math.max(widest(lines), widest(dates)), frame.width + (frame.hasMargin ? margin : 0));
  const left = inMargin ? -marginGap - width : frame.hasMargin ? -marginGap - margin : frame.left;
  const set = (items: Item[], align: "left" | "right", lineLook: Look): Row[] =>
    setParagraph(items, { left, width, look: lineLook, align }, undefined).map((row) => Object.assign(row, { tag }));

  let rows = lines.flatMap((items, index) => {
    const named = set(items, node.layout === "ruled" || !inMargin ? "left" : "right", look);
    const { id } = node.names[index]!;
    if (id) named[0]!.marked().anchors.push(id);
    return named;
  });
  if (node.layout === "ruled") rows = betweenRules(rows, left, width);
  const dateRows = dates.flatMap((items) => set(items, "right", job.body.sized(0.7 * em)));
  if (dateRows[0]) dateRows[0].before = 2.5;
  rows.push(...dateRows);

  flow.clears = true;
  if (inMargin) {
    for (const row of rows) row.followsLine = node.role === "description" && node.layout === "margin";
    flow.addAside(rows);
    return;
  }
  const start = flow.rows.length;
  if (flow.aside) flow.settle(frame);
  flow.clears = true;
  for (const row of rows) {
    flow.space(row.before);
    flow.add(row, frame, row.tag);
  }
  flow.keepTogether(start, 0.25);
  flow.bind(0.2 * em);
}

/** The upper rule joins the first name's row, so that the name stands on the text's baseline. */
function betweenRules(rows: Row[], left: number, width: number): Row[] {
  const top = new Stack([ruleRow(left, width, 0.7, black), Object.assign(rows[0]!, { before: 1.5 })]);
  const ascent = top.baselines[1]!;
  const first = new Row(0, widthOf(top.rows), ascent, heightOf(top.rows) - ascent, {
    draw: (canvas, x, y) => top.draw(canvas, x, y - ascent),
  });
  top.hoistMarks(first);
  return [first, ...rows.slice(1), Object.assign(ruleRow(left, width, 0.7, black), { before: 1.5 })];
}

function nameItems(
  job: Job,
  frame: Frame,
  look: Look,
  described: DescribedName,
  previous: DescribedName | undefined,
  node: Described,
): Item[] {
  const { name, conditional, expandable, label } = described;
  const composer = new Composer(job, frame);
  // A definition links to the description, and a description, less loudly, to the definition.
  const other = (node.role === "definition" ? job.stock.survey.descriptions : job.stock.survey.commands).get(name);
  if (other && other !== described.id)
    look = node.role === "definition" ? linked(look, other) : look.trimmed({ link: other });
  if (label)
    return composer.add(label, job.body.sized(look.size).colored(look.color).trimmed({ link: other })).finish();
  const hasBranches = conditional === true && name.endsWith("TF");
  const shown = hasBranches ? name.slice(0, -2) : name;
  // As l3doc does, dim the part that a variant shares with the name above it.
  const stem = name.slice(0, name.lastIndexOf(":") + 1);
  const shared = node.layout === "ruled" && stem !== "" && previous?.name.startsWith(stem) ? stem.length : 0;
  if (shared > 0) composer.code(shown.slice(0, shared), look.colored(colors.quiet));
  composer.code(shown.slice(shared), look);
  if (hasBranches) composer.code("TF", look.inShape("italic").trimmed({ underline: true }));
  const note = job.body.sized(look.size * 0.9);
  const category = shownCategory(described);
  if (category) composer.text(" (", note).text(category, note.inShape("italic")).text(")", note);
  if (expandable) {
    composer.push(kern(0, look)).space(glue(0.4 * look.size, node.layout === "ruled" ? fill : 0, 0, look, infinite));
    composer.text(expandable === "full" ? "★" : "☆", job.body.sized(0.72 * look.size));
  }
  return composer.finish();
}

function datesOf(job: Job, { added, updated }: Described, frame: Frame): Item[][] {
  if (!added && !updated) return [];
  const look = job.body.sized(0.7 * job.design.em);
  return [added && `New: ${added}`, updated && `Updated: ${updated}`].flatMap((text) =>
    text ? [new Composer(job, frame).text(text, look).finish()] : [],
  );
}

function setSynopsis(flow: Flow, node: Described, frame: Frame): void {
  const { job } = flow;
  const { em } = job.design;
  const firstOther = node.children.findIndex(({ type }) => type !== "syntax");
  const leading = node.children.slice(0, firstOther < 0 ? undefined : firstOther) as Syntax[];
  const start = flow.rows.length;
  flow.clears = true;
  for (let at = 0; at < Math.max(leading.length, node.names.length); at++) {
    const name = node.names[at];
    flow.anchor(name?.id);
    if (at >= leading.length && leading.length > 0) continue;
    const syntax = leading[at] ?? { type: "syntax", children: [{ type: "inlineCode", value: name!.name }] };
    if (at > 0) flow.bind(0);
    setSyntax(flow, syntax, frame, name && shownCategory(name));
  }
  for (const items of datesOf(job, node, frame)) {
    flow.bind(0);
    flow.lines(items, frame, new Tag("P", frame.tag), { ...frame, align: "right" });
  }
  flow.keepTogether(start, 0.25);
  flow.bind(0.25 * em);
  setBlocks(flow, node.children.slice(leading.length), { ...inset(frame, 2 * em), indents: false });
}
