import { wordsOf } from "../../document/drawing-words.js";
import { plainText, wordsOfGlyphs } from "../../document/text.js";
import type { Nodes, Phrasing, Styled } from "../../document/tree.js";
import { ebnf } from "../man/ebnf.js";
import type { Context } from "./context.js";

export const text = (value: string): Phrasing => ({ type: "text", value });
export const code = (value: string): Phrasing => ({ type: "inlineCode", value });
export const strong = (children: Phrasing[]): Phrasing[] => marked("strong", children);
const html = (value: string): Phrasing => ({ type: "html", value });
const tagged = (tag: string, children: Phrasing[]): Phrasing[] => [html(`<${tag}>`), ...children, html(`</${tag}>`)];

/** The same nodes, with those of `type` replaced by their children: neither links nor emphasis nest. */
function without(type: Phrasing["type"], nodes: Phrasing[]): Phrasing[] {
  return nodes.flatMap((node) => {
    if (node.type !== "emphasis" && node.type !== "strong" && node.type !== "delete" && node.type !== "link")
      return [node];
    return node.type === type ? without(type, node.children) : [{ ...node, children: without(type, node.children) }];
  });
}

export function link(url: string | undefined, children: Phrasing[]): Phrasing[] {
  return url === undefined ? children : [{ type: "link", url, children: without("link", children) }];
}

export const linkTo = (target: string | undefined, children: Phrasing[]): Phrasing[] =>
  link(target && `#${target}`, children);

/** Spaces at its ends go outside the marks, where Markdown wants them. */
function marked(type: "emphasis" | "strong" | "delete", nodes: Phrasing[]): Phrasing[] {
  const all = joined(without(type, nodes));
  const children = trimmed(all);
  if (children.length === 0) return all;
  const edge = (node: Phrasing | undefined, space: RegExp): Phrasing[] =>
    node?.type === "break" ? [node] : node?.type === "text" && space.test(node.value) ? [text(" ")] : [];
  return [...edge(all[0], /^\s/), { type, children }, ...edge(all.at(-1), /\s$/)];
}

/** Merges neighbours of one kind, whose marks would otherwise run together. */
export function joined(nodes: Phrasing[]): Phrasing[] {
  const result: Phrasing[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if ("value" in node && node.value === "") continue;
    if (
      (node.type === "text" || node.type === "inlineCode" || node.type === "inlineMath") &&
      last?.type === node.type
    ) {
      result[result.length - 1] = {
        type: node.type,
        value: last.value + (node.type === "inlineMath" ? " " : "") + node.value,
      };
    } else if (
      (node.type === "emphasis" || node.type === "strong" || node.type === "delete") &&
      last?.type === node.type
    ) {
      last.children.push(...joined([...last.children.splice(-1), ...node.children]));
    } else result.push("children" in node ? ({ ...node, children: [...node.children] } as Phrasing) : node);
  }
  return result;
}

export function trimmed(nodes: Phrasing[]): Phrasing[] {
  const shows = (node: Phrasing): boolean =>
    node.type !== "break" && (node.type !== "text" || node.value.trim() !== "");
  const kept = nodes.slice(Math.max(0, nodes.findIndex(shows)), nodes.findLastIndex(shows) + 1);
  return kept.map((node, index) => {
    if (node.type !== "text") return node;
    const value = index === 0 || kept[index - 1]?.type === "break" ? node.value.trimStart() : node.value;
    return text(index === kept.length - 1 || kept[index + 1]?.type === "break" ? value.trimEnd() : value);
  });
}

/** A whole paragraph's worth of plain mdast. */
export const plainLine = (nodes: readonly Nodes[], context: Context): Phrasing[] =>
  trimmed(joined(plainPhrasing(nodes, context)));

/** For headings and cells, which cannot hold a line end. */
export function onOneLine(nodes: Phrasing[]): Phrasing[] {
  return nodes.map((node) => {
    if (node.type === "break") return html("<br>");
    return node.type !== "box" && "children" in node ? { ...node, children: onOneLine(node.children) } : node;
  });
}

function plainPhrasing(nodes: readonly Nodes[], context: Context): Phrasing[] {
  return nodes.flatMap((node) => plain(node, context));
}

