import type { ListDesign } from "../../document/design.js";
import type { DefinitionItem, DefinitionList, List, ListItem } from "../../document/tree.js";
import { listAt } from "../design.js";
import { Tag } from "../tag.js";
import { glue, kinds, naturalWidth, type Item } from "../text/items.js";
import { lineRow } from "../text/paragraph.js";
import { Composer } from "../text/phrasing.js";
import { setBlocks } from "./blocks.js";
import { inset, tagged, type Flow, type Frame } from "./flow.js";

const bullets = ["•", "–", "∗", "·"];

/** Puts items on the baseline of the next row, starting at `x`. */
export function addLabel(flow: Flow, items: Item[], frame: Frame, x: number, tag: Tag): void {
  const row = lineRow(
    items.filter(({ kind }) => kind !== kinds.penalty),
    frame.look,
    naturalWidth(items),
  );
  if (row.aside) flow.addAside(row.aside);
  flow.labels = [...(flow.labels ?? []), Object.assign(row, { x, tag })];
}

export function setList(flow: Flow, node: List, outer: Frame): void {
  const { size } = outer.look;
  const frame = tagged(outer, "L");
  const markers = node.children.map((item, index) => markerOf(flow, node, item, index, frame));
  const separation = 0.5 * size;
  const widest = markers
    .map(naturalWidth)
    .reduce((most, width) => (width < 6 * size ? Math.max(most, width) : most), 0);
  const { author } = flow.job.design;
  const design = author
    ? (node.spacing ?? listAt(author, frame.listDepth))
    : frame.look.exact
      ? node.spacing
      : undefined;
  const body = {
    ...inset(frame, Math.max(design?.indent ?? 2 * size, widest + separation)),
    indents: false,
    listDepth: frame.listDepth + 1,
    list: design,
  };
  const isLoose = node.spread === true || flow.job.design.indents;
  const around = flow.around(frame, (frame.listDepth === 0 ? 0.6 : 0.3) * size, design);
  const between = design ? design.betweenItems + design.betweenParagraphs : (isLoose ? 0.4 : 0.15) * size;
  flow.flushRunIn();
  flow.space(around);
  node.children.forEach((item, index) => {
    const marker = markers[index]!;
    const width = naturalWidth(marker);
    const tag = new Tag("LI", frame.tag);
    const inner = { ...body, tag: new Tag("LBody", tag) };
    if (index > 0) flow.space(between);
    if (width + separation <= body.left - frame.left + 0.01) {
      addLabel(flow, marker, frame, body.left - separation - width, new Tag("Lbl", tag));
    } else runIn(flow, marker, frame, inner);
    flow.afterParagraph = false;
    setBlocks(flow, item.children, inner);
    flow.settle(inner);
  });
  flow.afterParagraph = false;
  flow.space(around);
}

function markerOf(flow: Flow, list: List, item: ListItem, index: number, frame: Frame): Item[] {
  if (item.marker) return flow.compose(item.marker, frame);
  let text = list.ordered ? `${(list.start ?? 1) + index}.` : bullets[frame.listDepth % bullets.length]!;
  if (typeof item.checked === "boolean") text = `${list.ordered ? `${text} ` : ""}${item.checked ? "☑" : "☐"}`;
  return new Composer(flow.job, frame).text(text, frame.look.inShape("upright")).finish();
}

/** Starts the next paragraph with `items`, at the left edge of `frame`. Its other lines stand in `body`. */
function runIn(flow: Flow, items: Item[], frame: Frame, body: Frame): void {
  const { look } = frame;
  const shape = { ...frame, hang: body.left - frame.left };
  flow.runIn = { items: [...items, glue(0.6 * look.size, 0.1 * look.size, 0, look)], shape, frame: body };
}

export function setDefinitionList(flow: Flow, node: DefinitionList, outer: Frame): void {
  const { size } = outer.look;
  const frame = tagged(outer, "L");
  flow.flushRunIn();
  const { author } = flow.job.design;
  const design = author && (node.spacing ?? listAt(author, frame.listDepth));
  flow.space(flow.around(frame, 0, design));
  for (const item of node.children) {
    flow.space(design ? design.betweenItems + design.betweenParagraphs : 0.55 * size);
    setDefinition(flow, item, frame, design, design === node.spacing && design !== undefined);
  }
  flow.afterParagraph = false;
  flow.space(flow.around(frame, 0.6 * size, design));
}

/** LaTeX runs a term into its text. Elsewhere, as in man pages, a short one hangs and a long one has its own line. */
function setDefinition(
  flow: Flow,
  node: DefinitionItem,
  frame: Frame,
  list: ListDesign | undefined,
  hasFonts: boolean,
): void {
  const { indents, manPage } = flow.job.design;
  const { size } = frame.look;
  const tag = new Tag("LI", frame.tag);
  const label = new Tag("Lbl", tag);
  const indent = list ? Math.max(list.indent, 0) : (indents ? 2 : 3) * size;
  const listDepth = frame.listDepth + (list ? 1 : 0);
  const body = { ...inset(frame, indent), indents: false, listDepth, list, tag: new Tag("LBody", tag) };
  const terms = node.children.filter((child) => child.type === "definitionTerm");
  terms.forEach((term, index) => {
    // A man page chooses its own fonts for a term, if it has any.
    const isStyled = hasFonts || (manPage && term.children.some(({ type }) => type !== "text"));
    const items = flow.compose(term.children, frame, isStyled ? frame.look : frame.look.emboldened());
    const isLast = index === terms.length - 1;
    const hangs = indents ? naturalWidth(items) <= (list?.termWidth ?? -1) + 0.5 : true;
    if (isLast && hangs && naturalWidth(items) + (list ? 0 : 0.5 * size) <= body.left - frame.left)
      addLabel(flow, items, frame, frame.left, label);
    else if (isLast && indents) runIn(flow, items, frame, body);
    else {
      flow.lines(items, frame, label, { ...frame, align: "left", hang: size });
      flow.bind(0);
    }
  });
  flow.afterParagraph = false;
  setBlocks(
    flow,
    node.children.filter((child) => child.type !== "definitionTerm"),
    body,
  );
  flow.settle(body);
}
