/**
 * PDF's operators for painting, which is what pdfTeX's drivers for pgf, graphics, color and expl3 write. They become
 * strokes, so nothing of a special reaches a result as it is.
 */
import { blendModes } from "../../../../document/blend-modes.js";
import type { Clip, Drawing, Matrix, Pattern, Stroke } from "../../../../document/tree.js";
import { words } from "../../../../tex/words.js";
import { BLACK, colorFromParts, listIn, numbersIn, rounded, times } from "./pdf-syntax.js";
import type { PdfObject, TexBox, TexSpecial } from "./pieces.js";

/** What the operators leave to the box that they stand in. */
export interface Scene {
  /** From the page's space, which patterns are fixed to, to the drawing's. */
  page: Matrix;
  shade(): void;
  fading(form: TexBox): Drawing;
}

export interface GraphicsState {
  /** From the operators' space to the drawing's. */
  matrix: Matrix;
  outline: string;
  fill: string;
  pattern?: Pattern | undefined;
  lineWidth: number;
  clips: number[];
  look: Pick<Stroke, "dash" | "dashPhase" | "cap" | "join" | "opacity" | "fillOpacity" | "blend">;
}

const CAPS = ["butt", "round", "square"] as const;
const JOINS = ["miter", "round", "bevel"] as const;
const WITHOUT_EFFECT = new Set(words("M i ri BMC BDC EMC cs CS"));
const WORD = /\[[^\]]*\]|\/[^\s/[]*|[-+.\d]+|[A-Za-z]+\*?/g;

export function initialState(matrix: Matrix): GraphicsState {
  return { matrix, outline: BLACK, fill: BLACK, lineWidth: 1, clips: [], look: {} };
}

export class Painter {
  readonly strokes: Stroke[] = [];
  readonly clips: Clip[] = [];
  /** What was asked for and could not be painted. */
  readonly lacking = new Set<string>();
  state: GraphicsState;
  private readonly saved: GraphicsState[] = [];
  private path = "";
  private point = [0, 0];
  private clipping: string | undefined;

  private resources: TexSpecial["resources"];

  constructor(
    state: GraphicsState,
    private readonly scene: Scene,
  ) {
    this.state = state;
  }

  transform(matrix: Matrix): void {
    const [a, b, c, d, e, f] = matrix;
    // Most specials stand where the one before did.
    if (a === 1 && b === 0 && c === 0 && d === 1 && e === 0 && f === 0) return;
    this.state = { ...this.state, matrix: times(matrix, this.state.matrix) };
  }

  run({ operators, resources }: Pick<TexSpecial, "operators" | "resources">): void {
    this.resources = resources;
    let operands: string[] = [];
    for (const word of operators.match(WORD) ?? []) {
      if (!/^[A-Za-z]/.test(word)) {
        operands.push(word);
        continue;
      }
      if (word === "sh") this.scene.shade();
      else if (word === "scn" || word === "SCN") this.setPattern(word, operands);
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
      ...(look.blend && { blend: look.blend }),
      ...(clips.length > 0 && { clips }),
      ...more,
    });
  }

  /** All that follows shows only within the circle. */
  clipToCircle([x = 0, y = 0, radius = 0]: number[]): void {
    const bend = 0.5523 * radius;
    const quarters = [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ].map(([c = 0, s = 0]) =>
      [
        [radius, bend],
        [bend, radius],
        [0, radius],
      ].flatMap(([u = 0, v = 0]) => [x + c * u - s * v, y + s * u + c * v]),
    );
    this.clip({
      path: `M${this.points([x + radius, y])}${quarters.map((curve) => `C${this.points(curve)}`).join("")}Z`,
    });
  }

  private clip(clip: Clip): void {
    this.change({ clips: [...this.state.clips, this.clips.push(clip) - 1] });
  }

  /** The numbers before its name are the colour of a pattern that has none of its own. */
  private setPattern(operator: string, operands: string[]): void {
    const object = this.resources?.get(operands.at(-1) ?? "");
    const color = colorFromParts(numbersIn(operands.filter((operand) => !operand.startsWith("/")).join(" ")));
    if (operator === "scn" && object && "stream" in object)
      return this.change({ pattern: this.patternOf(object, color) });
    this.lacking.add("a pattern or a spot colour");
    this.change(operator === "scn" ? { fill: "#cccccc" } : {});
  }

  private patternOf({ dictionary, stream }: PdfObject, color: string): Pattern {
    const [left = 0, bottom = 0, right = 1, top = 1] = listIn(dictionary, "BBox");
    const [a = 1, b = 0, c = 0, d = 1, e = 0, f = 0] = listIn(dictionary, "Matrix");
    const tile = new Painter({ ...initialState([1, 0, 0, 1, 0, 0]), fill: color, outline: color }, this.scene);
    tile.run({ operators: stream });
    for (const what of tile.lacking) this.lacking.add(what);
    if (tile.clips.length > 0) this.lacking.add("clipping within a pattern");
    return {
      strokes: tile.strokes,
      tile: [left, bottom, right - left, top - bottom].map(rounded),
      steps: ["XStep", "YStep"].map((key) => listIn(dictionary, key)[0] ?? 1),
      matrix: times([a, b, c, d, e, f], this.scene.page).map(rounded),
    };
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
        return this.change({ fill: colorFromParts(numbers), pattern: undefined });
      case "G":
      case "RG":
      case "K":
        return this.change({ outline: colorFromParts(numbers) });
      case "gs":
        return this.setTransparency(first);
      case "W":
      case "W*":
        return void (this.clipping = operator);
      default:
        if (/^([SsFn]|[fBb]\*?)$/.test(operator)) this.paint(operator);
        else if (!WITHOUT_EFFECT.has(operator)) this.lacking.add(`the PDF operator ${operator}`);
    }
  }

  /** The drivers put the value in the name of the state. */
  private setTransparency(name: string): void {
    const form = this.resources?.get(name);
    if (form && "items" in form) return this.clip({ path: "", fading: this.scene.fading(form) });
    const mode = /bm([A-Z]\w+)/.exec(name)?.[1]?.toLowerCase();
    if (mode) return this.change({}, { blend: blendModes.find((each) => each.replace("-", "") === mode) });
    const [, kind, number] = /(CA|ca|opacity|TRP)([.\d]+)/.exec(name) ?? [];
    if (!kind) return void this.lacking.add(`the graphics state ${name}`);
    const value = Math.min(1, Number(number) || 0);
    this.change({}, { ...(kind !== "ca" && { opacity: value }), ...(kind !== "CA" && { fillOpacity: value }) });
  }

  private paint(operator: string): void {
    const { matrix, outline, fill, pattern, lineWidth, clips, look } = this.state;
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
        ...(fills && (pattern ? { pattern } : { fill })),
        ...(operator.endsWith("*") && { evenOdd: true }),
        ...(clips.length > 0 && { clips }),
      });
    }
    if (this.clipping && path) this.clip({ path, evenOdd: this.clipping === "W*" });
    this.path = "";
    this.clipping = undefined;
  }
}
