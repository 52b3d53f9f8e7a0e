import type {
  Block,
  ChangeHistory,
  Described,
  DescribedName,
  Division,
  GrammarRule,
  Heading,
  List,
  Nodes,
  Phrasing,
} from "../../document/tree.js";
import type { Context } from "./context.js";
import { asArgument, fillLines, oneLine, printedWidth, protectLine } from "./escape.js";
import { inlineLines, type Face } from "./inline.js";
import { setTable } from "./table.js";

const PARAGRAPH = ".PP\n";
const ENTRY_INDENT = 7;
const DISPLAY_INDENT = 4;

const text = (value: string): Phrasing => ({ type: "text", value });

/** The blocks of a page. Each block's roff starts with its own paragraph macro, and is empty if nothing shows. */
export function setSections(nodes: readonly Nodes[], context: Context): string {
  let roff = "";
  let afterTitle = false;
  for (const node of nodes) {
    const isTitle = node.type === "heading" && node.depth <= 2;
    const block = isTitle ? setTitle(node, context) : setBlock(node, context);
    if (!block) continue;
    roff += afterTitle ? withoutParagraph(block) : block;
    afterTitle = isTitle;
  }
  return roff;
}

/** The footnotes that the page has cited, and those that they cite. */
export function setFootnotes(context: Context): string {
  let roff = "";
  for (const [note, number] of context.cited) roff += item(`.IP [${number}] 5\n`, 5, note.children, context);
  return roff;
}

function withoutParagraph(roff: string): string {
  return roff.startsWith(PARAGRAPH) ? roff.slice(PARAGRAPH.length) : roff;
}

function setBlocks(nodes: readonly Nodes[], context: Context): string {
  return nodes.map((node) => setBlock(node, context)).join("");
}

function setBlock(node: Nodes, context: Context): string {
  switch (node.type) {
    case "paragraph":
      return setParagraph(node.children, context);
    case "heading":
      return paragraph(node.children, context, node.depth > 3 ? { italic: true } : { bold: true });
    case "caption":
      return paragraph([text(node.label ? `${node.label}: ` : ""), ...node.children], context, { italic: true });
    case "syntax":
      return paragraph(node.children, context, { literal: true });
    case "blockquote":
      return indented(setBlocks(node.children, context), DISPLAY_INDENT);
    case "division":
      return setDivision(node, context);
    case "list":
      return setList(node, context);
    case "definitionList":
      return node.children
        .map(({ children }) => {
          const terms = children.flatMap((child) => (child.type === "definitionTerm" ? [child.children] : []));
          const bold = !context.fromManPage && terms.flat().every(({ type }) => type === "text" || type === "anchor");
          return entry(
            terms,
            children.filter((child) => child.type !== "definitionTerm"),
            context,
            { bold },
          );
        })
        .join("");
    case "described":
      return setDescribed(node, context);
    case "grammar":
      return node.children.map((rule) => setRule(rule, context)).join("");
    case "changeHistory":
      return setChanges(node, context);
    case "table":
      return setTable(node, context);
    case "preformatted":
      return unfilled(node.children, ".nf", ".fi", context);
    case "code":
      return indented(unfilled([text(node.value)], ".EX", ".EE", context), DISPLAY_INDENT);
    case "unsupported":
      return (
        paragraph([text(`[${node.what}, shown as its source]`)], context, { italic: true }) +
        setBlock({ type: "code", value: node.value }, context)
      );
    case "math": {
      const rows = context
        .setMath(node.value)
        .split("\n")
        .flatMap((row): Phrasing[] => [text(row), { type: "break" }]);
      return indented(paragraph(rows, context, { literal: true }), DISPLAY_INDENT);
    }
    case "thematicBreak":
      return `${PARAGRAPH}* * *\n`;
    case "titleBlock":
    case "codeChunk":
    case "contents":
    case "index":
    case "footnoteDefinition":
      return "";
    default:
      return paragraph([node], context);
  }
}

