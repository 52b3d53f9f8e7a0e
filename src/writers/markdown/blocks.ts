import { shownCategory } from "../../document/names.js";
import { plainText } from "../../document/text.js";
import type * as Tree from "../../document/tree.js";
import type { Block, Phrasing } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import type { Context } from "./context.js";
import { bulleted, changeHistory, contents, index, paragraph } from "./lists.js";
import { code, joined, onOneLine, plainLine, strong, text } from "./phrasing.js";

/** Markdown's own markers stand for these. */
const MERE_BULLET = /^[•◦∗*·–-]?$/;
const MERE_NUMBER = /^\W*(\d*|[a-z]|[ivxl]+)\W*$/i;

export function plainBlocks(nodes: readonly Tree.Nodes[], context: Context): Block[] {
  return nodes.flatMap((node) => plain(node, context));
}

function plain(node: Tree.Nodes, context: Context): Block[] {
  switch (node.type) {
    case "paragraph": {
      // A box that is a paragraph's whole content is its blocks.
      const [only, second] = node.children;
      return only?.type === "box" && !second
        ? plainBlocks(only.children, context)
        : paragraph(plainLine(node.children, context));
    }
    case "heading":
      return heading(node, context);
    case "titleBlock":
      return node.children.flatMap(({ role, children }): Block[] => {
        const line = plainLine(children, context);
        return role === "title" ? [{ type: "heading", depth: 1, children: onOneLine(line) }] : paragraph(line);
      });
    case "blockquote":
      return [{ type: "blockquote", children: plainBlocks(node.children, context) }];
    case "division": {
      const children = plainBlocks(node.children, context);
      return ["abstract", "note", "frame"].includes(node.role) ? [{ type: "blockquote", children }] : children;
    }
    case "caption":
      return paragraph([
        ...context.anchor(node.id),
        ...(node.label ? strong([text(`${node.label}: `)]) : []),
        ...plainLine(node.children, context),
      ]);
    case "list": {
      const children = node.children.map(({ checked, marker, children }): Tree.ListItem => {
        const own =
          marker && !(node.ordered ? MERE_NUMBER : MERE_BULLET).test(plainText(marker).trim())
            ? plainLine(marker, context)
            : [];
        const blocks = withLead(own, text(" "), plainBlocks(children, context));
        return {
          type: "listItem",
          checked,
          children: blocks,
          spread: blocks.slice(1).some(({ type }) => type !== "list"),
        };
      });
      const start = node.start !== undefined && node.start !== null && node.start >= 0 ? node.start : undefined;
      return children.length > 0
        ? [{ type: "list", ordered: node.ordered, start, spread: children.some(({ spread }) => spread), children }]
        : [];
    }
    case "definitionList":
      return bulleted(
        node.children.map((item) => definition(item, context)),
        true,
      );
    case "described":
      return described(node, context);
    case "table":
      return table(node, context);
    case "code":
      return [{ type: "code", lang: node.lang, meta: node.meta, value: node.value }];
    case "codeChunk":
      return [...paragraph(context.anchor(node.id)), { type: "code", lang: node.lang ?? "tex", value: node.value }];
    case "preformatted":
    case "syntax":
      return fenced(node, context);
    case "grammar":
      return paragraph(plainLine([node], context));
    case "unsupported":
      return [
        ...paragraph([{ type: "emphasis", children: [text(`Not shown: ${node.what}`)] }]),
        { type: "code", lang: "tex", value: node.value },
      ];
    case "footnoteDefinition":
      return [
        {
          type: node.type,
          identifier: context.footnote(node.identifier),
          children: plainBlocks(node.children, context),
        },
      ];
    case "math":
      return [{ type: "math", value: node.value.trim() }];
    case "html":
    case "thematicBreak":
      return [node];
    case "contents":
      return contents(node, context);
    case "index":
      return index(node, context);
    case "changeHistory":
      return changeHistory(node, context);
    default:
      return paragraph(plainLine([node], context));
  }
}

