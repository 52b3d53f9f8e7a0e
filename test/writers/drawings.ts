import { node, paragraph } from "../document/nodes.js";

export const drawing = (fields, ...labels) =>
  node("drawing", { widthPoints: 120, heightPoints: 60, strokes: [], ...fields }, ...labels);
export const label = (x, y, fields, ...children) =>
  node("drawingLabel", { x, y, horizontal: "left", vertical: "baseline", ...fields }, ...children);
export const rectangle = (x, y, width, height) =>
  `M${x} ${y}L${x + width} ${y}L${x + width} ${y + height}L${x} ${y + height}Z`;

const math = (value) => ({ type: "inlineMath", value });
const styled = (style, ...children) => node("styled", { style }, ...children);
const disc = (x, y, r, k = 0.5523 * r) =>
  `M${x + r} ${y}C${x + r} ${y + k} ${x + k} ${y + r} ${x} ${y + r}C${x - k} ${y + r} ${x - r} ${y + k} ${x - r} ${y}` +
  `C${x - r} ${y - k} ${x - k} ${y - r} ${x} ${y - r}C${x + k} ${y - r} ${x + r} ${y - k} ${x + r} ${y}Z`;
const filled = (path, fill, fields) => ({ path, fill, thickness: 0, ...fields });
const stops = (...colors) => colors.map((color, at) => ({ offset: at / (colors.length - 1), color }));
const centred = { horizontal: "center", vertical: "middle" };
const ring = disc(30, 30, 28) + disc(30, 30, 14);

