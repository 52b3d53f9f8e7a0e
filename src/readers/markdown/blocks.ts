import type { Block, Code, Html, List, Paragraph, Table } from "../../document/tree.js";
import type { Context } from "./context.js";
import { addDetails, asDefinitionList } from "./definition-lists.js";
import { readEbnf } from "./ebnf.js";
import { Passages } from "./passages.js";
import { convertPhrasing, withAnchors, withoutComments } from "./phrasing.js";
import type { Parsed } from "./syntax.js";

/** Converts the parser's blocks and adds them to `passages`, which stays open for more. */
export function addBlocks(nodes: readonly Parsed[], passages: Passages, context: Context): void {
  for (const node of nodes) {
    if (node.type === "fence") passages.fence(node);
    else if (passages.excluded) continue;
    else if (node.type === "details") addDetails(passages.blocks, inner(node, context), context.positionOf(node));
    else for (const block of convertBlock(node, context)) passages.blocks.push(block);
  }
}

function inner(parent: Parsed & { children: readonly Parsed[] }, context: Context): Block[] {
  return context.nested(parent, () => {
    const passages = new Passages(context);
    addBlocks(parent.children, passages, context);
    return passages.finish();
  });
}

function convertBlock(node: Parsed, context: Context): Block[] {
  const position = context.positionOf(node);
  switch (node.type) {
    case "paragraph":
      return [convertParagraph(node, context)];
    case "heading": {
      const children = withAnchors(convertPhrasing(node.children, context), position, context);
      return [{ type: "heading", depth: node.depth, children, position }];
    }
    case "blockquote":
      return [{ ...quotation(inner(node, context)), position }];
    case "list":
      return [convertList(node, context)];
    case "table":
      return [convertTable(node, context)];
    case "code":
      return convertCode(node, context);
    case "math":
      return [{ type: "math", value: node.value, position }];
    case "html":
      return convertHtml(node, context);
    case "footnoteDefinition": {
      const { identifier, label } = node;
      if (context.footnotes.has(identifier)) {
        context.report(
          "warning",
          "duplicate-footnote",
          `the footnote [^${label}] is defined twice`,
          position,
          "the first one counts.",
        );
      } else
        context.footnotes.set(identifier, {
          type: node.type,
          identifier,
          label,
          children: inner(node, context),
          position,
        });
      return [];
    }
    case "thematicBreak":
      return [{ type: "thematicBreak", position }];
    default:
      return [];
  }
}

function convertParagraph(node: Paragraph, context: Context): Block {
  const position = context.positionOf(node);
  const [only] = node.children;
  if (node.children.length === 1 && only?.type === "inlineMath" && context.sourceOf(only).startsWith("$$")) {
    return { type: "math", value: only.value, position };
  }
  return { type: "paragraph", children: convertPhrasing(node.children, context), position };
}

/** GitHub's `> [!NOTE]` is a note. Any other quotation stays one. */
function quotation(children: Block[]): Block {
  const [first] = children;
  const text = first?.type === "paragraph" ? first.children[0] : undefined;
  const [marker, kind] =
    (text?.type === "text" && /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\] ?/.exec(text.value)) || [];
  if (first?.type !== "paragraph" || text?.type !== "text" || !marker || !kind) return { type: "blockquote", children };
  text.value = ` ${text.value.slice(marker.length)}`;
  const title = `${kind[0]}${kind.slice(1).toLowerCase()}:`;
  first.children.unshift({
    type: "strong",
    children: [{ type: "text", value: title, position: text.position }],
    position: text.position,
  });
  return { type: "division", role: "note", children };
}

function convertList(node: List, context: Context): Block {
  const definitions = context.manPage && asDefinitionList(node, context, (item) => inner(item, context));
  if (definitions) return definitions;
  const children = node.children.map((item) => ({
    ...item,
    children: inner(item, context),
    position: context.positionOf(item),
  }));
  return { ...node, children, position: context.positionOf(node) };
}

function convertTable(node: Table, context: Context): Table {
  const width = node.align?.length ?? 0;
  const children = node.children.map((row) => {
    const position = context.positionOf(row);
    const cells = row.children.map((cell) => ({
      ...cell,
      children: convertPhrasing(cell.children, context),
      position: context.positionOf(cell),
    }));
    const last = cells[width - 1];
    if (last && cells.length > width) {
      const hint = "the rest is joined to the last cell. Write \\| for a bar within a cell, also in code.";
      context.report(
        "warning",
        "table-row",
        `this row has ${cells.length} cells, and the head ${width}`,
        position,
        hint,
      );
      for (const extra of cells.splice(width))
        last.children.push({ type: "text", value: " | ", position }, ...extra.children);
    }
    return { ...row, children: cells, position };
  });
  return { ...node, align: [...(node.align ?? [])], children, position: context.positionOf(node) };
}

function convertCode(node: Code, context: Context): Block[] {
  const position = context.positionOf(node);
  const source = context.sourceOf(node);
  const opening = /^(`{3,}|~{3,})/.exec(source)?.[1];
  if (opening && !source.slice(opening.length).trimEnd().endsWith(opening)) {
    context.report(
      "warning",
      "unclosed-fence",
      `this ${opening} is never closed`,
      position,
      "what follows it is shown as code.",
    );
  }
  if (node.lang === "math") return [{ type: "math", value: node.value, position }];
  const grammar = node.lang === "ebnf" && readEbnf(node, context);
  // pandoc writes a language as {.lua}.
  const lang = node.lang?.replace(/^\{\.?|\}$/g, "");
  return (
    grammar || [
      {
        type: "code",
        ...(lang ? { lang } : {}),
        ...(node.meta ? { meta: node.meta } : {}),
        value: node.value,
        position,
      },
    ]
  );
}

function convertHtml(node: Html, context: Context): Block[] {
  const position = context.positionOf(node);
  const value = withoutComments(node.value)
    .replace(/^\s*\n/, "")
    .trimEnd();
  if (value === "") return [];
  if (!value.includes("\n") && (context.manPage || /^<(br|a (id|name)=)/.test(value)) && /^<[^<>]*>$/.test(value)) {
    return [{ type: "paragraph", children: convertPhrasing([{ ...node, value }], context), position }];
  }
  if (context.options.rawHtml) return [{ type: "html", value, position }];
  if (!value.includes("<"))
    return [{ type: "paragraph", children: [{ type: "text", value: value.trim(), position }], position }];
  return [{ type: "code", lang: "html", value, position }];
}