function heading(node: Tree.Heading, context: Context): Block[] {
  const number = [node.prefix, node.number].filter(Boolean).join(" ");
  const children = onOneLine(joined([text(number && `${number} `), ...plainLine(node.children, context)]));
  const depth = Math.min(6, node.depth + context.depthBelowTitle) as Tree.Heading["depth"];
  // GitHub makes the id itself, where the heading is its words alone and is not a repeat.
  const madeByGitHub =
    !number && !/\d$/.test(node.id ?? "") && node.children.every(({ type }) => type === "text" || type === "anchor");
  return [{ type: "heading", depth, children: madeByGitHub ? children : [...context.anchor(node.id), ...children] }];
}

/** Puts `lead` at the start of the first paragraph, or else in one of its own. */
function withLead(lead: Phrasing[], between: Phrasing, blocks: Block[]): Block[] {
  const [first, ...rest] = blocks;
  if (lead.length === 0 || first?.type !== "paragraph") return [...paragraph(lead), ...blocks];
  return [...paragraph([...lead, between, ...first.children]), ...rest];
}

function definition(item: Tree.DefinitionItem, context: Context): Block[] {
  const terms = item.children
    .filter((child) => child.type === "definitionTerm")
    .map((term) => strong(plainLine(term.children, context)));
  const lead = terms
    .filter((term) => term.length > 0)
    .flatMap((term, at): Phrasing[] => (at ? [{ type: "break" }, ...term] : term));
  return withLead(
    lead,
    { type: "break" },
    plainBlocks(
      item.children.filter(({ type }) => type !== "definitionTerm"),
      context,
    ),
  );
}

function described(node: Tree.Described, context: Context): Block[] {
  const categories = node.names.map(shownCategory);
  const names = node.names.flatMap(({ id, name, expandable }, at) => [
    text(at ? ", " : ""),
    ...context.anchor(id),
    ...strong([code(name)]),
    text(`${expandable ? (expandable === "full" ? " ★" : " ☆") : ""}${categories[at] ? ` (${categories[at]})` : ""}`),
  ]);
  const dates = [node.added && `new: ${node.added}`, node.updated && `updated: ${node.updated}`]
    .filter(Boolean)
    .join("; ");
  return [...paragraph([...names, text(dates && ` (${dates})`)]), ...plainBlocks(node.children, context)];
}

/** Lines whose spacing matters. A fenced block has no fonts, so anchors and notes are put before it. */
function fenced(node: Tree.Preformatted | Tree.Syntax, context: Context): Block[] {
  const marks: Tree.Nodes[] = [];
  walk(
    node,
    (inner) => void (["anchor", "indexEntry", "change", "footnoteReference"].includes(inner.type) && marks.push(inner)),
  );
  const spaced = (nodes: readonly Phrasing[]): string =>
    nodes
      .map((inner) => {
        if (inner.type === "break") return "\n";
        if (inner.type === "space") return " ".repeat(Math.max(0, Math.min(80, Math.round(inner.em * 2))));
        if (inner.type === "railroad") return plainText(plainLine([inner], context));
        return inner.type !== "box" && inner.type !== "placeholder" && "children" in inner
          ? spaced(inner.children)
          : plainText([inner]);
      })
      .join("");
  return [
    ...paragraph(plainLine(marks, context)),
    { type: "code", value: spaced(node.children).replaceAll("\u00a0", " ") },
  ];
}

function table(node: Tree.Table, context: Context): Block[] {
  const cell = (children: Phrasing[] = []): Tree.TableCell => ({ type: "tableCell", children });
  const children = node.children.map((row): Tree.TableRow => ({
    type: "tableRow",
    children: row.children.flatMap(({ children, columnSpan = 1 }) => [
      cell(onOneLine(plainLine(children, context))),
      ...Array.from({ length: columnSpan - 1 }, () => cell()),
    ]),
  }));
  if (!children.some((row) => row.children.length > 0)) return [];
  // GFM has no table without a head.
  if (node.headRows === 0) children.unshift({ type: "tableRow", children: [] });
  return [{ type: "table", align: node.align, children }];
}