function setTitle(node: Heading, context: Context): string {
  const lines = inlineLines(node.children, context, { capitals: !context.fromManPage && node.depth === 1 });
  // The macro sets the font, and `\fR` would leave it.
  const title = asArgument(lines.join(" ").replace(/\\f(?:\(BI|[BIR])/g, ""));
  if (!title) return "";
  return `${node.depth === 1 ? ".SH" : ".SS"} ${title.includes(" ") ? `"${title}"` : title}\n`;
}

function filled(lines: string[]): string {
  let roff = "";
  let gap = "";
  for (const line of lines.map(fillLines)) {
    if (line) roff += gap + line;
    gap = line ? ".br\n" : roff && ".sp\n";
  }
  return roff;
}

function paragraph(nodes: readonly Nodes[], context: Context, face?: Face): string {
  const roff = filled(inlineLines(nodes, context, face));
  return roff && PARAGRAPH + roff;
}

/** A terminal has no boxes side by side: the blocks of each interrupt the paragraph. */
function setParagraph(nodes: Phrasing[], context: Context): string {
  let roff = "";
  let start = 0;
  for (const [index, node] of nodes.entries()) {
    if (node.type !== "box") continue;
    if (node.children.length === 1 && node.children[0]?.type === "paragraph" && !node.width) continue;
    roff += paragraph(nodes.slice(start, index), context) + setBlocks(node.children, context);
    start = index + 1;
  }
  return roff + paragraph(nodes.slice(start), context);
}

function unfilled(nodes: Phrasing[], open: string, close: string, context: Context): string {
  const lines = inlineLines(nodes, context, { verbatim: true, literal: true });
  if (lines.length === 0) return "";
  return `${PARAGRAPH}${open}\n${lines.map((line) => `${protectLine(line.trimEnd()) || "\\&"}\n`).join("")}${close}\n`;
}

function indented(roff: string, width: number): string {
  if (!roff.startsWith(PARAGRAPH)) return roff && `.RS ${width}\n${roff}.RE\n`;
  return `${PARAGRAPH}.RS ${width}\n${withoutParagraph(roff)}.RE\n`;
}

function setDivision(node: Division, context: Context): string {
  const roff = setBlocks(node.children, context);
  const isSetOff = ["center", "flushRight", "indent", "note", "example", "frame"].includes(node.role);
  return isSetOff && !/^(?:\.PP\n)?\.(?:RS|TS)/.test(roff) ? indented(roff, DISPLAY_INDENT) : roff;
}

/** `head` is the macro and tag. The first paragraph goes on from it, and the other blocks line up with that. */
function item(head: string, width: number, blocks: readonly Nodes[], context: Context): string {
  const parts = blocks.map((block) => setBlock(block, context)).filter(Boolean);
  const runsOn = /^\.PP\n[^.]/.test(parts[0] ?? "") && !/^\.(?!br|sp)/m.test(withoutParagraph(parts[0] ?? ""));
  const first = runsOn ? withoutParagraph(parts.shift() ?? "") : "";
  const rest = parts.join("");
  if (!rest) return head + first;
  // mandoc drops a paragraph macro that opens an indent, but not one before it.
  if (!first) return `${head}.RS ${width}\n${withoutParagraph(rest)}.RE\n`;
  return head + first + indented(rest, width);
}

function entry(terms: Phrasing[][], blocks: readonly Nodes[], context: Context, face?: Face): string {
  const tags = terms
    .flatMap((term) => inlineLines(term, context, face))
    .map(oneLine)
    .filter(Boolean);
  if (tags.length === 0) return indented(setBlocks(blocks, context), ENTRY_INDENT);
  return item(`.TP ${ENTRY_INDENT}\n${tags.map(protectLine).join("\n.TQ\n")}\n`, ENTRY_INDENT, blocks, context);
}

function setList(list: List, context: Context): string {
  const markers = list.children.map(({ marker, checked }, index) => {
    const usual = list.ordered ? `${(list.start ?? 1) + index}.` : "•";
    const box = checked ? "[x]" : "[\u00a0]";
    const shown = typeof checked !== "boolean" ? usual : list.ordered ? `${usual} ${box}` : box;
    return asArgument(inlineLines(marker ?? [text(shown)], context).join(" ")) || "\\&";
  });
  const width = Math.min(12, markers.reduce((most, marker) => Math.max(most, printedWidth(marker)), 1) + 2);
  return list.children
    .map(({ children }, index) => item(`.IP "${markers[index]}" ${width}\n`, width, children, context))
    .join("");
}

function describedName({ name, category, showCategory, expandable }: DescribedName): Phrasing[] {
  const notes = [
    (showCategory || category === "environment") && category,
    expandable && (expandable === "full" ? "expandable" : "restricted expandable"),
  ].filter(Boolean);
  return [{ type: "inlineCode", value: name }, text(notes.length > 0 ? ` (${notes.join(", ")})` : "")];
}

function setDescribed(node: Described, context: Context): string {
  const terms: Phrasing[][] = [];
  if (node.layout === "synopsis") {
    for (const child of node.children) {
      if (child.type !== "syntax") break;
      const name = node.names[terms.length];
      terms.push(name?.showCategory ? [...child.children, text(` (${name.category})`)] : child.children);
    }
  }
  const blocks: Block[] = node.children.slice(terms.length);
  const dates = [node.added && `New: ${node.added}.`, node.updated && `Updated: ${node.updated}.`].filter(Boolean);
  blocks.push({ type: "paragraph", children: [text(dates.join(" "))] });
  return entry([...terms, ...node.names.slice(terms.length).map(describedName)], blocks, context, { literal: true });
}

function setRule(rule: GrammarRule, context: Context): string {
  const term: Phrasing[] = [{ type: "placeholder", children: [text(rule.name)] }, text(` ${rule.operator ?? "::="}`)];
  const children = rule.children.flatMap((alternative, index): Phrasing[] =>
    index ? [{ type: "break" }, text("| "), ...alternative.children] : alternative.children,
  );
  return entry([term], [{ type: "syntax", children }], context);
}

function setChanges({ releases = [] }: ChangeHistory, context: Context): string {
  return releases
    .toReversed()
    .map(({ version, date, changes }) => {
      const children = changes.flatMap((change): Phrasing[] => [
        ...(change.subject ? [{ type: "inlineCode", value: change.subject } as const, text(": ")] : []),
        ...change.text,
        { type: "break" },
      ]);
      const term: Phrasing[] = [{ type: "strong", children: [text(version)] }, text(date ? ` (${date})` : "")];
      return entry([term], [{ type: "paragraph", children }], context);
    })
    .join("");
}
