import fc from "fast-check";
import { expect, it } from "vitest";
import { layOutRailroad } from "../../src/layout/railroad/index.js";

const word = (text) => ({ kind: "terminal", text });
const sequence = (...items) => ({ kind: "sequence", items });
const layOut = (track, maxWidth = 400) =>
  layOutRailroad(track, { fontSize: 10, maxWidth, measure: (text) => 5 * text.length });

const { track: anyTrack } = fc.letrec((tie) => ({
  track: fc.oneof({ maxDepth: 4 }, fc.string({ maxLength: 8 }).map(word), tie("list"), tie("repeat")),
  list: fc.record({ kind: fc.constantFrom("sequence", "choice"), items: fc.array(tie("track"), { maxLength: 5 }) }),
  repeat: fc.record({ kind: fc.constant("repeat"), item: tie("track"), separator: tie("track") }),
}));
const forAnyDiagram = (check) =>
  fc.assert(
    fc.property(anyTrack, (track) => check(layOut(track, 250))),
    { seed: 1 },
  );

it("wraps a long track, also within a choice", () => {
  const long = sequence(...Array(20).fill(word("keyword")));
  for (const track of [long, { kind: "choice", items: [long, long] }]) {
    expect(layOut(track, Infinity).width).toBeGreaterThan(1000);
    expect(layOut(track, 300).width).toBeLessThanOrEqual(300);
  }
});

it("sets a separator from right to left, as the loop runs", () => {
  const { labels } = layOut({ kind: "repeat", item: word("item"), separator: sequence(word("a"), word("b")) });
  const [a, b] = ["a", "b"].map((text) => labels.find((label) => label.text === text));
  expect(a.x).toBeGreaterThan(b.x);
});

it("keeps every shape inside the diagram", () => {
  forAnyDiagram(({ lines, arcs, arrows, boxes, width, height }) => {
    const corners = boxes.flatMap((box) => [
      [box.x, box.y],
      [box.x + box.width, box.y + box.height],
    ]);
    const points = [...[...lines, ...arcs].flatMap(({ from, to }) => [from, to]), ...arrows.flat(), ...corners];
    expect(points.filter(([x, y]) => !(x > -0.01 && y > -0.01 && x < width + 0.01 && y < height + 0.01))).toEqual([]);
  });
});

it("runs no track or box through a box", () => {
  forAnyDiagram(({ lines, arcs, boxes }) => {
    const bounds = ({ from, to }) => ({
      x: Math.min(from[0], to[0]),
      y: Math.min(from[1], to[1]),
      width: Math.abs(from[0] - to[0]),
      height: Math.abs(from[1] - to[1]),
    });
    const shapes = [...lines.map(bounds), ...arcs.map(bounds), ...boxes];
    const overlap = (a, b) =>
      a.x + 0.01 < b.x + b.width && b.x + 0.01 < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes.filter((box) => shapes.some((shape) => shape !== box && overlap(box, shape)))).toEqual([]);
  });
});
