import { plainText } from "../../../document/text.js";
import type { Block, Phrasing, TextStyle } from "../../../document/tree.js";
import type { FormulaInsets } from "./boxes/formula-insets.js";
import type { TexBox } from "./boxes/pieces.js";
import type { Font } from "./font.js";
import { division, isMarker, paragraph, text } from "./nodes.js";

/** Whether the fonts for formulas can be relied on to have it. They lack much of Unicode's supplements. */
export function isUsualSymbol({ text }: { text?: string }): boolean {
  return Boolean(text) && !/[\u2980-\u2bff]/.test(text!);
}

const TEXT_ESCAPES: Record<string, string> = {
  "\\": "\\textbackslash ",
  "~": "\\textasciitilde ",
  "^": "\\textasciicircum ",
};
const SYMBOL_ESCAPES: Record<string, string> = { "\\": "\\backslash ", "~": "\\sim ", "^": "\\wedge " };

/** Formulas that authors write only to get a character. */
const LONE_SYMBOLS: Record<string, string> = {
  "\\langle": "⟨",
  "\\rangle": "⟩",
  "<": "<",
  ">": ">",
  "|": "|",
  "\\backslash": "\\",
  "\\{": "{",
  "\\}": "}",
  "\\ldots": "…",
  "\\dots": "…",
  "\\bullet": "•",
  "\\dagger": "†",
  "\\ddagger": "‡",
  "\\ast": "∗",
  "[": "[",
  "]": "]",
  "(": "(",
  ")": ")",
};

function textCommand(style: TextStyle): string {
  if (style.family && style.family !== "serif") return style.family === "mono" ? "\\texttt" : "\\textsf";
  if (style.weight === "bold") return "\\textbf";
  return style.shape === "italic" || style.shape === "slanted" ? "\\textit" : "\\text";
}

function textInMath(value: string, style: TextStyle): string {
  return `${textCommand(style)}{${value.replace(/[\\~^{}$&#%_]/g, (special) => TEXT_ESCAPES[special] ?? `\\${special}`)}}`;
}

function nodesInMath(nodes: Phrasing[], style: TextStyle): string {
  return nodes
    .map((node) => {
      switch (node.type) {
        case "inlineMath":
          return `{${node.value}}`;
        case "inlineCode":
          return textInMath(node.value, { family: "mono" });
        case "placeholder":
          return `\\mathord\\langle ${nodesInMath(node.children, { shape: "italic" })}\\mathord\\rangle `;
        case "emphasis":
          return nodesInMath(node.children, { ...style, shape: "italic" });
        case "strong":
          return nodesInMath(node.children, { ...style, weight: "bold" });
        case "styled": {
          const inner = nodesInMath(node.children, { ...style, ...node.style });
          if (node.children.length === 1 && inner.startsWith("\\rule{"))
            return inner.replace("{", `[${node.style.raise ?? 0}pt]{`);
          return node.style.raise ? `\\raisebox{${node.style.raise}pt}{$${inner}$}` : inner;
        }
        case "space":
          return `\\hspace{${node.em.toFixed(2)}em}`;
        case "rule":
          return "points" in node.width
            ? `\\rule{${node.width.points.toFixed(2)}pt}{${node.heightPoints.toFixed(2)}pt}`
            : "";
        case "drawing":
        case "drawingLabel":
          return nodesInMath(node.children, style);
        case "box":
          return node.children.map((block) => blockInMath(block, style)).join("");
        case "link":
        case "reference":
          return node.children.length > 0 || node.type === "link"
            ? nodesInMath(node.children, style)
            : textInMath(node.label, style);
        default:
          return textInMath(plainText([node]), style);
      }
    })
    .join("");
}

function isTurned(label: Phrasing): boolean {
  return label.type === "drawingLabel" && (label.matrix !== undefined || label.children.some(isPicture));
}

function isPicture(node: Phrasing): boolean {
  if (node.type === "styled") return node.children.some(isPicture);
  return (
    node.type === "glyphs" ||
    node.type === "image" ||
    (node.type === "drawing" && (node.strokes.length > 0 || node.children.length > 1 || node.children.some(isTurned)))
  );
}

