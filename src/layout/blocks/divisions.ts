import type { Block, Caption, Division } from "../../document/tree.js";
import { black, colorOf, type Color } from "../color.js";
import { colors, listAt, sizes, smallerSize } from "../design.js";
import { rectanglePath } from "../drawing/path.js";
import { Tag } from "../tag.js";
import { naturalWidth } from "../text/items.js";
import { Composer } from "../text/phrasing.js";
import { setApart, setBlocks } from "./blocks.js";
import { setFloat } from "./floats.js";
import { inset, tagged, type Flow, type Frame } from "./flow.js";
import { breaks, Row, strut, type Decor, type PageOf } from "./row.js";

/** Between a frame and its text, in ems. */
export const framePadding = 0.5;

export function setDivision(flow: Flow, node: Division, frame: Frame): void {
  const { children, role } = node;
  const { size } = frame.look;
  const contents = (inner: Frame): void => setBlocks(flow, children, inner);
  switch (role) {
    case "abstract":
      return setAbstract(flow, children, frame);
    case "center":
      return displayed(flow, flow.around(frame, 0.7 * size), () => contents({ ...frame, align: "center" }));
    case "flushLeft":
      return displayed(flow, flow.around(frame, 0.6 * size), () => contents({ ...frame, align: "left" }));
    case "flushRight":
      return displayed(flow, flow.around(frame, 0.6 * size), () => contents({ ...frame, align: "right" }));
    case "indent":
      if (node.spacing && flow.job.design.author) {
        const { spacing: list } = node;
        const inner = {
          ...inset(frame, Math.max(list.indent, 0)),
          list,
          listDepth: frame.listDepth + 1,
          indents: false,
        };
        return displayed(flow, flow.around(frame, 0, list), () => contents(inner));
      }
      return displayed(flow, flow.around(frame, 0.5 * size), () => contents(inset(frame, 2 * size)));
    case "bibliography":
      return displayed(flow, 0.5 * size, () => contents({ ...frame, indents: false }));
    case "note":
      return setBarred(flow, frame, contents);
    case "example":
      return setFramed(flow, frame, colors.hairline, contents);
    case "frame":
      if (node.joined) flow.bind(0);
      return setFramed(flow, frame, node.color ? colorOf(node.color) : black, contents, node);
    case "columns":
      return setInColumns(flow, node, frame);
    case "figure":
    case "table":
      if (setFloat(flow, node, frame)) return undefined;
      return displayed(flow, 1.2 * size, () => {
        const start = flow.rows.length;
        contents({ ...tagged(frame, "Div"), align: "center" });
        flow.keepTogether(start, flow.job.design.author ? 0.95 : role === "figure" ? 0.6 : 0.35);
      });
  }
}

function displayed(flow: Flow, gap: number, set: () => void): void {
  flow.flushRunIn();
  flow.space(gap);
  flow.afterParagraph = false;
  set();
  flow.afterParagraph = false;
  flow.space(gap);
}

export function setQuotation(flow: Flow, children: readonly Block[], frame: Frame): void {
  const { size } = frame.look;
  const { author } = flow.job.design;
  const list = author && listAt(author, frame.listDepth);
  const indent = list?.indent ?? 2 * size;
  const listDepth = frame.listDepth + (author ? 1 : 0);
  const inner = { ...tagged(inset(frame, indent, indent), "BlockQuote"), indents: false, listDepth, list };
  displayed(flow, flow.around(frame, 0.6 * size, list), () => setBlocks(flow, children, inner));
}

function setAbstract(flow: Flow, children: readonly Block[], frame: Frame): void {
  const { em, author } = flow.job.design;
  const indent = author?.page.columnGap === undefined ? 2.5 * em : 0;
  const inner = { ...inset(frame, indent, indent), look: frame.look.sized(smallerSize(flow.job.design, 1)) };
  displayed(flow, flow.around(frame, 1.4 * em), () => {
    setBlocks(flow, children.slice(0, 1), { ...inner, look: inner.look.emboldened(), align: "center" });
    flow.afterParagraph = false;
    flow.bind((author ? 0.55 : 0.4) * em);
    setBlocks(flow, children.slice(1), inner);
  });
  if (author?.titlePage) flow.suggestBreak(breaks.forced);
}

