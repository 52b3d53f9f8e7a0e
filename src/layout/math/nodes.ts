/** The nodes of Temml's parse tree that can be set from the fonts. */
export type MathNode =
  | { type: "mathord" | "textord" | "spacing"; text: string }
  | { type: "atom"; family: AtomClass; text: string }
  | { type: "ordgroup"; body: MathNode[]; semisimple?: boolean }
  | { type: "not" | "phantom" | "pmb" | "hbox"; body: MathNode[] }
  | { type: "mclass"; mclass: string; body: MathNode[] }
  | { type: "delimiter" | "leftright"; body: MathNode[]; left: string; right: string }
  | { type: "middle"; delim: string }
  | { type: "delimsizing"; size: number; mclass: string; delim: string }
  | { type: "supsub"; base?: MathNode | null; sup?: MathNode | null; sub?: MathNode | null; stack?: boolean }
  | Fraction
  | { type: "sqrt"; body: MathNode; index?: MathNode | null }
  | Operator
  | { type: "font"; font: string; body: MathNode }
  | { type: "text"; font?: string; body: MathNode[] }
  | { type: "verb"; body: string }
  | { type: "kern"; dimension: Dimension }
  | { type: "rule"; width: Dimension; height: Dimension; shift?: Dimension | null }
  | { type: "accent"; label: string; isStretchy?: boolean; base: MathNode }
  | { type: "enclose"; label: string; body: MathNode; backgroundColor?: string; borderColor?: string }
  | { type: "horizBracket"; label: string; isOver: boolean; base: MathNode }
  | { type: "xArrow"; name: string; body: MathNode; below?: MathNode | null }
  | { type: "styling"; scriptLevel: StyleName; body: MathNode[] }
  | { type: "sizing"; funcName: string; body: MathNode[] }
  | { type: "color"; color: string; body: MathNode[] }
  | ({ type: "mathchoice" } & Record<StyleName, MathNode[]>)
  | { type: "vphantom" | "hphantom" | "vcenter"; body: MathNode }
  | { type: "smash"; body: MathNode; smashHeight: boolean; smashDepth: boolean }
  | { type: "lap"; alignment: string; body: MathNode }
  | { type: "raise"; dy: Dimension; body: MathNode }
  | { type: "cr" | "label" | "noTag" | "internal" }
  | { type: "tag"; body: MathNode[]; tag: MathNode[] }
  | Grid;

export type AtomClass = "ord" | "op" | "bin" | "rel" | "open" | "close" | "punct" | "inner";
export type StyleName = "display" | "text" | "script" | "scriptscript";

export interface Dimension {
  number: number;
  unit: string;
}

export interface Fraction {
  type: "genfrac";
  numer: MathNode;
  denom: MathNode;
  hasBarLine: boolean;
  leftDelim?: string | null;
  rightDelim?: string | null;
  scriptLevel?: StyleName | "auto";
}

export interface Operator {
  type: "op" | "operatorname";
  name?: string;
  body?: MathNode[] | null;
  symbol?: boolean;
  limits: boolean;
  /** `\limits` was given, so they hold outside displays too. */
  alwaysHandleSupSub?: boolean;
}

export interface Grid {
  type: "array";
  body: MathNode[][];
  cols?: ({ type: "align"; align: string } | { type: "separator" })[];
  rowGaps: (Dimension | null)[];
  hLinesBeforeRow: boolean[][];
  envClasses: string[];
  scriptLevel?: StyleName;
  tags?: (MathNode[] | boolean | null)[];
}

const settableTypes = new Set([
  "mathord",
  "textord",
  "spacing",
  "atom",
  "ordgroup",
  "not",
  "phantom",
  "pmb",
  "hbox",
  "mclass",
  "delimiter",
  "leftright",
  "middle",
  "delimsizing",
  "supsub",
  "genfrac",
  "sqrt",
  "op",
  "operatorname",
  "font",
  "text",
  "verb",
  "kern",
  "rule",
  "accent",
  "enclose",
  "horizBracket",
  "xArrow",
  "styling",
  "sizing",
  "color",
  "mathchoice",
  "vphantom",
  "hphantom",
  "vcenter",
  "smash",
  "lap",
  "raise",
  "cr",
  "label",
  "noTag",
  "internal",
  "tag",
  "array",
  "align",
  "separator",
]);

const settableLabels: Record<string, RegExp> = {
  accent: /^\\(wide(hat|tilde)|over(left|right)arrow|hat|tilde|bar|vec|d?dot|acute|grave|breve|check|mathring)$/,
  enclose: /^\\(overline|underline|boxed|fbox|f?colorbox|[bx]?cancel)$/,
  horizBracket: /brace$/,
  xArrow: /^\\x(left|right)arrow$/,
};

/** Whether a piece of Temml's tree holds only what `MathNode` describes, nested no deeper than `depth`. */
export function isSettable(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  if (Array.isArray(value)) return value.every((item) => isSettable(item, depth));
  const { type, label, name, envClasses } = value as {
    type?: string;
    label?: string;
    name?: string;
    envClasses?: string[];
  };
  if (type === undefined) return true;
  if (depth === 0 || !settableTypes.has(type) || settableLabels[type]?.test(label ?? name ?? "") === false)
    return false;
  return !envClasses?.includes("cd") && Object.values(value).every((field) => isSettable(field, depth - 1));
}
