import { plainText } from "../../document/text.js";
import type { Box, MarginNote, Phrasing, Width } from "../../document/tree.js";
import { setApart } from "../blocks/blocks.js";
import { framePadding } from "../blocks/divisions.js";
import { measureBlocks, unbounded } from "../blocks/measure.js";
import { widthOf } from "../blocks/row.js";
import { sideBySide, slices, Stack } from "../blocks/stack.js";
import { sizes } from "../design.js";
import { axis } from "../math/style.js";
import { Tag } from "../tag.js";
import type { Look } from "./look.js";
import { setParagraph } from "./paragraph.js";
import { Composer } from "./phrasing.js";

/** A share is of the line, or of the text block while the line is only being measured. */
export function resolveWidth(width: Width, { job, frame }: Pick<Composer, "job" | "frame">): number {
  if (job.design.exact && "points" in width) return Math.max(width.points, 0);
  const line = frame.width > unbounded / 2 ? job.design.width : frame.width;
  return Math.max(Math.min("points" in width ? width.points : width.fraction * line, line), 0);
}

/** Boxes that were meant to stand side by side, in a wider line than this, are narrowed until they do. */
export function scaleForBoxes(nodes: readonly Phrasing[], composer: Composer): number {
  const widths = nodes.flatMap((node) =>
    node.type === "box" && node.width ? [resolveWidth(node.width, composer)] : [],
  );
  if (
    composer.job.design.exact ||
    widths.length < 2 ||
    plainText(nodes.filter(({ type }) => type !== "box")).trim() !== ""
  )
    return 1;
  const { width, look } = composer.frame;
  const scale = (width - widths.length * 0.5 * look.size) / widths.reduce((sum, each) => sum + each);
  return scale > 0.75 && scale < 1 ? scale : 1;
}

/** A box that is too tall for a page is cut into lines of its own. */
export function addBox(composer: Composer, node: Box, look: Look): void {
  const { job } = composer;
  const isPanel = look.trim?.framed === true || look.trim?.background !== undefined;
  const frame = isPanel ? { ...composer.frame, width: composer.frame.width - 0.5 * look.size } : composer.frame;
  const padding = isPanel ? 0.15 * look.size : 0;
  const inner = isPanel ? look.trimmed({ framed: false, background: undefined }) : look;
  // A frame goes around a box's width, as in TeX.
  const [first] = node.children;
  const border =
    node.children.length === 1 && first?.type === "division" && first.role === "frame"
      ? 2 * framePadding * look.size
      : 0;
  const width =
    node.width && job.design.exact
      ? resolveWidth(node.width, composer) + border
      : node.width
        ? Math.max(
            Math.min(resolveWidth(node.width, { job, frame }) * composer.boxScale + border, frame.width),
            look.size,
          )
        : Math.min(measureBlocks(job, node.children, look).natural, frame.width);
  const rows = setApart(
    job,
    node.children,
    { ...frame, look: inner, align: width < 18 * look.size && !job.design.exact ? "left" : "justify" },
    width,
  );
  const whole = new Stack(rows);
  const stacks =
    whole.height < 0.6 * job.design.height ? [whole] : slices(rows, 5 * job.design.em).map((slice) => new Stack(slice));
  stacks.forEach((stack, index) => {
    if (index > 0) composer.break(look);
    const baselines = { middle: stack.height / 2 + axis * look.size, bottom: stack.baselines.at(-1) ?? 0 };
    const baseline = node.baseline && rows.length > 1 ? baselines[node.baseline] : stack.firstBaseline;
    const row = sideBySide([stack], () => 0, node.width ? width : widthOf(rows), baseline);
    const { ascent, depth, marks, content } = row;
    composer.inset(
      { width: row.width, ascent: ascent + padding, depth: depth + padding, marks, draw: content!.draw },
      look,
    );
  });
}

export function addMarginNote(composer: Composer, node: MarginNote, look: Look): void {
  const { job, frame } = composer;
  const { em, margin, marginGap } = job.design;
  const small = job.body.sized(sizes.small * em);
  if (!frame.hasMargin || margin < 3 * em) {
    composer.text(" [", small).add(node.children, small).text("] ", small);
    return;
  }
  const inner = { ...frame, left: -marginGap - margin, width: margin, look: small, hasMargin: false };
  const note = new Composer(job, inner);
  // A box in a note was measured for TeX's margin, and takes all of this one.
  note.boxScale = job.design.width / em;
  const items = note.add(node.children, small).finish();
  const rows = setParagraph(items, { ...inner, align: "right" }, job.stock.hyphenator);
  const tag = new Tag("Note", frame.tag);
  for (const row of rows) Object.assign(row, { tag, followsLine: true });
  composer.mark(look, rows);
}
