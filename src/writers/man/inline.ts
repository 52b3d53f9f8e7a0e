import { wordsOf } from "../../document/drawing-words.js";
import { plainText, wordsOfGlyphs } from "../../document/text.js";
import type { Nodes, Phrasing, Reference, Styled } from "../../document/tree.js";
import type { Context } from "./context.js";
import { ebnf } from "./ebnf.js";
import { escapeText } from "./escape.js";

export interface Face {
  bold?: boolean;
  italic?: boolean;
  literal?: boolean;
  capitals?: boolean;
  /** Spaces, tabs and line ends are kept. */
  verbatim?: boolean;
}

const TAB_STOP = 8;

/** Collects escaped text, changing font only where it must. Each line starts and ends in roman. */
class Lines {
  private readonly done: string[] = [];
  private line = "";
  private font = "R";
  private column = 0;

  text(value: string, face: Face): void {
    if (!face.verbatim) return this.run(value, face);
    for (const part of value.split(/([\t\n])/)) {
      if (part === "\n") this.end();
      else this.run(part === "\t" ? " ".repeat(TAB_STOP - (this.column % TAB_STOP)) : part, face);
    }
  }

  raw(roff: string): void {
    this.line += roff;
  }

  /** Ends the line, unless nothing is on it. */
  close(): void {
    if (this.column > 0) this.end();
  }

  end(): void {
    this.done.push(this.font === "R" ? this.line : `${this.line.trimEnd()}\\fR`);
    this.line = "";
    this.font = "R";
    this.column = 0;
  }

  finish(): string[] {
    this.end();
    const printed = this.done.map((line) => line.trim() !== "");
    return this.done.slice(Math.max(0, printed.indexOf(true)), printed.lastIndexOf(true) + 1);
  }

  private run(value: string, face: Face): void {
    const roff = escapeText(
      face.capitals ? value.toUpperCase() : value,
      face.literal || face.bold ? "literal" : "prose",
    );
    const font = face.bold ? (face.italic ? "(BI" : "B") : face.italic ? "I" : "R";
    this.column += value.length;
    if (font === this.font || !roff.trim()) return this.raw(roff);
    this.raw(font === "R" ? `\\fR${roff}` : roff.replace(/[^ \n]/, (first) => `\\f${font}${first}`));
    this.font = font;
  }
}

/** The nodes as escaped text, one string for each line that a `break` ends. Blocks among them are flattened. */
export function inlineLines(nodes: readonly Nodes[], context: Context, face: Face = {}): string[] {
  const lines = new Lines();
  for (const node of nodes) set(node, face, lines, context);
  return lines.finish();
}

