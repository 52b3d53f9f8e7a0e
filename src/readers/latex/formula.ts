import { plainText } from "../../document/text.js";
import type { Block, Phrasing, TextStyle } from "../../document/tree.js";
import type { Font } from "./font.js";
import { division, isMarker, paragraph, text } from "./nodes.js";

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
        case "styled":
          return nodesInMath(node.children, { ...style, ...node.style });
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

  constructor(display: boolean, alphabet: { value: string }) {
    this.display = display;
    this.alphabet = alphabet;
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
    else if (this.depth > 0 || /[_^]$/.test(this.source.slice(-1)))
      this.source += `{${nodesInMath([node], font?.style ?? {})}}`;
    else {
      this.parts.push(this.source, node);
      this.source = "";
    }
  }

  asPhrasing(): Phrasing[] {
    const parts = this.whole ? [this.joined()] : [...this.parts, this.source];
    const nodes = parts.flatMap((part, index): Phrasing[] => {
      if (typeof part !== "string") return [part];
      const value = trimSource(part);
      if (value === "" || value === "{}") return [];
      if (parts.length === 1 && LONE_SYMBOLS[value]) return [text(LONE_SYMBOLS[value])];
      // Empty groups stand for the text on either side, so that operators keep their spacing.
      return [{ type: "inlineMath", value: (index > 0 ? "{}" : "") + value + (index < parts.length - 1 ? "{}" : "") }];
    });
    return [...nodes, ...this.markers];
  }

  asBlocks(): Block[] {
    const keepsNodes = this.parts.some(
      (part) => typeof part !== "string" && (part.type === "box" || part.type === "image" || part.type === "drawing"),
    );
    const onlyText = [...this.parts, this.source].every(
      (part) => typeof part !== "string" || /^(\\tag\{.*\})?$/.test(part.trim()),
    );
    if (!this.whole && (keepsNodes || (onlyText && this.parts.length > 0))) {
      const tag = /\\tag\{(.*)\}$/.exec(this.source);
      if (tag) this.source = this.source.slice(0, tag.index);
      const number: Phrasing[] = tag ? [{ type: "space", em: 2 }, text(`(${tag[1]})`)] : [];
      return [division("center", [paragraph([...this.asPhrasing(), ...number])])];
    }
    const math: Block = { type: "math", value: this.joined() };
    return this.markers.length > 0 ? [paragraph(this.markers), math] : [math];
  }

  private joined(): string {
    const parts = this.parts.map((part) => (typeof part === "string" ? part : nodesInMath([part], {})));
    return trimSource(parts.join("") + this.source);
  }
}

function trimSource(source: string): string {
  return source.endsWith("\\ ") ? source : source.trim();
}