function blockInMath(block: Block, style: TextStyle): string {
  if (block.type === "paragraph") return nodesInMath(block.children, style);
  // Displays cannot nest, but these environments do the same within a formula.
  if (block.type === "math")
    return block.value
      .replace(/\{(align|gather)\*\}/g, "{$1ed}")
      .replace(/\\tag\{([^{}]*)\}/g, "\\tag*{($1)}")
      .replaceAll("\\tag*", "\\qquad\\text");
  if (block.type !== "table") return textInMath(plainText([block]), style);
  const rows = block.children.map((row) => row.children.map((cell) => nodesInMath(cell.children, style)).join("&"));
  return `\\begin{array}{${block.align?.map((align) => align?.[0] ?? "l").join("")}}${rows.join("\\\\ ")}\\end{array}`;
}

/**
 * A formula as it grows: LaTeX source with the author's macros expanded. Text at its outermost level stays
 * a node, so that `$\meta{a} = 1$` keeps its placeholder and `\[ \begin{tabular}…\]` its table.
 */
export class Formula {
  readonly display: boolean;
  /** How many braces, `\left`s and environments are open. */
  depth = 0;
  /** Set once the formula can no longer be cut into parts, as after `\over`. */
  whole = false;
  /** An alphabet such as `\mathbf`, set by `\bf`. */
  alphabet: { value: string };
  private readonly parts: (string | Phrasing)[] = [];
  private readonly markers: Phrasing[] = [];
  private source = "";
  /** For each open brace, whether it only groups, and is no command's argument. */
  private readonly braces: boolean[] = [];
  private closedPlain = true;
  /** A box that came first, while it may prove to be all there is, as in `$\vcenter{…}$`. */
  private held: { box: TexBox; settle(): Phrasing[] } | undefined;

  private readonly approximated: (what: string) => void;

  constructor(
    display: boolean,
    alphabet: { value: string },
    approximated: (what: string) => void,
    private readonly insets: FormulaInsets,
  ) {
    this.approximated = approximated;
    this.display = display;
    this.alphabet = alphabet;
  }

  /** The last characters of its source. */
  get tail(): string {
    return this.source.slice(-2);
  }

  /** Whether a node that is added now stays a node. */
  get takesNodes(): boolean {
    return !this.display && this.depth === this.braces.length && this.braces.every(Boolean) && !/[_^]$/.test(this.tail);
  }

  get endsInOperator(): boolean {
    return (
      /\\[A-Za-z]+ $/.test(this.source.slice(-30)) ||
      (this.source.endsWith("}") && /\\(mathop|operatorname|(over|under)brace)\b/.test(this.source))
    );
  }

