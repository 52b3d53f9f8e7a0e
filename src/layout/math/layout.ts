import { colorOf } from "../color.js";
import { bar, gap, MathBox, raised } from "./box.js";
import { unknownCommandColor } from "./formulas.js";
import { glyphIn, symbolBox, textBox } from "./glyphs.js";
import { gridBox } from "./grid.js";
import type { AtomClass, MathNode, Operator } from "./nodes.js";
import { accented, enclosed, fraction, withLimits, withScripts } from "./stacking.js";
import { delimiter, enclosing, horizontalBrace, longArrow, onAxis, radical } from "./stretchy.js";
import { atLevel, points, scriptStyle, styleNames, type Style } from "./style.js";
import { characterOf } from "./symbols.js";
import { lookFor, unknownCommand, words } from "./words.js";

/** A box in a row. One without a class is a space, or a line break. */
export interface Atom {
  box: MathBox;
  class?: AtomClass;
  style: Style;
  /** The space that its class asks for before it. */
  before: number;
  endsLine?: boolean;
}

const classes: AtomClass[] = ["ord", "op", "bin", "rel", "open", "close", "punct", "inner"];
/** TeX's spaces between classes, in eighteenths of an em. A letter stands for one that scripts leave out. */
const spaces = ["03de000c", "330e000c", "dd00d00d", "ee00e00e", "00000000", "03de000c", "cc0ccccc", "c3dec0cc"];

export function layOut(nodes: readonly MathNode[], style: Style): MathBox {
  return joined(atomsOf(nodes, style));
}

export function joined(atoms: readonly Atom[]): MathBox {
  if (atoms.length === 1 && atoms[0]!.before === 0) return atoms[0]!.box;
  const box = new MathBox();
  for (const atom of atoms) {
    box.width += atom.before;
    box.append(atom.box).italic = atom.box.italic;
  }
  return box;
}

export function atomsOf(nodes: readonly MathNode[], style: Style): Atom[] {
  const atoms: Atom[] = [];
  for (const node of nodes) addAtoms(atoms, node, style);
  const classed = atoms.filter((atom) => atom.class);
  classed.forEach((atom, index) => {
    const previous = classed[index - 1]?.class;
    const next = classed[index + 1]?.class;
    if (
      atom.class === "bin" &&
      (!previous || !next || /bin|op|rel|punct/.test(previous) || /rel|close|punct/.test(next))
    )
      atom.class = "ord";
    if (!previous) return;
    const space = Number.parseInt(spaces[classes.indexOf(previous)]![classes.indexOf(atom.class!)]!, 16);
    atom.before = ((space < 10 ? space : atom.style.level < 2 ? space - 9 : 0) * atom.style.size) / 18;
  });
  return atoms;
}

/** Some nodes only change the style of what they hold, which is spaced with its neighbours. */
function addAtoms(atoms: Atom[], node: MathNode, style: Style): void {
  const add = (box: MathBox, kind?: AtomClass): unknown => atoms.push({ box, class: kind, style, before: 0 });
  const addAll = (nodes: readonly MathNode[], inner: Style = style): void =>
    nodes.forEach((child) => addAtoms(atoms, child, inner));
  if (node.type === "ordgroup" && (node.semisimple || (node.body.length === 1 && node.body[0]!.type === "kern")))
    addAll(node.body);
  else if (node.type === "not") addAll(node.body);
  else if (node.type === "styling") addAll(node.body, atLevel(style, styleNames.indexOf(node.scriptLevel)));
  else if (node.type === "mathchoice") addAll(node[styleNames[style.level]!]);
  else if (node.type === "sizing") addAll(node.body, resized(style, node.funcName));
  else if (node.type === "color" && node.color !== unknownCommandColor)
    addAll(node.body, { ...style, color: colorOf(node.color) });
  else if (node.type === "font")
    addAll(node.body.type === "ordgroup" ? node.body.body : [node.body], { ...style, alphabet: node.font });
  else if (node.type === "delimiter") {
    addAll([
      { type: "atom", family: "open", text: node.left },
      ...node.body,
      { type: "atom", family: "close", text: node.right },
    ]);
  } else if (node.type === "kern") add(gap(points(node.dimension, style)));
  else if (node.type === "spacing") add(gap(node.text.endsWith("break") ? 0 : style.size / 3));
  else if (node.type === "cr") atoms.push({ box: new MathBox(), style, before: 0, endsLine: true });
  else add(boxOf(node, style), classOf(node));
}

