import type { Code, CodeChunk, TextStyle, Unsupported } from "../../document/tree.js";
import { black, colorOf } from "../color.js";
import { authorsPitch, colors, leading, sizes, smallerSize } from "../design.js";
import { rectanglePath } from "../drawing/path.js";
import { Tag } from "../tag.js";
import { expandTabs, printable } from "../text/characters.js";
import { CodeLine, wrap, type Listing } from "./code-line.js";
import { setFramed } from "./divisions.js";
import { inset, type Flow, type Frame } from "./flow.js";
import { rowId } from "./locators.js";
import { Row, type Decor } from "./row.js";

const usualColumns = 80;
const panelPadding = 2.5;
const strandedLine = 3000;
/** A wrapped line is cut into rows of this many lines, between which the page may break. */
const linesInRow = 8;

export function setCodeChunk(flow: Flow, node: CodeChunk, frame: Frame): void {
  flow.anchor(node.id);
  const first = node.firstLine === undefined ? undefined : node.firstLine - (node.lineOffset ?? 0);
  const gutter = first === undefined ? 0 : gutterFor(flow.job.stock.survey.lastLineNumber + 50, frame);
  setListing(flow, node.value, inset(frame, gutter), first, node, 0.35 * flow.job.design.em);
}

export function setCode(flow: Flow, node: Code, frame: Frame): void {
  if (node.value === "") return;
  const { firstLine } = node;
  const { style = {}, skip }: Partial<Code> = flow.job.design.author ? node : {};
  const panel = panelOf(style, frame);
  const gap = skip === undefined ? flow.around(frame, 0.6 * flow.job.design.em) : skip + flow.paragraphSkip(frame);
  const gutter = firstLine === undefined ? 0 : gutterFor(firstLine + node.value.length / 20, frame);
  const inner = { ...inset(frame, gutter), decor: panel ?? frame.decor };
  setListing(flow, node.value, inner, firstLine, undefined, gap + (panel ? panelPadding : 0), style);
}

/** As in listings, the frame and the background lie outside the text. */
function panelOf({ framed, background }: TextStyle, { left, width, decor }: Frame): Decor | undefined {
  if (!framed && !background) return undefined;
  return {
    outer: decor,
    draw(canvas, x, top, bottom) {
      const path = rectanglePath(
        -panelPadding,
        -panelPadding,
        width + 2 * panelPadding,
        bottom - top + 2 * panelPadding,
      );
      canvas.paths(x + left, top, [{ path, thickness: framed ? 0.4 : 0, fill: background }], black);
    },
  };
}

export function setUnsupported(flow: Flow, node: Unsupported, frame: Frame): void {
  setFramed(flow, frame, colors.hairline, (inner) => {
    const look = frame.look
      .inShape("italic")
      .sized(sizes.note * frame.look.size)
      .colored(colors.quiet);
    const items = flow.compose([{ type: "text", value: `${node.what}, shown as its source:` }], inner, look);
    flow.lines(items, inner, new Tag("P", inner.tag), { ...inner, look, align: "left" });
    flow.bind(2);
    setCode(flow, { type: "code", value: node.value }, inner);
  });
}

/** For a narrow box, where tabs that LaTeX takes for single spaces would fill the line. */
function withoutCommonIndent(lines: string[]): string[] {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return indent >= 8 ? lines.map((line) => line.slice(indent)) : lines;
}

function gutterFor(lastNumber: number, { look }: Frame): number {
  return (String(Math.round(lastNumber)).length * 0.5 * sizes.tiny + 0.5) * look.size;
}

function setListing(
  flow: Flow,
  value: string,
  frame: Frame,
  first: number | undefined,
  chunk: CodeChunk | undefined,
  gap: number,
  style: TextStyle = {},
): void {
  const { job } = flow;
  const { em, overhang, author } = job.design;
  const monoWidth = job.body.mono.face.spaceWidth / 1000;
  const isAscii = !/[^ -~\n]/.test(value);
  let lines = isAscii
    ? value.split("\n")
    : printable(value)
        .split("\n")
        .map((line) => expandTabs(line).replace(/[\s\xad\u200b]/g, " "));
  const room = frame.width + (frame.hasMargin && !frame.decor ? overhang : 0);
  let size = Math.min(author && !chunk ? em : smallerSize(job.design, 1), frame.look.size);
  if (author && style.size) size = style.size * em;
  const authorsDistance = author && authorsPitch(author, size);
  let { left } = frame;
  if (chunk && frame.hasMargin && !frame.decor) {
    // Larger body text must not make every full line of code wrap.
    size = Math.max(Math.min(size, room / (usualColumns * monoWidth)), Math.min(size, 8.8));
  } else if (!chunk) {
    // An example is indented if it has room, and set a little smaller if that saves it from wrapping.
    if (author && !frame.hasMargin) lines = withoutCommonIndent(lines);
    const longest = lines.reduce((most, line) => Math.max(most, line.length), 0) * monoWidth;
    if (longest * size > room && longest * size * 0.85 <= room) size = room / longest - 0.001;
    const isIndented = first !== undefined || lines.every((line) => line === "" || line[0] === " ");
    if (!isIndented && !author && frame.hasMargin && longest * size + 1.5 * em <= room) left += 1.5 * em;
  }
  const look = job.body.mono.sized(size).colored(author && style.color ? colorOf(style.color) : frame.look.color);
  const listing: Listing = { job, look, numberLook: job.body.sized(sizes.tiny * em).colored(colors.quiet), chunk };
  const pitch = authorsDistance ?? (leading - 0.03) * size;
  const tag = new Tag("Code", new Tag("P", frame.tag));
  const widthOf = (text: string): number =>
    isAscii && look.face.monospaced ? (text.length * look.face.spaceWidth * size) / 1000 : look.widthOf(text);

  flow.flushRunIn();
  flow.space(gap);
  const start = flow.rows.length;
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at]!;
    const width = widthOf(text);
    const parts = width > room + 0.01 ? wrap(text, look, room) : undefined;
    for (let part = 0; part < (parts?.length ?? 1); part += linesInRow) {
      const shown = parts?.slice(part, part + linesInRow);
      const content = new CodeLine(
        listing,
        text,
        part === 0 && first !== undefined ? (chunk?.lineLabels?.[at] ?? first + at) : undefined,
        shown,
        pitch,
      );
      const row = new Row(left, Math.min(width, room), 0.72 * pitch, ((shown?.length ?? 1) - 0.72) * pitch, content);
      if (chunk?.firstLine !== undefined && part === 0) row.line = chunk.firstLine + at;
      if (chunk?.id && at > 0 && part === 0 && job.stock.survey.indexesByPage)
        row.marked().anchors.push(rowId(chunk.id, at));
      if (at > 0) row.penalty = at === 1 || at === lines.length - 1 ? strandedLine : 30;
      flow.add(row, frame, tag);
    }
    if (flow.measuring) flow.minimumWidth = Math.max(flow.minimumWidth, left + Math.min(width, 20 * em));
  }
  if (!chunk && !author) flow.keepTogether(start, 0.13);
  flow.space(chunk ? 0.6 * em : gap);
}