  openBrace(): void {
    const before = /(?:\\([A-Za-z]+) ?|[_^\]}])$/.exec(this.source.slice(-30));
    this.braces.push(
      !before ||
        /^math(ord|bin|rel|op|inner|open|close)$|style$/.test(before[1] ?? "") ||
        (before[0] === "}" && this.closedPlain),
    );
    this.source += "{";
    this.depth++;
  }

  closeBrace(): void {
    this.closedPlain = this.braces.pop() === true;
    this.source += "}";
    this.depth--;
  }

  get isEmpty(): boolean {
    return this.parts.length === 0 && this.source === "" && !this.held;
  }

  /** The box that is the whole formula, if there is one. */
  get loneBox(): TexBox | undefined {
    return this.parts.length === 0 && this.source === "" && this.markers.length === 0 ? this.held?.box : undefined;
  }

  hold(box: TexBox, settle: () => Phrasing[]): void {
    this.held = { box, settle };
  }

  private release(): void {
    this.parts.unshift(...(this.held?.settle().flatMap((node) => ["", node]) ?? []));
    this.held = undefined;
  }

  write(source: string): void {
    this.source += source;
  }

  /** Adds characters that have no special meaning. */
  symbols(characters: string): void {
    const { value: alphabet } = this.alphabet;
    const escaped = characters.replace(/[\\~^{}$&#%_]/g, (special) => SYMBOL_ESCAPES[special] ?? `\\${special}`);
    this.source += alphabet
      ? escaped.replace(/\\\w+ |(\w+)/g, (all, word) => (word ? `${alphabet}{${word}}` : all))
      : escaped;
  }

  add(node: Phrasing, font?: Font): void {
    if (isMarker(node) || node.type === "footnoteReference") this.markers.push(node);
    else if (node.type === "space") this.source += `\\hspace{${node.em.toFixed(2)}em}`;
    else if (node.type === "inlineMath" && node.value.startsWith("\\vphantom")) this.source += `{${node.value}}`;
    else if (this.depth > 0 && isPicture(node) && this.depth === this.braces.length && this.braces.every(Boolean)) {
      this.parts.push(this.source + "}".repeat(this.depth), node);
      this.source = "{".repeat(this.depth);
    } else if (this.depth > 0 || /[_^]$/.test(this.source.slice(-1))) {
      const isInset = isPicture(node) && !(node.type === "glyphs" && isUsualSymbol(node));
      this.source += isInset ? this.insets.add(node) : `{${nodesInMath([node], font?.style ?? {})}}`;
    } else {
      this.parts.push(this.source, node);
      this.source = "";
    }
  }

  asPhrasing(): Phrasing[] {
    this.release();
    const parts = this.whole && !this.hasPicture ? [this.joined()] : [...this.parts, this.source];
    const nodes = parts.flatMap((part, index): Phrasing[] => {
      if (typeof part !== "string") return [part];
      const value = trimSource(part);
      if (/^(?:[{}]|\\textstyle ?)*$/.test(value)) return [];
      if (parts.length === 1 && LONE_SYMBOLS[value]) return [text(LONE_SYMBOLS[value])];
      // Empty groups stand for the text on either side, so that operators keep their spacing.
      return [this.withInsets((index > 0 ? "{}" : "") + value + (index < parts.length - 1 ? "{}" : ""))];
    });
    return [...nodes, ...this.markers];
  }

  asBlocks(): Block[] {
    this.release();
    const keepsNodes = this.parts.some(
      (part) => typeof part !== "string" && (part.type === "box" || part.type === "drawing" || isPicture(part)),
    );
    const onlyText = [...this.parts, this.source].every(
      (part) => typeof part !== "string" || /^(\\tag\*?\{.*\})?$/.test(part.trim()),
    );
    if ((!this.whole || this.hasPicture) && (keepsNodes || (onlyText && this.parts.length > 0))) {
      const tag = /\\tag(\*?)\{(.*)\}$/.exec(this.source);
      if (tag) this.source = this.source.slice(0, tag.index);
      const number: Phrasing[] = tag ? [{ type: "space", em: 2 }, text(tag[1] ? tag[2]! : `(${tag[2]})`)] : [];
      return [division("center", [paragraph([...this.asPhrasing(), ...number])])];
    }
    const value = this.joined();
    const [, unnumbered = value, number] = /^(.*)\\tag\{([^{}]*)\}$/s.exec(value) ?? [];
    if (this.insets.isIn(value) && !/\\tag|\\begin\{(align|gather|multline|flalign)\*?\}/.test(unnumbered)) {
      const after: Phrasing[] = number ? [{ type: "space", em: 2 }, text(`(${number})`)] : [];
      return [
        division("center", [paragraph([this.withInsets(`\\displaystyle ${unnumbered}`), ...after, ...this.markers])]),
      ];
    }
    const math: Block = { type: "math", value: this.withoutInsets(value) };
    return this.markers.length > 0 ? [paragraph(this.markers), math] : [math];
  }

  private withInsets(value: string): Phrasing {
    const drawn = this.insets.isIn(value) && this.insets.drawn({ type: "inlineMath", value });
    return drawn || { type: "inlineMath", value: this.withoutInsets(value) };
  }

  private withoutInsets(value: string): string {
    if (this.insets.isIn(value)) this.approximated("a picture within this formula");
    return this.insets.replaced(value, (node) => `{${nodesInMath([node], {})}}`);
  }

  private get hasPicture(): boolean {
    return this.parts.some((part) => typeof part !== "string" && isPicture(part));
  }

  private joined(): string {
    const parts = this.parts.map((part) => (typeof part === "string" ? part : nodesInMath([part], {})));
    return trimSource(parts.join("") + this.source);
  }
}

function trimSource(source: string): string {
  return source.endsWith("\\ ") ? source : source.trim();
}