const textSizes: Record<string, number> = {
  "\\tiny": 0.5,
  "\\scriptsize": 0.7,
  "\\footnotesize": 0.8,
  "\\small": 0.9,
  "\\large": 1.2,
  "\\Large": 1.44,
  "\\LARGE": 1.73,
  "\\huge": 2.07,
  "\\Huge": 2.49,
};

function resized(style: Style, command: string): Style {
  return atLevel({ ...style, look: style.look.sized((textSizes[command] ?? 1) * style.job.design.em) }, style.level);
}

function classOf(node: MathNode | null | undefined): AtomClass | undefined {
  switch (node?.type) {
    case "atom":
      return node.family;
    case "op":
    case "operatorname":
      return "op";
    case "mclass":
    case "delimsizing":
      return classes.find((name) => node.mclass === `m${name}`) ?? "ord";
    case "supsub": {
      const stackedOn =
        node.stack && node.base && "body" in node.base && Array.isArray(node.base.body) ? node.base.body : undefined;
      if (stackedOn) return node.base!.type === "op" ? "rel" : classOf(stackedOn[0] as MathNode | undefined);
      return classOf(node.base) ?? "ord";
    }
    case "leftright":
      return "inner";
    case "xArrow":
      return "rel";
    case "label":
    case "noTag":
    case "internal":
      return undefined;
    default:
      return "ord";
  }
}

function boxOf(node: MathNode, style: Style): MathBox {
  const inner = (child: MathNode, innerStyle: Style = style): MathBox => layOut([child], innerStyle);
  const cramped = { ...style, cramped: true };
  switch (node.type) {
    case "mathord":
      if (/^[a-z]{2,}$/i.test(node.text)) return textBox(node.text, style.job.body, style);
      return symbolBox(characterOf(node.text), true, style);
    case "textord":
    case "atom":
      return signBox(characterOf(node.text), style);
    case "ordgroup":
    case "mclass":
    case "tag":
      return layOut(node.body, style);
    case "pmb":
      return layOut(node.body, { ...style, alphabet: "boldsymbol" });
    case "supsub":
      return scripted(node, style);
    case "op":
    case "operatorname":
      return operator(node, style);
    case "genfrac": {
      const outer =
        node.scriptLevel && node.scriptLevel !== "auto" ? atLevel(style, styleNames.indexOf(node.scriptLevel)) : style;
      const level = Math.min(outer.level + 1, 3);
      return fraction(
        inner(node.numer, atLevel(outer, level)),
        inner(node.denom, atLevel(outer, level, true)),
        node,
        outer,
      );
    }
    case "sqrt":
      return radical(inner(node.body, cramped), node.index ? inner(node.index, atLevel(style, 3)) : undefined, style);
    case "leftright":
      return fenced(node.body, node.left, node.right, style);
    case "middle":
      return delimiter(node.delim, 0, style);
    case "delimsizing":
      return delimiter(node.delim, 0.6 * (node.size + 1) * style.size, style);
    case "accent":
      return accented(
        inner(node.base, cramped),
        node.label.slice(1),
        node.base.type === "mathord" || node.isStretchy !== true,
        style,
      );
    case "enclose":
      return enclosed(inner(node.body), node, style);
    case "horizBracket": {
      const base = inner(node.base);
      const brace = horizontalBrace(node.isOver, base.width, style);
      const width = Math.max(base.width, brace.width);
      const rise = node.isOver
        ? base.ascent + brace.depth + 0.15 * style.size
        : -base.depth - brace.ascent - 0.15 * style.size;
      return new MathBox().centre(base, width, 0).centre(brace, width, rise);
    }
    case "xArrow": {
      const [over, under] = [node.body, node.below].map((label) =>
        label ? inner(label, scriptStyle(style)) : undefined,
      );
      const width = Math.max(over!.width, under?.width ?? 0, 0.3 * style.size) + 0.75 * style.size;
      return withLimits(
        Object.assign(longArrow(node.name.includes("left"), width, style), { ascent: 0.37 * style.size }),
        over,
        under,
        style,
      );
    }
    case "text":
    case "hbox":
      return words(node.body, lookFor(node.type === "text" ? node.font : undefined, style.look.inFont("serif")), style);
    case "verb":
      return textBox(node.body, style.look.mono, style);
    case "color":
      return unknownCommand(node.body, style);
    case "rule":
      return raised(
        bar(points(node.width, style), points(node.height, style), style.color),
        node.shift ? points(node.shift, style) : 0,
      );
    case "raise":
      return raised(words([node.body], style.look, style), points(node.dy, style));
    case "vcenter":
      return onAxis(inner(node.body), style);
    case "array":
      return gridBox(node, style);
    case "phantom":
    case "vphantom":
    case "hphantom": {
      const { width, ascent, depth } = layOut([node.body].flat(), style);
      return node.type === "hphantom"
        ? gap(width)
        : MathBox.of(undefined, node.type === "vphantom" ? 0 : width, ascent, depth);
    }
    case "smash": {
      const box = inner(node.body);
      return MathBox.of(box, box.width, node.smashHeight ? 0 : box.ascent, node.smashDepth ? 0 : box.depth);
    }
    case "lap": {
      const box = inner(node.body);
      const share = node.alignment === "llap" ? 1 : node.alignment === "clap" ? 0.5 : 0;
      return Object.assign(new MathBox().put(box, -share * box.width), { width: 0 });
    }
    default:
      return new MathBox();
  }
}

