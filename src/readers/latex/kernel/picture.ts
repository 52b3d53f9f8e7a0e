/** LaTeX's picture environment, as a drawing. */
import type { Drawing, DrawingLabel, Stroke } from "../../../document/tree.js";
import { controlSequence, other, splitTokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, each, environment, scoped, tex, type Definition } from "../reader/binding.js";
import { asPhrasing, isBlank } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";

type Point = [x: number, y: number];

/** What has been drawn, in points, with y upwards. */
interface Canvas {
  strokes: { points: Point[]; commands: string; look: Omit<Stroke, "path"> }[];
  labels: DrawingLabel[];
}

const canvasOf = scoped<Canvas | undefined>(undefined);
const origin = scoped<Point>([0, 0]);
const thickness = scoped(0.4);
/** How far a cubic curve's control points lie along the tangents of a quarter circle. */
const QUARTER_CIRCLE = 0.5523;
const STROKE_COST = 100;

/** A coordinate: a number of `\unitlength`s, or a length. */
function length(reader: LatexReader, given: Argument): number {
  const unit = new Argument(reader, [controlSequence("unitlength")]).points;
  const plain = given.name.replace(/\s/g, "");
  if (/^[-+]*[\d.]*$/.test(plain))
    return (Number(plain.replace(/^[-+]+/, (signs) => (signs.split("-").length % 2 ? "" : "-"))) || 0) * unit;
  return new Argument(reader, [...given.tokens, controlSequence("unitlength")]).points;
}

function pair(reader: LatexReader, given: Argument | undefined): Point {
  const [x = [], y = []] = splitTokens(given?.tokens ?? [], other(","));
  return [length(reader, new Argument(reader, x)), length(reader, new Argument(reader, y))];
}

/** Adds a path relative to the current `\put`. `commands` has one of SVG's letters for each point, or a space. */
function draw(reader: LatexReader, commands: string, points: Point[], look: Partial<Stroke> = {}): void {
  const [x, y] = origin(reader).value;
  const { color } = reader.builder.font.value.style;
  reader.engine.spend(STROKE_COST);
  canvasOf(reader).value?.strokes.push({
    commands,
    points: points.map(([dx, dy]) => [x + dx, y + dy]),
    look: { thickness: thickness(reader).value, ...(color && { color }), ...look },
  });
}

function drawRoundedBox(
  reader: LatexReader,
  [width, height]: Point,
  radius: number,
  quarters: string,
  filled = false,
): void {
  const [w, h, k] = [width / 2, height / 2, radius * (1 - QUARTER_CIRCLE)];
  const corners = [
    [1, 1, "tr"],
    [-1, 1, "tl"],
    [-1, -1, "bl"],
    [1, -1, "br"],
  ] as const;
  const parts = corners
    .filter(([, , name]) => [...quarters].every((letter) => name.includes(letter)))
    .map(([sx, sy]) => {
      const points: Point[] = [
        [w, 0],
        [w, h - radius],
        [w, h - k],
        [w - k, h],
        [w - radius, h],
        [0, h],
      ];
      return (sx === sy ? points : points.toReversed()).map(([x, y]): Point => [sx * x, sy * y]);
    });
  if (filled) draw(reader, `MLC  L${"LLC  L".repeat(3)}`, parts.flat(), { filled });
  else for (const points of parts) draw(reader, "MLC  L", points);
}

function line(hasHead: boolean): Definition {
  return command("r() m", (reader, slope, extent) => {
    const [dx = 0, dy = 0] = slope.name.split(",").map(Number);
    const scale = length(reader, extent) / (Math.abs(dx) || Math.abs(dy) || 1);
    const [x, y] = [dx * scale || 0, dy * scale || 0];
    draw(reader, "ML", [
      [0, 0],
      [x, y],
    ]);
    const [ux, uy] = [dx / Math.hypot(dx, dy) || 0, dy / Math.hypot(dx, dy) || 0];
    if (hasHead)
      draw(
        reader,
        "MLL",
        [
          [x, y],
          [x - 4 * ux - 1.3 * uy, y - 4 * uy + 1.3 * ux],
          [x - 4 * ux + 1.3 * uy, y - 4 * uy - 1.3 * ux],
        ],
        { filled: true },
      );
  });
}

function addLabel(
  reader: LatexReader,
  content: Argument,
  [dx, dy]: Point,
  place: Pick<DrawingLabel, "horizontal" | "vertical">,
): void {
  const { engine, builder } = reader;
  const [x, y] = origin(reader).value;
  const font = builder.font.value;
  const setUp = engine.action(() => {
    engine.set(builder.font, font);
    engine.set(origin(reader), [x + dx, y + dy]);
  });
  const blocks = reader.blocks([setUp, ...content.tokens]);
  if (!isBlank(blocks))
    canvasOf(reader).value?.labels.push({
      type: "drawingLabel",
      x: x + dx,
      y: y + dy,
      ...place,
      children: asPhrasing(blocks),
    });
}

/** `\makebox(w,h)[pos]{…}` and its framed relatives. */
function addBox(
  reader: LatexReader,
  size: Argument,
  position: string,
  content: Argument,
  frame?: Partial<Stroke>,
): void {
  const [w, h] = pair(reader, size);
  if (frame)
    draw(
      reader,
      "MLLLL",
      [
        [0, 0],
        [w, 0],
        [w, h],
        [0, h],
        [0, 0],
      ],
      frame,
    );
  const horizontal = position.includes("l") ? "left" : position.includes("r") ? "right" : "center";
  const vertical = position.includes("t") ? "top" : position.includes("b") ? "bottom" : "middle";
  addLabel(
    reader,
    content,
    [{ left: 0, center: w / 2, right: w }[horizontal], { bottom: 0, middle: h / 2, top: h }[vertical]],
    { horizontal, vertical },
  );
}

