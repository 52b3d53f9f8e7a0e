import type { Blend, Clip, Gradient, Matrix, Pattern, Stroke } from "../../../document/tree.js";
import { black, colorOf, type Color } from "../../../layout/color.js";
import { identity, product } from "../../../layout/drawing/geometry.js";
import { paintOf } from "../../../layout/drawing/paint.js";
import { segmentsOf } from "../../../layout/drawing/path.js";
import { fine, round } from "../../../layout/round.js";
import type { Entries, PdfFile } from "./pdfkit.js";

const operators = { M: "m", L: "l", C: "c", Z: "h" };
const caps = { butt: 0, round: 1, square: 2 };
const joins = { miter: 0, round: 1, bevel: 2 };

/** The transparencies, shadings and patterns that one page uses, which its operators call by name. */
export class PaintResources {
  private readonly states = new Map<string, string>();
  private readonly shadings = new Map<string, string>();
  private readonly patterns = new Map<string, string>();

  constructor(private readonly file: PdfFile) {}

  blend(mode: Blend): string {
    const name = mode.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    return `${nameIn(this.states, `<</BM/${name}>>`)} gs`;
  }

  /** `form` is the number of a transparency group. */
  fade(form: number): string {
    return `${nameIn(this.states, `<</SMask<</S/Luminosity/G ${form} 0 R>>>>`)} gs`;
  }

  /** A pattern's matrix leads to the page's own space, so it needs `toPage`, from the stroke's. */
  tile({ strokes, tile: [x = 0, y = 0, width = 0, height = 0], steps, matrix }: Pattern, toPage: Matrix): string {
    const own = new PaintResources(this.file);
    const content = strokes.map((stroke) => strokeOperators(stroke, black, 1, own, identity)).join("\n");
    const [XStep = "", YStep = ""] = steps.map((step) => String(fine(step) || 1));
    const id = this.file.stream(content, {
      PatternType: "1",
      PaintType: "1",
      TilingType: "1",
      BBox: `[${[x, y, x + width, y + height].map(fine).join(" ")}]`,
      XStep,
      YStep,
      Matrix: `[${product(toPage, matrix as Matrix)
        .map(fine)
        .join(" ")}]`,
      Resources: dictionaryOf(own.entries),
    });
    return `/Pattern cs ${nameIn(this.patterns, ` ${id} 0 R`)} scn`;
  }

  opacity(outline: number, inside: number): string {
    return `${nameIn(this.states, `<</CA ${fine(outline)}/ca ${fine(inside)}>>`)} gs`;
  }

  shade({ kind, coords, stops }: Gradient): string {
    const [type, count] = kind === "linear" ? [2, 4] : [3, 6];
    const places = Array.from({ length: count }, (_, at) => fine(coords[at] ?? 0)).join(" ");
    const shading = `<</ShadingType ${type}/ColorSpace/DeviceRGB/Coords[${places}]/Extend[true true]/Function${blend(stops)}>>`;
    return `${nameIn(this.shadings, shading)} sh`;
  }

  get entries(): Entries {
    const listed = (names: Map<string, string>): string =>
      `<<${[...names].map(([value, name]) => name + value).join("")}>>`;
    return {
      ...(this.states.size > 0 && { ExtGState: listed(this.states) }),
      ...(this.patterns.size > 0 && { Pattern: listed(this.patterns) }),
      ...(this.shadings.size > 0 && { Shading: listed(this.shadings) }),
    };
  }
}

export function dictionaryOf(entries: Entries): string {
  return `<<${Object.entries(entries)
    .map(([key, value]) => `/${key} ${value}`)
    .join("")}>>`;
}

function nameIn(names: Map<string, string>, dictionary: string): string {
  if (!names.has(dictionary)) names.set(dictionary, `/P${names.size}`);
  return names.get(dictionary)!;
}

/** A function from 0 to 1 that passes through the stops. Its bounds have to rise, so a sudden change has no piece. */
function blend(stops: Gradient["stops"]): string {
  const pieces: string[] = [];
  const bounds: number[] = [];
  let [reached, from] = [0, stops[0]!.color];
  for (const { offset, color } of [...stops, { ...stops.at(-1)!, offset: 1 }]) {
    const end = fine(Math.min(offset, 1));
    if (end > reached) {
      pieces.push(`<</FunctionType 2/Domain[0 1]/C0[${colorOf(from)}]/C1[${colorOf(color)}]/N 1>>`);
      bounds.push((reached = end));
    }
    from = color;
  }
  const encode = pieces.map(() => "0 1").join(" ");
  return `<</FunctionType 3/Domain[0 1]/Functions[${pieces.join("")}]/Bounds[${bounds.slice(0, -1).join(" ")}]/Encode[${encode}]>>`;
}

export function pathOperators(path: string): string {
  let text = "";
  for (const { command, values } of segmentsOf(path)) {
    for (const value of values) text += `${Math.round(value * 1000) / 1000} `;
    text += `${operators[command]} `;
  }
  return text;
}

export function clipOperators({ path, evenOdd }: Clip): string {
  return `${pathOperators(path) || "0 0 0 0 re "}W${evenOdd ? "*" : ""} n`;
}

/** `ink` is the colour of the surrounding text, and `outerOpacity` that of the group that the stroke is in. */
export function strokeOperators(
  stroke: Stroke,
  ink: Color,
  outerOpacity: number,
  resources: PaintResources,
  toPage: Matrix,
): string {
  const { thickness, evenOdd, cap, join, dashPhase = 0, opacity = 1, fillOpacity = 1 } = stroke;
  const { inside, outline, dash } = paintOf(stroke, ink);
  const path = pathOperators(stroke.path);
  if (path === "") return "";
  const parts = ["q"];
  if (opacity < 1 || fillOpacity < 1) parts.push(resources.opacity(opacity * outerOpacity, fillOpacity * outerOpacity));
  if (stroke.blend) parts.push(resources.blend(stroke.blend));
  const fill =
    typeof inside === "string" ? `${inside} rg` : inside && "tile" in inside && resources.tile(inside, toPage);
  if (typeof inside === "object" && "stops" in inside)
    parts.push("q", clipOperators(stroke), matrixOperator(inside.matrix), resources.shade(inside), "Q");
  if (outline) {
    parts.push(`${outline} RG ${fine(Math.max(thickness, 0))} w`);
    if (cap) parts.push(`${caps[cap]} J`);
    if (join) parts.push(`${joins[join]} j`);
    if (dash.length > 0) parts.push(`[${dash.join(" ")}] ${round(dashPhase)} d`);
  }
  if (fill) parts.push(`${fill} ${path}${outline ? "B" : "f"}${evenOdd ? "*" : ""}`);
  else if (outline) parts.push(`${path}S`);
  return `${parts.join(" ")} Q`;
}

export function matrixOperator(matrix: readonly number[]): string {
  return `${identity.map((usual, at) => fine(matrix[at] ?? usual)).join(" ")} cm`;
}
