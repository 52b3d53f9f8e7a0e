import type { Division } from "../../document/tree.js";
import { pageFrame, setBlocks } from "./blocks.js";
import { Flow, tagged, type Frame } from "./flow.js";
import { heightOf, Row } from "./row.js";
import { sideBySide, Stack } from "./stack.js";

/** Sets a figure or table as one row that the page builder may move. False if it has to stay among the text. */
export function setFloat(flow: Flow, { children, role, placement, sideways }: Division, outer: Frame): boolean {
  const { job } = flow;
  const { author, width, height, em } = job.design;
  if (placement === undefined || !outer.hasMargin || outer.decor || flow.measuring || flow.isFloat) return false;
  const spans = placement.includes("*") && author?.page.columnGap !== undefined;
  const frame: Frame = {
    ...tagged({ ...pageFrame(job), tag: outer.tag }, "Div"),
    width: sideways ? height : spans ? author.page.width : width,
    align: author ? "justify" : "center",
    indents: false,
  };
  const inner = Object.assign(new Flow(job), { isFloat: true });
  setBlocks(inner, children, frame);
  const rows = inner.finish(frame);
  if (heightOf(rows) > (sideways ? width : height) || rows.some(({ columns, aside }) => columns ?? aside)) return false;
  const stack = new Stack(rows);
  const row = sideways ? turned(stack, width, height) : sideBySide([stack], () => 0, frame.width, stack.height);
  row.float = { kind: role, placement: sideways ? "p" : placement, spans };
  row.before = 1.2 * em;
  if (rows.length > 0) flow.addFloat(row);
  return true;
}

/** A row that fills the page, with the stack reading upward in its middle. */
function turned(stack: Stack, width: number, height: number): Row {
  const row = new Row(0, width, height, 0, {
    draw: (canvas, x, y) =>
      canvas.group({ matrix: [0, -1, 1, 0, x + (width - stack.height) / 2, y] }, () => stack.draw(canvas, 0, 0)),
  });
  stack.hoistMarks(row);
  return row;
}