function setBarred(flow: Flow, frame: Frame, contents: (inner: Frame) => void): void {
  const { size } = frame.look;
  const decor: Decor = {
    outer: frame.decor,
    draw: (canvas, x, top, bottom) => canvas.rectangle(x + frame.left + 1, top, 1.2, bottom - top, colors.hairline),
  };
  displayed(flow, 0.7 * size, () => contents({ ...inset(frame, 1.2 * size), decor, indents: false }));
}

export function setFramed(
  flow: Flow,
  frame: Frame,
  color: Color,
  contents: (inner: Frame) => void,
  { background, thickness = 0.4 }: Pick<Division, "background" | "thickness"> = {},
): void {
  const padding = framePadding * frame.look.size + Math.max(thickness - 0.4, 0);
  const decor: Decor = {
    outer: frame.decor,
    draw(canvas, x, top, bottom) {
      const path = rectanglePath(0, 0, frame.width, bottom - top);
      if (background || thickness > 0)
        canvas.paths(x + frame.left, top, [{ path, thickness, fill: background }], color);
    },
  };
  const inner = { ...inset(frame, padding, padding), decor, indents: false };
  displayed(flow, 1.3 * padding, () => {
    const start = flow.rows.length;
    const { aside, labels, clears } = flow;
    flow.aside = flow.labels = undefined;
    flow.add(strut(0.7 * padding), inner);
    Object.assign(flow, { aside, labels, clears });
    flow.bind(0);
    contents(inner);
    flow.settle(inner);
    flow.bind(0);
    flow.add(Object.assign(strut(0.7 * padding), { x: frame.left, width: flow.measuring ? 0 : frame.width }), inner);
    flow.keepTogether(start, 0.2);
  });
}

function setInColumns(flow: Flow, { children, columns = 2 }: Division, frame: Frame): void {
  const { job } = flow;
  const count = Math.max(1, Math.min(columns, Math.floor(frame.width / (6 * frame.look.size))));
  if (!frame.hasMargin || count === 1) return setBlocks(flow, children, frame);
  addColumns(flow, frame, count, (width) =>
    setApart(job, children, width < 16 * frame.look.size ? { ...frame, align: "left" } : frame, width),
  );
}

/** Adds rows that the page builder pours into `count` columns. `rows` is given their width. */
export function addColumns(
  flow: Flow,
  frame: Frame,
  count: number,
  rows: (width: number, pageOf: PageOf) => Row[],
): void {
  const gap = 1.5 * frame.look.size;
  const pitch = (frame.width + gap) / count;
  const row = new Row(frame.left, frame.width, 0, 0, undefined);
  row.columns = { count, pitch, rows: (pageOf) => rows(pitch - gap, pageOf) };
  displayed(flow, 0.7 * frame.look.size, () => flow.add(row, frame));
}

/** One line is centred, and more are justified. `leads` if it stands above what it names. */
export function setCaption(flow: Flow, node: Caption, frame: Frame, leads: boolean): void {
  const { body, design } = flow.job;
  const { em, author } = design;
  const look = author ? body.styled(author.caption.text, em) : body.sized(sizes.small * em);
  const labelLook = author ? body.styled(author.caption.label, em) : look.emboldened();
  const composer = new Composer(flow.job, frame);
  const separator = node.children.length > 0 ? (author?.caption.separator ?? ": ") : "";
  if (node.label) composer.text(node.label + separator, labelLook);
  const items = composer.add(node.children, look).finish();
  flow.anchor(node.id);
  displayed(flow, (leads ? 1.1 : author ? 0.9 : 0.6) * em, () => {
    const align = naturalWidth(items) <= frame.width ? "center" : "justify";
    flow.lines(items, frame, new Tag("Caption", frame.tag), { ...frame, look, align });
  });
  if (leads) flow.bind(0.4 * em);
}