/** The stroke that negates a relation is drawn back over what precedes it. Temml puts it first. */
function signBox(character: string, style: Style): MathBox {
  if (character !== "\u0338") return symbolBox(character, false, style);
  return Object.assign(new MathBox().put(symbolBox(character, false, style), 0.78 * style.size), {
    width: 0.6 * style.size,
  });
}

function scripted({ base, sup, sub, stack }: MathNode & { type: "supsub" }, style: Style): MathBox {
  const box = base ? layOut([base], style) : new MathBox();
  const over = sup ? layOut([sup], scriptStyle(style)) : undefined;
  const under = sub ? layOut([sub], scriptStyle(style, true)) : undefined;
  const isOperator = base?.type === "op" || base?.type === "operatorname";
  const hasLimits =
    isOperator &&
    (base.type === "op"
      ? base.limits && (style.level === 0 || base.alwaysHandleSupSub)
      : base.alwaysHandleSupSub && (style.level === 0 || base.limits));
  return stack || hasLimits || base?.type === "horizBracket"
    ? withLimits(box, over, under, style)
    : withScripts(box, over, under, style);
}

function operator({ type, name = "", body, symbol }: Operator, style: Style): MathBox {
  if (body) return new MathBox().put(layOut(body, type === "op" ? style : { ...style, alphabet: "mathrm" }), 0);
  if (!symbol) return textBox(name.slice(1).replace(/^lim(?=inf|sup)/, "lim "), style.job.body, style);
  const character = characterOf(name);
  const large = glyphIn(style.level === 0 ? "math-size2" : "math-size1", character, style);
  if (large && style.look.exact && style.level === 0 && !/[∫-∳]/.test(character)) {
    large.ascent += 0.1 * style.size;
    large.depth += 0.1 * style.size;
  }
  return Object.assign(onAxis(large ?? symbolBox(character, true, style), style), { isCharacter: false });
}

function fenced(body: readonly MathNode[], left: string, right: string, style: Style): MathBox {
  const parts: MathNode[][] = [[]];
  const fences = [left];
  for (const node of body) {
    if (node.type !== "middle") parts.at(-1)!.push(node);
    else fences[parts.push([]) - 1] = node.delim;
  }
  const boxes = parts.map((part) => layOut(part, style));
  const height = boxes.reduce((most, box) => Math.max(most, enclosing(box, style)), 0);
  const box = new MathBox();
  boxes.forEach((part, at) => box.append(delimiter(fences[at], height, style)).append(part));
  return box.append(delimiter(right, height, style));
}
