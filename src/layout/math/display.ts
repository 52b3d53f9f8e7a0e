import type { DisplayMath } from "../../document/tree.js";
import { setCode } from "../blocks/code.js";
import type { Flow, Frame } from "../blocks/flow.js";
import { breaks, Row } from "../blocks/row.js";
import { Tag } from "../tag.js";
import { fitted } from "../text/graphics.js";
import type { Inset } from "../text/items.js";
import { Composer } from "../text/phrasing.js";
import { formulaOf } from "./formulas.js";
import { gridRows } from "./grid.js";
import { addFormula, formulaInsets } from "./inline.js";
import { layOut } from "./layout.js";
import type { MathNode } from "./nodes.js";
import { styleFor } from "./style.js";

export function setDisplay(flow: Flow, node: DisplayMath, frame: Frame): void {
  const formula = formulaOf(flow.job, node);
  if (!formula) return setCode(flow, { type: "code", value: node.value }, frame);
  const { size } = frame.look;
  const tag = new Tag("P", frame.tag);
  flow.flushRunIn();
  const { author } = flow.job.design;
  const gap = author?.displaySkip ?? 0.7 * size;
  const lead = flow.afterParagraph ? flow.rows.at(-1) : undefined;
  flow.space(gap);
  flow.suggestBreak(10 * breaks.poor);
  const start = flow.rows.length;
  const only = Array.isArray(formula) && formula.length === 1 ? formula[0] : undefined;
  if (only?.type === "tag" || only?.type === "array") setNumbered(flow, node, only, frame, tag);
  else {
    const composer = new Composer(flow.job, frame);
    addFormula(composer, node, frame.look);
    flow.lines(composer.finish(), frame, tag, { ...frame, align: "center" });
  }
  flow.keepTogether(start, 0.25);
  const first = flow.rows[start];
  if (!author || !first) return flow.space(gap);
  // TeX sets a formula closer after a line that ends before it, and measures from the ink of a tall one.
  const isClear = lead !== undefined && lead.x + lead.width + 2 * size < frame.left + (frame.width - first.width) / 2;
  const slack = first.height > 1.4 * size ? 0.1 * size : 0;
  first.before = Math.max(first.before - (isClear ? gap : slack), 0);
  flow.space((isClear ? 0.6 : 1) * gap - slack);
}

/** Centres each line. Its number stands at the right, or under it where there is no room. */
function setNumbered(
  flow: Flow,
  node: DisplayMath,
  formula: MathNode & { type: "tag" | "array" },
  frame: Frame,
  tag: Tag,
): void {
  const style = styleFor(flow.job, frame.look, true);
  const wrap = formulaInsets(node);
  const lines = formula.type === "array" ? gridRows(formula, style) : [layOut(formula.body, style)];
  const numbers = (formula.type === "array" ? (formula.tags ?? []) : [formula.tag]).map((number) =>
    Array.isArray(number) ? wrap(layOut(number, style)) : undefined,
  );
  const numberRoom = numbers.reduce((most, number) => Math.max(most, number ? number.width + style.size : 0), 0);
  const rowOf = (inset: Inset, x: number): Row =>
    new Row(
      frame.left + (flow.measuring ? 0 : x),
      inset.width,
      Math.max(inset.ascent, 0.85 * style.size),
      Math.max(inset.depth, 0.35 * style.size),
      inset,
    );
  lines.forEach((box, index) => {
    const line = fitted(wrap(box), frame.width, 0.9 * flow.job.design.height);
    const spare = frame.width - line.width;
    const row = rowOf(line, spare >= 2 * numberRoom || spare < numberRoom ? spare / 2 : (spare - numberRoom) / 2);
    flow.add(row, frame, tag);
    const number = numbers[index] && fitted(numbers[index], frame.width, Infinity);
    if (!number) return;
    const numberRow = rowOf(number, frame.width - number.width);
    if (spare < numberRoom) {
      flow.keep();
      flow.add(numberRow, frame, tag);
      return;
    }
    row.content = {
      draw(canvas, x, y) {
        line.draw(canvas, x, y);
        number.draw(canvas, x - row.x + numberRow.x, y);
      },
    };
  });
}
