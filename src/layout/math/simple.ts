import type { AtomClass, MathNode } from "./nodes.js";
import { styleNames } from "./style.js";
import { symbolNamed } from "./symbols.js";

const token = /\\[a-zA-Z]+\s*|\\[^]|\S/gu;
const kerns: Record<string, number> = { "\\,": 3, "\\:": 4, "\\;": 5, "\\!": -3, "\\quad": 18, "\\qquad": 36 };
const atomClasses = new Set(["bin", "rel", "open", "close", "punct", "inner"]);
const deepest = 20;

/** Parses the formulas that most manuals have, so that Temml need not be loaded. Returns nothing for any other. */
export function parseSimple(source: string): MathNode[] | undefined {
  const parser = new SimpleParser(source);
  const nodes = parser.list(undefined, 0);
  return parser.failed ? undefined : nodes;
}

class SimpleParser {
  failed = false;
  private at = 0;

  constructor(private readonly source: string) {}

  list(end: string | undefined, depth: number): MathNode[] {
    const nodes: MathNode[] = [];
    for (let next = this.next(); next !== end && !this.failed; next = this.next()) {
      const style = styleNames.find((name) => next === `\\${name}style`);
      if (style)
        return [
          ...nodes,
          { type: "styling", scriptLevel: style, body: depth > deepest ? [this.fail()] : this.list(end, depth + 1) },
        ];
      if (next !== "^" && next !== "_" && next !== "'") {
        nodes.push(this.node(next, depth));
        continue;
      }
      const base = nodes.pop();
      const scripted = base?.type === "supsub" ? base : ({ type: "supsub", base } as MathNode & { type: "supsub" });
      const side = next === "_" ? "sub" : "sup";
      if (scripted[side]) this.failed = true;
      scripted[side] = next === "'" ? { type: "textord", text: "\\prime" } : this.argument(depth);
      nodes.push(scripted);
    }
    return nodes;
  }

  private next(): string | undefined {
    token.lastIndex = this.at;
    const match = token.exec(this.source);
    this.at = match ? token.lastIndex : this.source.length;
    return match?.[0].trimEnd();
  }

  private argument(depth: number): MathNode {
    return this.node(this.next(), depth + 1);
  }

  private node(text: string | undefined, depth: number): MathNode {
    if (text === undefined || depth > deepest || /^[}^_'&#$%]/.test(text)) return this.fail();
    if (/^[a-zA-Z]$/.test(text)) return { type: "mathord", text };
    if (/^\d$/.test(text)) return { type: "textord", text };
    if (text === "{") return { type: "ordgroup", body: this.list("}", depth + 1) };
    if (text === "\\" || text === "~") return { type: "spacing", text: " " };
    if (text in kerns) return { type: "kern", dimension: { number: kerns[text]!, unit: "mu" } };
    if (text === "\\frac")
      return { type: "genfrac", numer: this.argument(depth), denom: this.argument(depth), hasBarLine: true };
    if (text === "\\dots")
      return {
        type: "atom",
        family: "inner",
        text: /^[-+=<>]/.test(this.source.slice(this.at)) ? "\\cdots" : "\\ldots",
      };
    if (/^\\math(rm|it|bf|tt|sf|cal|bb)$/.test(text))
      return { type: "font", font: text.slice(1), body: this.argument(depth) };
    if (/^\\text(|rm|it|bf|tt|sf)$/.test(text)) return this.plainText(text);
    if (/^\\(arg|log|ln|exp|sin|cos|tan|min|max)$/.test(text))
      return { type: "op", name: text, limits: text.startsWith("\\m") };
    if (text === "\\sum" || text === "\\prod") return { type: "op", name: text, symbol: true, limits: true };
    if (text === "\\sqrt" && this.source[this.at] !== "[") return { type: "sqrt", body: this.argument(depth) };
    if (text === "\\mkern") {
      const amount = this.match(/(-?[\d.]+) ?mu/y);
      return Number.isFinite(Number(amount))
        ? { type: "kern", dimension: { number: Number(amount), unit: "mu" } }
        : this.fail();
    }
    const group = symbolNamed(text)?.[0] ?? "";
    if (atomClasses.has(group)) return { type: "atom", family: group as AtomClass, text };
    return group === "mathord" || group === "textord" ? { type: group, text } : this.fail();
  }

  private plainText(font: string): MathNode {
    const written = this.match(/\{((?:[^\\{}$~%`'"]|\\[{}_#$%& ]|\\textbackslash )*)\}/y);
    if (written === undefined || written.includes("--")) return this.fail();
    const text = written.replace(/\\(textbackslash |.)/g, (_, name: string) => (name.length > 1 ? "\\" : name));
    return {
      type: "text",
      font,
      body: Array.from(text, (character) => ({ type: /\s/.test(character) ? "spacing" : "textord", text: character })),
    };
  }

  /** Takes what a sticky pattern matches, and returns its first group. */
  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[1];
    if (found !== undefined) this.at = pattern.lastIndex;
    return found;
  }

  private fail(): MathNode {
    this.failed = true;
    return { type: "internal" };
  }
}