function plain(node: Nodes, context: Context): Phrasing[] {
  const inside = (): Phrasing[] => ("children" in node ? joined(plainPhrasing(node.children, context)) : []);
  switch (node.type) {
    case "text":
    case "logo":
      return [text(node.value.replace(/[ \t\n]+/g, " "))];
    case "inlineCode":
      return [code(node.value.replaceAll("\n", " "))];
    case "inlineMath":
    case "math":
      return [{ type: "inlineMath", value: node.value.replace(/\s+/g, " ").trim() }];
    case "html":
    case "break":
      return [node];
    case "emphasis":
    case "strong":
    case "delete":
      return marked(node.type, inside());
    case "styled":
      return styled(node, inside());
    case "link":
      return [{ type: "link", url: node.url, title: node.title, children: without("link", inside()) }];
    case "image":
      return [
        {
          type: "image",
          url: (node.file && context.imageUrl(node.file)) || node.url,
          alt: node.alt,
          title: node.title,
        },
      ];
    case "footnoteReference":
      return [{ type: "footnoteReference", identifier: context.footnote(node.identifier) }];
    case "placeholder":
      return linkTo(node.target, [text("⟨"), ...marked("emphasis", inside()), text("⟩")]);
    case "reference":
      return linkTo(node.target, inside());
    case "manReference": {
      const stem = context.options.manPages?.[`${node.name}(${node.section})`];
      return link(stem && `${encodeURIComponent(stem)}.md`, inside());
    }
    case "anchor":
    case "indexEntry":
    case "change":
      return context.anchor(node.id);
    case "space":
      return node.em > 0 || node.fill ? [text(node.em >= 1 ? "\u2003" : " ")] : [];
    case "glyphs":
      return [text(wordsOfGlyphs(node))];
    case "drawing":
      return plainPhrasing(wordsOf(node), context);
    case "drawingLabel":
      return inside();
    case "marginNote":
      return [text(" ["), ...inside(), text("] ")];
    case "rule":
      return node.heightPoints > 0 && ("points" in node.width ? node.width.points : node.width.fraction) > 0
        ? [text("___")]
        : [];
    case "railroad":
      return plainPhrasing(ebnf(node.track), context);
    default:
      return flattened(node, context);
  }
}

function styled({ style }: Styled, children: Phrasing[]): Phrasing[] {
  const inCode = (node: Phrasing): Phrasing => {
    if (node.type === "text") return node.value.trim() ? code(node.value) : node;
    return node.type !== "box" && "children" in node ? { ...node, children: joined(node.children.map(inCode)) } : node;
  };
  if (style.family === "mono") children = children.map(inCode);
  if (style.shape === "italic" || style.shape === "slanted") children = marked("emphasis", children);
  if (style.weight === "bold") children = strong(children);
  if (style.underline) children = tagged("ins", children);
  return style.script ? tagged(style.script === "super" ? "sup" : "sub", children) : children;
}

/** A block within a line, as in a table's cell: its parts follow one another, each on a line of its own. */
function flattened(node: Nodes, context: Context): Phrasing[] {
  const lines = (parts: Phrasing[][], between: Phrasing = { type: "break" }): Phrasing[] =>
    parts.filter((part) => part.length > 0).flatMap((part, index) => (index ? [between, ...part] : part));
  const anchor = "id" in node ? context.anchor(node.id) : [];
  if ("value" in node)
    return [...anchor, ...lines(node.value.split("\n").map((line) => (line.trim() ? [code(line)] : [])))];
  if (!("children" in node)) return [];
  if (
    [
      "paragraph",
      "heading",
      "caption",
      "syntax",
      "preformatted",
      "definitionTerm",
      "tableCell",
      "titlePart",
      "grammarAlternative",
    ].includes(node.type)
  ) {
    return [
      ...anchor,
      ...(node.type === "caption" && node.label ? [text(`${node.label}: `)] : []),
      ...plainLine(node.children, context),
    ];
  }
  const parts = node.children.map((child) => plain(child, context));
  if (node.type === "described")
    parts.unshift(node.names.flatMap(({ id, name }) => [...context.anchor(id), code(name), text(" ")]));
  if (node.type === "grammarRule")
    return [...anchor, text(`⟨${node.name}⟩ ${node.operator ?? "::="} `), ...lines(parts, text(" | "))];
  if (node.type === "listItem") return [text(`${node.marker ? plainText(node.marker) : "•"} `), ...lines(parts)];
  return lines(parts, node.type === "tableRow" ? text(" · ") : undefined);
}
