/** Scripts, limits, fractions and accents, by the rules of The TeXbook's appendix G and Computer Modern's parameters. */
import { colorOf } from "../color.js";
import { round } from "../round.js";
import { bar, gap, MathBox } from "./box.js";
import { glyphIn } from "./glyphs.js";
import type { MathNode } from "./nodes.js";
import { delimiter, longArrow, wideAccent } from "./stretchy.js";
import { axis, ruleThickness, scriptStyle, type Style } from "./style.js";

const xHeight = 0.431;

export function withScripts(base: MathBox, sup: MathBox | undefined, sub: MathBox | undefined, style: Style): MathBox {
  const { size } = style;
  const small = scriptStyle(style).size;
  let up = Math.max(
    base.isCharacter ? 0 : base.ascent - 0.386 * small,
    (style.cramped ? 0.289 : style.level === 0 ? 0.413 : 0.363) * size,
  );
  let down = Math.max(base.isCharacter ? 0 : base.depth + 0.05 * small, (sup ? 0.247 : 0.15) * size);
  if (sup) up = Math.max(up, sup.depth + (xHeight * size) / 4);
  if (sub && !sup) down = Math.max(down, sub.ascent - 0.8 * xHeight * size);
  if (sub && sup && up - sup.depth - (sub.ascent - down) < 4 * ruleThickness * size) {
    const lift = Math.max(0.8 * xHeight * size - (up - sup.depth), 0);
    up += lift;
    down = 4 * ruleThickness * size - (up - sup.depth) + sub.ascent;
  }
  const box = new MathBox().put(base, 0);
  if (sup) box.put(sup, base.width, up);
  if (sub) box.put(sub, base.width - base.italic, -down);
  box.width += 0.05 * size;
  return box;
}

export function withLimits(
  base: MathBox,
  over: MathBox | undefined,
  under: MathBox | undefined,
  { size }: Style,
): MathBox {
  const width = Math.max(base.width, over?.width ?? 0, under?.width ?? 0);
  const box = new MathBox();
  if (over) box.centre(over, width + base.italic, base.ascent + Math.max(0.111 * size + over.depth, 0.2 * size));
  box.centre(base, width, 0);
  if (under) box.centre(under, width - base.italic, -base.depth - Math.max(0.167 * size + under.ascent, 0.6 * size));
  if (over) box.ascent += 0.1 * size;
  if (under) box.depth += 0.1 * size;
  return box;
}

export function fraction(
  numerator: MathBox,
  denominator: MathBox,
  { hasBarLine, leftDelim, rightDelim }: { hasBarLine: boolean; leftDelim?: string | null; rightDelim?: string | null },
  style: Style,
): MathBox {
  const { size } = style;
  const display = style.level === 0;
  const thickness = ruleThickness * size;
  let up = (display ? 0.677 : hasBarLine ? 0.394 : 0.444) * size;
  let down = (display ? 0.686 : 0.345) * size;
  if (hasBarLine) {
    const clearance = (display ? 3.5 : 1.5) * thickness;
    up = Math.max(up, axis * size + clearance + numerator.depth);
    down = Math.max(down, denominator.ascent + clearance - axis * size);
  } else {
    const lack = Math.max((display ? 7 : 3) * thickness - (up - numerator.depth - denominator.ascent + down), 0);
    up += lack / 2;
    down += lack / 2;
  }
  const width = Math.max(numerator.width, denominator.width);
  const middle = new MathBox().centre(numerator, width, up).centre(denominator, width, -down);
  if (hasBarLine) middle.put(bar(width, thickness, style.color), 0, axis * size - thickness / 2);
  const height = (display ? 2.39 : 1.01) * size;
  return new MathBox()
    .append(delimiter(leftDelim, height, style))
    .append(middle)
    .append(delimiter(rightDelim, height, style));
}

const accents: Record<string, string> = {
  hat: "ˆ",
  tilde: "˜",
  bar: "ˉ",
  dot: "˙",
  ddot: "¨",
  acute: "ˊ",
  grave: "ˋ",
  breve: "˘",
  check: "ˇ",
  mathring: "˚",
};

/** `name` is the command without its backslash. `slopes` moves the accent right, over an italic letter. */
export function accented(base: MathBox, name: string, slopes: boolean, style: Style): MathBox {
  const { size } = style;
  const box = new MathBox().put(base, 0);
  if (name.endsWith("arrow"))
    return box.put(longArrow(name.includes("left"), base.width, style), 0, base.ascent + 0.05 * size);
  const rise = Math.max(base.ascent - xHeight * size, 0);
  const centre = base.width / 2 + (slopes ? 0.04 * size + 0.2 * rise : 0);
  if (name === "vec") box.put(glyphIn("math", "\u20d7", style)!, centre + 0.25 * size, rise);
  else {
    const sign = name.startsWith("wide")
      ? wideAccent(accents[name.slice(4)]!, base.width, style)
      : glyphIn("math", accents[name]!, style)!;
    box.put(sign, centre - sign.width / 2, rise);
  }
  return Object.assign(box, { width: base.width, italic: base.italic, isCharacter: base.isCharacter });
}

/** Lines over, under, through or around a box, or a ground behind it. */
export function enclosed(body: MathBox, node: MathNode & { type: "enclose" }, { size, color }: Style): MathBox {
  const name = node.label.slice(1);
  const thickness = ruleThickness * size;
  const line = bar(body.width, thickness, color);
  if (name === "overline") return new MathBox().put(body, 0).put(line, 0, body.ascent + 3 * thickness);
  if (name === "underline") return new MathBox().put(body, 0).put(line, 0, -body.depth - 4 * thickness);
  if (name.endsWith("cancel")) {
    const [right, top, bottom] = [body.width, -body.ascent, body.depth].map(round);
    const path =
      (name === "bcancel" ? "" : `M0 ${bottom}L${right} ${top}`) +
      (name === "cancel" ? "" : `M0 ${top}L${right} ${bottom}`);
    return new MathBox()
      .put(body, 0)
      .put(MathBox.of({ draw: (canvas, x, y) => canvas.paths(x, y, [{ path, thickness }], color) }, 0, 0, 0), 0);
  }
  const padding = 0.3 * size;
  const [width, ascent, depth] = [body.width + 2 * padding, body.ascent + padding, body.depth + padding];
  const frame = MathBox.of(
    {
      draw(canvas, x, y) {
        const { backgroundColor, borderColor } = node;
        if (backgroundColor) canvas.rectangle(x, y - ascent, width, ascent + depth, colorOf(backgroundColor));
        if (name !== "colorbox")
          canvas.frame(x, y - ascent, width, ascent + depth, borderColor ? colorOf(borderColor) : color);
      },
    },
    width,
    ascent,
    depth,
  );
  return frame.put(body, padding).append(gap(thickness));
}
