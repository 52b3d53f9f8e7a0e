import type { Grammar, Preformatted, Syntax } from "../../document/tree.js";
import { sizes } from "../design.js";
import { Tag } from "../tag.js";
import { fill, glue, infinite, kern, naturalWidth, type Item } from "../text/items.js";
import { Composer } from "../text/phrasing.js";
import { inset, type Flow, type Frame } from "./flow.js";

/** Sets lines that end at forced breaks. What does not fit goes on, indented, in the next. */
function setLines(flow: Flow, items: readonly Item[], frame: Frame, tag: Tag): void {
  const overhang = frame.hasMargin && !frame.decor ? flow.job.design.overhang : 0;
  const start = flow.rows.length;
  let from = 0;
  for (let at = 0; at <= items.length; at++) {
    if (at < items.length && items[at]!.penalty > -infinite) continue;
    const line = items.slice(from, at);
    const natural = naturalWidth(line);
    const width = natural > frame.width && natural <= frame.width + overhang ? natural : frame.width;
    const align = frame.align === "justify" ? "left" : frame.align;
    flow.lines(line, frame, tag, {
      left: frame.left,
      width,
      look: frame.look,
      align,
      hang: Math.min(2 * frame.look.size, width / 4),
    });
    from = at + 1;
  }
  flow.keepTogether(start, 0.12);
}

/** `category` is printed at the right of the last line. */
export function setSyntax(flow: Flow, node: Syntax, frame: Frame, category?: string): void {
  const { em } = flow.job.design;
  const look = frame.look.sized(Math.min(frame.look.size, 0.95 * em));
  const composer = new Composer(flow.job, frame).add(node.children, look);
  composer.finish();
  if (category) {
    composer.push(kern(0, look)).space(glue(em, fill, 0, look, infinite));
    composer.text(category, look.inShape("italic").sized(sizes.small * em));
  }
  flow.flushRunIn();
  flow.space(0.45 * em);
  setLines(flow, composer.items, { ...frame, look }, new Tag("P", frame.tag));
  flow.space(0.45 * em);
  flow.keep();
}

export function setPreformatted(flow: Flow, node: Preformatted, frame: Frame): void {
  const { em } = flow.job.design;
  const look = flow.job.body.mono.sized(Math.min((flow.job.design.author ? 1 : sizes.small) * em, frame.look.size));
  const composer = new Composer(flow.job, frame);
  composer.verbatim = true;
  flow.flushRunIn();
  flow.space(flow.around(frame, 0.6 * em));
  setLines(
    flow,
    composer.add(node.children, look).finish(),
    { ...frame, look },
    new Tag("Code", new Tag("P", frame.tag)),
  );
  flow.space(flow.around(frame, 0.6 * em));
}

/** The operators of all rules line up, but for those of rules with very long names. */
export function setGrammar(flow: Flow, node: Grammar, outer: Frame): void {
  const { job } = flow;
  const { look } = outer;
  const frame = inset(outer, look.size);
  const heads = node.children.map(({ name }) =>
    new Composer(job, frame).placeholder([{ type: "text", value: name }], look).finish(),
  );
  const column = heads
    .map(naturalWidth)
    .reduce((most, width) => (width < 0.35 * frame.width ? Math.max(most, width) : most), 0);
  const operatorWidth = node.children.reduce((most, { operator = "::=" }) => Math.max(most, look.widthOf(operator)), 0);
  const gap = 0.6 * look.size;
  const shape = {
    ...frame,
    align: "left",
    hang: Math.min(column + operatorWidth + 3.5 * gap, frame.width / 2),
  } as const;
  const space = (width: number): Item => glue(width, 0, 0, look, infinite);
  flow.flushRunIn();
  flow.space(0.6 * look.size);
  node.children.forEach(({ id, operator = "::=", children }, index) => {
    const tag = new Tag("P", frame.tag);
    const start = flow.rows.length;
    let head = heads[index]!;
    flow.space(0.3 * look.size);
    flow.anchor(id);
    if (naturalWidth(head) > column) {
      flow.lines(head, frame, tag, shape);
      head = [];
    }
    for (let at = 0; at < Math.max(children.length, 1); at++) {
      const sign = new Composer(job, frame).text(at === 0 ? operator : "|", at === 0 ? look : look.mono).finish();
      const lead = at === 0 ? head : [];
      const padding = (operatorWidth - naturalWidth(sign)) / 2;
      const body = flow.compose(children[at]?.children ?? [], inset(frame, shape.hang));
      flow.lines(
        [...lead, space(column - naturalWidth(lead) + gap + padding), ...sign, space(gap + padding), ...body],
        frame,
        tag,
        shape,
      );
    }
    flow.keepTogether(start, 0.15);
  });
  flow.space(0.6 * look.size);
}