function set(node: Nodes, face: Face, out: Lines, context: Context): void {
  const all = (nodes: readonly Nodes[], inner = face): void =>
    nodes.forEach((child) => set(child, inner, out, context));
  const between = (open: string, nodes: readonly Nodes[], close: string, inner = face): void => {
    out.text(open, face);
    all(nodes, inner);
    out.text(close, face);
  };
  const literal = { ...face, literal: true, capitals: false };
  switch (node.type) {
    case "text":
    case "logo":
      return out.text(node.value, face);
    case "html":
      return out.text(node.value.replace(/<[^<>]*>/g, ""), face);
    case "inlineCode":
      return out.text(node.value, { ...literal, bold: true });
    case "strong":
      return all(node.children, { ...face, bold: true });
    case "emphasis":
      return all(node.children, { ...face, italic: true });
    case "delete":
      return between("[deleted: ", node.children, "]");
    case "glyphs":
      return out.text(wordsOfGlyphs(node), face);
    case "drawing":
      return all(wordsOf(node));
    case "drawingLabel":
      return all(node.children);
    case "marginNote":
      return between(" [", node.children, "] ");
    case "placeholder":
      return between("<", node.children, ">", { ...literal, bold: false, italic: true });
    case "styled": {
      const { script } = node.style;
      if (!script) return all(node.children, styledFace(node, face));
      const text = plainText(node.children);
      if (/^(?:st|nd|rd|th|[^\p{L}\p{N}]*)$/u.test(text)) return all(node.children);
      const [open, close] = /^[\p{L}\p{N}]+$/u.test(text) ? ["", ""] : ["(", ")"];
      return between((script === "super" ? "^" : "_") + open, node.children, close);
    }
    case "break":
      return out.end();
    case "space": {
      const count = node.fill ? 2 : Math.min(80, Math.round(node.em * 2));
      if (face.verbatim || count < 2) return out.text(" ".repeat(Math.max(0, count)), face);
      return out.raw("\\~".repeat(count));
    }
    case "link":
      return setLink(node.url, node.children, face, out, context);
    case "linkReference":
      return setLink(context.links.get(node.identifier)?.url ?? "", node.children, face, out, context);
    case "image":
      return out.text(`[image: ${node.alt || node.url}]`, face);
    case "imageReference":
      return out.text(`[image: ${node.alt || node.identifier}]`, face);
    case "manReference":
      if (node.children[0]?.type !== "text" || plainText(node.children) !== `${node.name}(${node.section})`) {
        return all(node.children);
      }
      out.text(node.name, { ...literal, bold: true });
      return out.text(`(${node.section})`, literal);
    case "reference": {
      const title = titleInPlaceOfNumber(node, context);
      return title ? out.text(title, face) : all(node.children);
    }
    case "footnoteReference": {
      const note = context.footnotes.get(node.identifier);
      if (note && !context.cited.has(note)) context.cited.set(note, context.cited.size + 1);
      return out.text(`[${note ? context.cited.get(note) : (node.marker ?? node.identifier)}]`, {});
    }
    case "inlineMath":
      return out.text(context.setMath(node.value).replaceAll("\n", "; "), literal);
    case "railroad":
      return all(ebnf(node.track), literal);
    case "rule": {
      const points = "points" in node.width ? node.width.points : node.width.fraction * 300;
      return out.text("_".repeat(node.heightPoints > 0 ? Math.max(0, Math.min(60, Math.round(points / 5))) : 0), face);
    }
    case "code":
    case "unsupported":
    case "math":
      out.close();
      out.text(node.type === "math" ? context.setMath(node.value) : node.value, { ...literal, verbatim: true });
      return out.close();
    case "tableCell":
      return between("", node.children, " ");
    case "box":
      return all(node.children);
    case "listItem":
      out.close();
      between("", node.marker ?? [{ type: "text", value: "•" }], " ");
      return setRunOn(node.children, face, out, context);
    case "described":
      out.close();
      out.text(`${node.names.map(({ name }) => name).join(", ")} `, { ...literal, bold: true });
      return setRunOn(node.children, face, out, context);
    case "grammarRule":
      out.close();
      out.text(`<${node.name}> ${node.operator ?? "::="} `, literal);
      return node.children.forEach((alternative, index) => between(index ? " | " : "", alternative.children, ""));
    case "footnoteDefinition":
      return;
    default:
      if (!("children" in node)) return;
      out.close();
      return all(node.children);
  }
}

/** Blocks whose first paragraph goes on in the current line. */
function setRunOn(blocks: readonly Nodes[], face: Face, out: Lines, context: Context): void {
  const [first, ...rest] = blocks;
  for (const node of first?.type === "paragraph" ? [...first.children, ...rest] : blocks) set(node, face, out, context);
}

function styledFace({ style }: Styled, face: Face): Face {
  const inner = { ...face };
  if (style.family === "mono") Object.assign(inner, { bold: true, literal: true, capitals: false });
  if (style.weight) inner.bold = style.weight === "bold";
  if (style.shape) inner.italic = style.shape === "italic" || style.shape === "slanted";
  if (style.shape === "smallCaps") inner.capitals = true;
  if (style.underline) inner.italic = true;
  return inner;
}

/** Headings have no numbers here, so a reference to one gives its title. */
function titleInPlaceOfNumber(node: Reference, context: Context): string | undefined {
  const heading = node.show === "number" || node.show === "named" ? context.headings.get(node.target ?? "") : undefined;
  if (!heading?.number) return undefined;
  return plainText(node.children).replace(heading.number, () => `“${plainText(heading.children).trim()}”`);
}

function setLink(url: string, children: Phrasing[], face: Face, out: Lines, context: Context): void {
  const label = plainText(children).trim();
  const address = url.replace(/^mailto:/, "");
  const isAddress = label === url || label === address || url.replace(/^\w+:\/\//, "") === label;
  if (!isAddress) for (const child of children) set(child, face, out, context);
  if (!url || url.startsWith("#")) return;
  // A long address may break after a slash.
  const shown = (isAddress ? label : address).replace(/(?<=[^/]\/)(?=[^/])/g, address.length > 40 ? "\u200b" : "");
  const plain = { verbatim: face.verbatim, literal: true };
  out.text(isAddress ? shown : `${label && " "}<${shown}>`, plain);
}