const AT_BASELINE = { horizontal: "left", vertical: "baseline" } as const;

/** The drawing is as large as the picture says, or larger where strokes and labels lie outside it. */
function finish({ strokes, labels }: Canvas, size: Point): Drawing {
  const all: Point[] = [
    [0, 0],
    size,
    ...strokes.flatMap(({ points }) => points),
    ...labels.map(({ x, y }): Point => [x, y]),
  ];
  const extreme = (axis: 0 | 1, pick: (a: number, b: number) => number): number =>
    all.reduce((best, point) => pick(best, point[axis]), 0);
  const [left, top] = [extreme(0, Math.min), extreme(1, Math.max)];
  const rounded = (value: number): number => Math.round(value * 100) / 100;
  return {
    type: "drawing",
    widthPoints: rounded(extreme(0, Math.max) - left),
    heightPoints: rounded(top - extreme(1, Math.min)),
    strokes: strokes.map(({ commands, points, look }) => ({
      path: points.map(([x, y], index) => `${commands[index]}${rounded(x - left)} ${rounded(top - y)}`).join(""),
      ...look,
    })),
    children: labels.map((label) => ({ ...label, x: rounded(label.x - left), y: rounded(top - label.y) })),
  };
}

function beginPicture(reader: LatexReader, size: Argument, corner: Argument | undefined): void {
  const { engine, builder } = reader;
  const outer = canvasOf(reader).value;
  const canvas = outer ?? { strokes: [], labels: [] };
  const [[x, y], [dx, dy], extent] = [origin(reader).value, pair(reader, corner), pair(reader, size)];
  engine.set(canvasOf(reader), canvas);
  engine.set(origin(reader), [x - dx, y - dy]);
  builder.open({
    kind: "picture",
    isolated: true,
    onClose(stray, position) {
      if (!isBlank(stray))
        canvas.labels.push({ type: "drawingLabel", x: x - dx, y: y - dy, ...AT_BASELINE, children: asPhrasing(stray) });
      if (!outer) builder.place([{ ...finish(canvas, extent), position }]);
    },
  });
}

export const picture = binding(() => ({
  lengths: "@xdim @ydim @ovxx @ovyy @ovdx @ovdy @ovro @ovri @halfwidth @wholewidth @linelen @dashdim",
  ignored: { "": "roundcap squarecap buttcap roundjoin miterjoin beveljoin" },
  commands: {
    put: command("r() m", (reader, at, content) => addLabel(reader, content, pair(reader, at), AT_BASELINE)),
    multiput: command("r() r() m m", (reader, at, step, count, content) => {
      const [[x, y], [dx, dy], times] = [pair(reader, at), pair(reader, step), count.integer];
      for (let index = 0; index < times; index++)
        addLabel(reader, content, [x + index * dx, y + index * dy], AT_BASELINE);
    }),
    line: line(false),
    vector: line(true),
    circle: command("s m", (reader, filled, across) => {
      const diameter = length(reader, across);
      drawRoundedBox(reader, [diameter, diameter], diameter / 2, "", filled);
    }),
    oval: command("o r() O{}", (reader, _radius, size, part) => {
      const [w, h] = pair(reader, size);
      drawRoundedBox(reader, [w, h], Math.min(w / 2, h / 2, 20), part.name);
    }),
    qbezier: command("o r() r() r()", (reader, _dots, ...given) =>
      draw(
        reader,
        "MQ ",
        given.map((point) => pair(reader, point)),
      ),
    ),
    "@picture@box": command("m m m m", (reader, frame, size, position, content) => {
      if (!canvasOf(reader).value) return reader.push(frame.isEmpty ? "\\mbox{#1}" : "\\fbox{#1}", content.tokens);
      addBox(
        reader,
        size,
        position.name,
        content,
        frame.isEmpty ? undefined : frame.name === "dashed" ? { dashed: true } : {},
      );
    }),
    linethickness: command("m", (reader, width) => reader.engine.set(thickness(reader), Math.max(0.1, width.points))),
    ...each("thinlines thicklines", (name) =>
      command("", (reader) => reader.engine.set(thickness(reader), name === "thinlines" ? 0.4 : 0.8)),
    ),
  },
  environments: { picture: environment("r() d()", beginPicture, ({ builder }) => builder.close("picture")) },
  macros: tex`
    \makebox(d() O{} O{c}){\IfValueTF{#1}{\@picture@box{}{#1}{#2}}{\IfBlankTF{#2}\mbox{\leavevmode\@imakebox[#2][#3]}}}
    \framebox(d() O{} O{c} m){\IfValueTF{#1}{\@picture@box{solid}{#1}{#2}{#4}}{\fbox{\makebox[#2][#3]{#4}}}}
    \dashbox(m r() O{}){\@picture@box{dashed}{#2}{#3}}
    \bezier#1{\qbezier}
    \qbeziermax{500}
  `,
  setup: (reader) => reader.runTex(tex`\@wholewidth=.4pt \@halfwidth=.2pt `),
}));
