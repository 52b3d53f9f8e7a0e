import { round } from "../round.js";
import { nowhere, type Area } from "./geometry.js";

export interface Segment {
  command: "M" | "L" | "C" | "Z";
  values: number[];
}

const arities: Record<string, number> = { M: 2, L: 2, Q: 4, C: 6 };

/** Reads path data. A quadratic curve becomes the cubic of the same shape, and a segment that is cut short is dropped. */
export function segmentsOf(path: string): Segment[] {
  const segments: Segment[] = [];
  let command = "Z";
  let values: number[] = [];
  let [start, current] = [
    [0, 0],
    [0, 0],
  ];
  for (const token of path.match(/[MLQCZ]|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g) ?? []) {
    if (token >= "A") {
      [command, values] = [token, []];
      if (token !== "Z" || segments.length === 0) continue;
      segments.push({ command: "Z", values: [] });
      current = start;
    } else if (values.push(Math.max(Math.min(Number(token), 1e6), -1e6)) === arities[command]) {
      const end = values.slice(-2);
      if (command === "Q")
        values = [...[...current, ...end].map((value, at) => (value + 2 * values[at % 2]!) / 3), ...end];
      if (command === "M") start = end;
      else if (segments.length === 0) segments.push({ command: "M", values: current });
      segments.push({ command: command === "Q" ? "C" : (command as Segment["command"]), values });
      [command, current, values] = [command === "M" ? "L" : command, end, []];
    }
  }
  return segments;
}

/** It holds the control points too, so it may be a little large. */
export function pathArea(path: string): Area {
  const area = { ...nowhere };
  for (const { values } of segmentsOf(path)) {
    for (let at = 0; at < values.length; at += 2) {
      area.left = Math.min(area.left, values[at]!);
      area.right = Math.max(area.right, values[at]!);
      area.top = Math.min(area.top, values[at + 1]!);
      area.bottom = Math.max(area.bottom, values[at + 1]!);
    }
  }
  return area;
}

export function rectanglePath(x: number, top: number, width: number, height: number): string {
  const [left, upper, right, lower] = [x, top, x + width, top + height].map(round);
  return `M${left} ${upper}L${right} ${upper}L${right} ${lower}L${left} ${lower}Z`;
}
