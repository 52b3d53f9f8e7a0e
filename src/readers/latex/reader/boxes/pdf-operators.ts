/**
 * PDF's operators for painting, which is what pdfTeX's drivers for pgf, graphics, color and expl3 write. They become
 * strokes, so nothing of a special reaches a result as it is.
 */
import type { Drawing, Stroke } from "../../../../document/tree.js";
import { words } from "../../../../tex/words.js";

export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

interface GraphicsState {
  /** From the operators' space to the drawing's. */
  matrix: Matrix;
  outline: string;
  fill: string;
  lineWidth: number;
  clips: number[];
  look: Pick<Stroke, "dash" | "dashPhase" | "cap" | "join" | "opacity" | "fillOpacity">;
}

export const BIG_POINT = 72.27 / 72;
export const BLACK = "#000000";
const CAPS = ["butt", "round", "square"] as const;
const JOINS = ["miter", "round", "bevel"] as const;
const WITHOUT_EFFECT = new Set(words("M i ri BMC BDC EMC cs CS"));
const WORD = /\[[^\]]*\]|\/[^\s/[]*|[-+.\d]+|[A-Za-z]+\*?/g;

export function times([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + l];
}

export function rounded(value: number): number {
  return Math.round(value * 1000) / 1000 || 0;
}

/** Gray, RGB or CMYK, by the number of parts. */
export function colorFromParts(parts: number[]): string {
  const [first = 0, , , black = 0] = parts;
  const rgb =
    parts.length === 4
      ? parts.slice(0, 3).map((part) => (1 - part) * (1 - black))
      : parts.length === 3
        ? parts
        : [first, first, first];
  return `#${rgb
    .map((part) =>
      Math.round(255 * Math.max(0, Math.min(1, part || 0)))
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;
}

/** The colour that these operators set for filling, and so for text. */
export function fillColorIn(operators: string): string | undefined {
  const parts = /((?:[-.\d]+\s+){1,4})(?:g|rg|k)(?![a-z])/.exec(operators)?.[1];
  return parts === undefined ? undefined : colorFromParts(numbersIn(parts));
}

function numbersIn(text: string | undefined): number[] {
  return text?.match(/[-+.\d]+/g)?.map((word) => Number(word) || 0) ?? [];
}

/** The gradient of a shading's dictionary, if it is linear or radial. */
function gradientOf(shading: string, matrix: Matrix): Stroke["gradient"] {
  const list = (key: string): number[] => numbersIn(new RegExp(`/${key}\\s*\\[([^\\]]*)\\]`).exec(shading)?.[1]);
  const type = /\/ShadingType\s*([23])/.exec(shading)?.[1];
  const ends = [...shading.matchAll(/\/C0\s*\[([^\]]*)\]\s*\/C1\s*\[([^\]]*)\]/g)];
  if (!type || ends.length === 0) return undefined;
  const [from = 0, to = 1] = list("Domain");
  const offsets = [from, ...list("Bounds"), to].map((bound) =>
    Math.max(0, Math.min(1, (bound - from) / (to - from || 1))),
  );
  const stops = ends.flatMap((pair, index) =>
    [0, 1].map((side) => ({
      offset: rounded(offsets[index + side] ?? 1),
      color: colorFromParts(numbersIn(pair[side + 1])),
    })),
  );
  return { kind: type === "2" ? "linear" : "radial", coords: list("Coords"), matrix: matrix.map(rounded), stops };
}

export class Painter {
  readonly strokes: Stroke[] = [];
  readonly clips: NonNullable<Drawing["clips"]> = [];
  /** What was asked for and could not be painted. */
  readonly lacking = new Set<string>();
  state: GraphicsState;
  private readonly saved: GraphicsState[] = [];
  private path = "";
  private point = [0, 0];
  private clipping: string | undefined;

  constructor(matrix: Matrix) {
    this.state = { matrix, outline: BLACK, fill: BLACK, lineWidth: 1, clips: [], look: {} };
  }

  transform(matrix: Matrix): void {
    this.state = { ...this.state, matrix: times(matrix, this.state.matrix) };
  }

  /** `shading` is the dictionary for `sh`, and the rectangle that it fills. */
  run(operators: string, shading?: { dictionary: string; area: number[] }): void {
    let operands: string[] = [];
    for (const word of operators.match(WORD) ?? []) {
      if (!/^[A-Za-z]/.test(word)) {
        operands.push(word);
        continue;
      }
      if (word === "sh") this.shade(shading);
      else
        this.operate(
          word,
          operands.map((operand) => Number(operand) || 0),
          operands[0] ?? "",
        );
      operands = [];
    }
  }

  fillRectangle(area: number[], fill = this.state.fill, more: Partial<Stroke> = {}): void {
    const { clips, look } = this.state;
    const opacity = look.fillOpacity === undefined ? {} : { fillOpacity: look.fillOpacity };
    this.strokes.push({
      path: this.rectangle(area),
      thickness: 0,
      fill,
      ...opacity,
      ...(clips.length > 0 && { clips }),
      ...more,
    });
  }

  private shade(shading: { dictionary: string; area: number[] } | undefined): void {
    const gradient = shading && gradientOf(shading.dictionary, this.state.matrix);
    if (gradient) this.fillRectangle(shading.area, gradient.stops[0]!.color, { gradient });
    else this.lacking.add("a shading by a function");
  }

  private points(numbers: number[]): string {
    const [a, b, c, d, e, f] = this.state.matrix;
    const pairs: string[] = [];
    for (let index = 0; index + 1 < numbers.length; index += 2) {
      const [x, y] = [numbers[index]!, numbers[index + 1]!];
      pairs.push(`${rounded(a * x + c * y + e)} ${rounded(b * x + d * y + f)}`);
    }
    return pairs.join(" ");
  }

  private rectangle([x = 0, y = 0, width = 0, height = 0]: number[]): string {
    const corners = [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ];
    return `M${corners.map((corner) => this.points(corner)).join("L")}Z`;
  }

  private extend(command: string, count: number, numbers: number[]): void {
    if (numbers.length !== count) return void this.lacking.add("a malformed path");
    this.path +=
      (this.path === "" && command === "L"
        ? "M"
        : this.path === "" && command === "C"
          ? `M${this.points(numbers.slice(0, 2))}C`
          : command) + this.points(numbers);
    this.point = numbers.slice(-2);
  }

  private change(fields: Partial<GraphicsState>, look: GraphicsState["look"] = {}): void {
    this.state = { ...this.state, ...fields, look: { ...this.state.look, ...look } };
  }

  private operate(operator: string, numbers: number[], first: string): void {
    const [value = 0] = numbers;
    switch (operator) {
      case "q":
        return void this.saved.push(this.state);
      case "Q":
        return void (this.state = this.saved.pop() ?? this.state);
      case "cm":
        return numbers.length === 6 ? this.transform(numbers as Matrix) : undefined;
      case "m":
      case "l":
        return this.extend(operator.toUpperCase(), 2, numbers);
      case "c":
      case "v":
      case "y":
        return this.extend(
          "C",
          6,
          operator === "c"
            ? numbers
            : operator === "v"
              ? [...this.point, ...numbers]
              : [...numbers, ...numbers.slice(2)],
        );
      case "h":
        return void (this.path &&= `${this.path}Z`);
      case "re":
        return void (this.path += this.rectangle(numbers));
      case "w":
        return this.change({ lineWidth: value });
      case "d":
        return this.change({}, { dash: numbersIn(first), dashPhase: numbers[1] ?? 0 });
      case "J":
        return this.change({}, { cap: CAPS[value] });
      case "j":
        return this.change({}, { join: JOINS[value] });
      case "g":
      case "rg":
      case "k":
        return this.change({ fill: colorFromParts(numbers) });
      case "G":
      case "RG":
      case "K":
        return this.change({ outline: colorFromParts(numbers) });
      case "gs":
        return this.setOpacity(first);
      case "W":
      case "W*":
        return void (this.clipping = operator);
      case "scn":
      case "SCN":
        this.lacking.add("a pattern");
        return this.change({ fill: "#cccccc" });
      default:
        if (/^([SsFn]|[fBb]\*?)$/.test(operator)) this.paint(operator);
        else if (!WITHOUT_EFFECT.has(operator)) this.lacking.add(`the PDF operator ${operator}`);
    }
  }

  /** The drivers put the value in the name of the state. */
  private setOpacity(name: string): void {
    const [, kind, number] = /(CA|ca|opacity|TRP)([.\d]+)/.exec(name) ?? [];
    if (!kind) return void this.lacking.add("a fading or a blend mode");
    const value = Math.min(1, Number(number) || 0);
    this.change({}, { ...(kind !== "ca" && { opacity: value }), ...(kind !== "CA" && { fillOpacity: value }) });
  }

  private paint(operator: string): void {
    const { matrix, outline, fill, lineWidth, clips, look } = this.state;
    const path = this.path + (this.path && /[sb]/.test(operator) ? "Z" : "");
    const scale = Math.sqrt(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]));
    const [strokes, fills] = [/[SsBb]/.test(operator), /[FfBb]/.test(operator)];
    if (/[LC]/.test(path) && (strokes || fills)) {
      const { dash = [], dashPhase = 0, ...rest } = look;
      this.strokes.push({
        path,
        thickness: strokes ? Math.max(0.1, rounded(lineWidth * scale)) : 0,
        ...rest,
        ...(dash.some((length) => length > 0) && {
          dash: dash.map((length) => rounded(Math.abs(length) * scale)),
          dashPhase: rounded(dashPhase * scale),
        }),
        ...(outline !== BLACK && { color: outline }),
        ...(fills && { fill }),
        ...(operator.endsWith("*") && { evenOdd: true }),
        ...(clips.length > 0 && { clips }),
      });
    }
    if (this.clipping && path)
      this.change({ clips: [...clips, this.clips.push({ path, evenOdd: this.clipping === "W*" }) - 1] });
    this.path = "";
    this.clipping = undefined;
  }
}