/** One for each thing that a drawing can do. */
export const specimens = {
  patterns: drawing({
    strokes: [
      {
        path: ring,
        evenOdd: true,
        thickness: 1,
        pattern: {
          strokes: [filled(rectangle(0, 0, 5, 5), "#cc0000")],
          tile: [0, 0, 10, 10],
          steps: [10, 10],
          matrix: [1, 0, 0, 1, 0, 0],
        },
      },
      {
        path: rectangle(65, 5, 50, 50),
        thickness: 1,
        pattern: {
          strokes: [filled(rectangle(0, 0, 12, 6), "#0000cc")],
          tile: [0, 0, 12, 12],
          steps: [12, 12],
          matrix: [0.8, 0.6, -0.6, 0.8, 3, 0],
        },
      },
    ],
  }),
  fadings: drawing({
    clips: [
      {
        path: "",
        fading: drawing({
          widthPoints: 0,
          heightPoints: 0,
          strokes: [
            filled(rectangle(0, 0, 120, 60), "#ffffff", {
              gradient: {
                kind: "linear",
                coords: [0, 0, 120, 0],
                matrix: [1, 0, 0, 1, 0, 0],
                stops: stops("#ffffff", "#000000"),
              },
            }),
          ],
        }),
      },
    ],
    strokes: [
      filled(rectangle(0, 0, 120, 60), "#0000cc", { clips: [0] }),
      { path: rectangle(0, 0, 120, 60), thickness: 1 },
    ],
  }),
  blends: drawing({
    strokes: [filled(disc(30, 30, 28), "#ffcc00"), filled(disc(60, 30, 28), "#00ccff", { blend: "multiply" })],
  }),
  groups: drawing(
    { strokes: [{ path: rectangle(0, 0, 120, 60), thickness: 1 }] },
    label(
      0,
      0,
      { isolated: true, opacity: 0.5 },
      drawing({
        widthPoints: 0,
        heightPoints: 0,
        strokes: [filled(disc(30, 30, 28), "#cc0000"), filled(disc(60, 30, 28), "#0000cc")],
      }),
    ),
  ),
  paragraphs: drawing(
    {},
    label(
      0,
      10,
      { lines: { width: 100, distance: 15, align: "justify", sloppy: true } },
      "A paragraph whose lines are broken within the drawing.",
    ),
  ),
  lines: drawing({
    strokes: [
      ...["butt", "round", "square"].map((cap, at) => ({
        path: `M8 ${8 + 14 * at}L40 ${8 + 14 * at}`,
        thickness: 8,
        cap,
      })),
      ...["miter", "round", "bevel"].map((join, at) => ({
        path: `M${50 + 24 * at} 45L${58 + 24 * at} 15L${66 + 24 * at} 45`,
        thickness: 5,
        join,
      })),
      { path: "M0 55Q60 45 120 55", thickness: 3, dash: [12, 6], dashPhase: 8, color: "#c00000" },
    ],
  }),
  fills: drawing({
    strokes: [
      filled(ring, "#2060c0", { evenOdd: true }),
      filled(disc(90, 30, 26) + disc(90, 30, 12), "#ffd040", { thickness: 2 }),
    ],
  }),
  opacity: drawing(
    {
      strokes: [
        filled(disc(40, 30, 28), "#ff0000", { fillOpacity: 0.5 }),
        filled(disc(75, 30, 28), "#0000ff", { fillOpacity: 0.5 }),
        { path: "M0 50L120 50", thickness: 8, opacity: 0.3 },
      ],
    },
    label(60, 25, { ...centred, opacity: 0.4 }, styled({ size: 3, weight: "bold" }, "faint")),
  ),
  clips: drawing(
    {
      clips: [{ path: ring, evenOdd: true }, { path: rectangle(0, 0, 120, 40) }],
      strokes: [filled(rectangle(0, 0, 120, 60), "#008040", { clips: [0, 1] }), { path: "M0 58L120 58", thickness: 1 }],
    },
    label(62, 50, { clips: [1] }, styled({ size: 4 }, "HH")),
  ),
  linear: drawing({
    strokes: [
      {
        path: rectangle(1, 1, 118, 58),
        thickness: 1,
        gradient: {
          kind: "linear",
          coords: [0, 0, 1, 0],
          matrix: [70, 30, -30, 70, 25, 15],
          stops: stops("#ff0000", "#ffffff", "#0000ff"),
        },
      },
    ],
  }),
  radial: drawing({
    strokes: [
      {
        path: disc(30, 30, 30),
        thickness: 0,
        gradient: {
          kind: "radial",
          coords: [-10, 10, 0, 0, 0, 35],
          matrix: [1, 0, 0, -1, 30, 30],
          stops: stops("#ffffff", "#d02020", "#000000"),
        },
      },
    ],
  }),
  order: drawing(
    { strokes: [filled(rectangle(0, 0, 120, 60), "#dddddd"), filled(rectangle(45, 0, 30, 60), "#ff8800")] },
    label(5, 25, { after: 1 }, styled({ size: 2 }, "under the bar")),
    label(5, 50, {}, styled({ size: 2 }, "over the bar")),
  ),
  turned: drawing(
    { strokes: [{ path: "M0 59L120 59", thickness: 0.4 }] },
    label(10, 55, { matrix: [0.707, -0.707, 0.707, 0.707] }, "rising text"),
    label(120, 20, { matrix: [-1.5, 0, 0, 1.5] }, "mirror"),
  ),
  formulas: drawing(
    { strokes: [{ path: rectangle(0, 0, 120, 60), thickness: 0.4 }] },
    label(60, 18, centred, math("\\displaystyle\\sum_{k=1}^n \\frac{\\sqrt{k}}{\\alpha^2} \\le \\int f")),
    label(60, 47, centred, math("\\begin{pmatrix}a&b\\\\c&d\\end{pmatrix}\\textcolor{red}{x}")),
  ),
  prose: drawing(
    { strokes: [{ path: rectangle(0, 0, 120, 60), thickness: 0.8 }] },
    label(
      5,
      5,
      { vertical: "top" },
      node(
        "box",
        { width: { points: 110 } },
        paragraph(
          "A paragraph (in a box) is justified to its width, with ",
          { type: "inlineCode", value: "\\code" },
          " and efficient ligatures.",
        ),
      ),
    ),
  ),
  raised: drawing(
    {},
    label(
      0,
      30,
      {},
      "base",
      styled({ raise: 8 }, "up"),
      { type: "space", em: -1 },
      styled({ raise: -8 }, "down"),
      " ",
      { type: "logo", value: "LaTeX" },
    ),
  ),
  outside: drawing(
    { widthPoints: 0, heightPoints: 0, strokes: [{ path: disc(0, 0, 15), thickness: 2 }] },
    label(
      18,
      0,
      { vertical: "middle" },
      drawing(
        {
          widthPoints: 40,
          heightPoints: 14,
          depthPoints: 4,
          strokes: [{ path: rectangle(0, 0, 40, 14), thickness: 0.4 }],
        },
        label(3, 10, {}, "nested"),
      ),
    ),
  ),
};
