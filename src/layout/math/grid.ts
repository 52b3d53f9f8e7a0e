import { bar, MathBox } from "./box.js";
import { layOut } from "./layout.js";
import type { Grid, MathNode } from "./nodes.js";
import { onAxis } from "./stretchy.js";
import { atLevel, points, ruleThickness, styleNames, type Style } from "./style.js";

const shares: Record<string, number> = { l: 0, c: 0.5, r: 1 };
const nothing: MathNode = { type: "ordgroup", body: [] };

/** The rows of an array or alignment, all equally wide, each with the room that it needs above and below. */
export function gridRows(node: Grid, outer: Style): MathBox[] {
  const is = (name: string): boolean => node.envClasses.includes(name);
  const style = atLevel(outer, styleNames.indexOf(node.scriptLevel ?? "text"), false);
  const { size } = style;
  const aligns = (node.cols ?? []).flatMap((column) => (column.type === "align" ? [column.align] : []));
  const inPairs = (is("align") || is("abut") || is("alignat")) && aligns[0] === "r";
  // As in amsmath, a right-hand cell starts with an empty atom, so that a relation gets its space.
  const cells = node.body.map((row) =>
    row.map((cell, at) => layOut(inPairs && at % 2 === 1 ? [nothing, cell] : [cell], style)),
  );
  const widths: number[] = [];
  for (const row of cells) row.forEach(({ width }, at) => (widths[at] = Math.max(widths[at] ?? 0, width)));
  if (is("multline")) widths[0] = Math.max(widths[0] ?? 0, 0.8 * style.job.design.width);
  const between = (at: number): number =>
    (inPairs ? (at % 2 === 1 || is("alignat") ? 0 : 2) : is("small") ? 0.4 : 1) * size;
  const margin = is("array") ? size / 2 : 0;
  let right = margin;
  const lefts = widths.map((width, at) => (right += width + (at > 0 ? between(at) : 0)) - width);
  const width = right + margin;
  const strut = (is("small") ? 0.8 : is("cases") ? 1.44 : 1.2) * size;
  const thickness = ruleThickness * size;

  return cells.map((row, index) => {
    const box = MathBox.of(undefined, width, 0.7 * strut, 0.3 * strut);
    row.forEach((cell, at) => {
      let share = shares[aligns[at] ?? (inPairs ? "rl"[at % 2]! : is("cases") ? "l" : (aligns.at(-1) ?? "c"))] ?? 0.5;
      if (is("multline") && cells.length > 1) share = index === 0 ? 0 : index === cells.length - 1 ? 1 : 0.5;
      box.put(cell, lefts[at]! + share * (widths[at]! - cell.width));
    });
    const extra = node.rowGaps[index];
    if (index < cells.length - 1)
      box.depth +=
        (extra ? points(extra, style) : 0) + (is("jot") || is("align") ? 0.35 : is("small") ? 0.15 : 0) * size;
    const rule = bar(width, thickness, style.color);
    if (node.hLinesBeforeRow[index]?.length) box.put(rule, 0, box.ascent);
    if (index === cells.length - 1 && node.hLinesBeforeRow[index + 1]?.length) box.put(rule, 0, -box.depth - thickness);
    let column = 0;
    for (const { type } of node.cols ?? []) {
      if (type === "align") column++;
      else
        box.put(
          bar(thickness, box.height, style.color),
          Math.min((lefts[column] ?? Infinity) - margin, width - thickness),
          -box.depth,
        );
    }
    return box;
  });
}

export function gridBox(node: Grid, style: Style): MathBox {
  const box = new MathBox();
  for (const row of gridRows(node, style)) box.put(row, 0, -box.depth - row.ascent);
  const centred = onAxis(box, style);
  return MathBox.of(centred, box.width, box.height / 2 + 0.25 * style.size, box.height / 2 - 0.25 * style.size);
}
