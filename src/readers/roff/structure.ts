import type { Block, DefinitionItem, DefinitionTerm, ListItem } from "../../document/tree.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import { dedent, positionAt } from "../shared/man-page.js";
import type { Chunk, TagChunk, TextChunk } from "./layout.js";
import { filledPhrasing, unfilledPhrasing } from "./phrasing.js";
import { ROMAN, textOf, type Run } from "./runs.js";

interface Item {
  tag: TagChunk;
  label: string;
  body: Block[];
}

const BULLET = /^[•·○∙⋅◦▪□]$/;
/** These are bullets in a list of their own, and flags in a list of flags. */
const POSSIBLE_BULLET = /^[-*+o–—∗]$/;
const COUNTER = /^(?:\d{1,3}[.)]|\((?:\d[\d.]*|[a-z])\)|\[\d+\]|[a-z]\))$/;
/** They stand out without an indent around them. */
const SET_OFF = new Set<Block["type"]>(["code", "list", "table"]);

/** Builds nested blocks from the indents of the chunks. */
export function structure(chunks: Chunk[], host: Host, file: string): Block[] {
  let next = 0;
  const located = <Node extends Block | ListItem | DefinitionItem>(node: Node, { place }: Chunk): Node =>
    Object.assign(node, { position: positionAt(place, file) });

  /** The chunks that are indented more than `floor`. Those at `base` are not set off. */
  function blocksAbove(floor: number, base: number, depth: number): Block[] {
    const blocks: Block[] = [];
    for (let chunk = chunks[next]; chunk && chunk.indent > floor; chunk = chunks[next]) {
      if (depth > host.limits.nesting) throw limitExceeded(host.limits, "nesting", chunk.place);
      if (chunk.kind === "heading") {
        if (depth > 0) break;
        next++;
        const children = filledPhrasing(chunk.runs.map((run) => ({ ...run, font: { ...run.font, bold: false } })));
        if (children.length > 0) blocks.push(located({ type: "heading", depth: chunk.depth, children }, chunk));
      } else if (chunk.indent > base) {
        const inner = blocksAbove(chunk.indent - 1, chunk.indent, depth + 1);
        const startsSection = (blocks.at(-1)?.type ?? "heading") === "heading";
        const bare = inner.every(({ type }) => SET_OFF.has(type) || (type === "definitionList" && startsSection));
        if (bare) for (const block of inner) append(blocks, block);
        else blocks.push(located({ type: "division", role: "indent", children: inner }, chunk));
      } else if (chunk.kind === "tag") {
        for (const list of lists(items(floor, base, depth))) append(blocks, list);
      } else {
        next++;
        const block = chunk.kind === "block" ? chunk.node : textBlock(chunk);
        if (block) blocks.push(located(block, chunk));
      }
    }
    return blocks;
  }

  function items(floor: number, base: number, depth: number): Item[] {
    const found: Item[] = [];
    for (let tag = chunks[next]; tag?.kind === "tag" && tag.indent > floor && tag.indent <= base; tag = chunks[next]) {
      next++;
      found.push({ tag, label: textOf(tag.runs).trim(), body: blocksAbove(tag.indent, tag.bodyIndent, depth + 2) });
    }
    return found;
  }

  /** A list for each item; `append` joins them. */
  function lists(all: Item[]): Block[] {
    const made: Block[] = [];
    let terms: DefinitionTerm[] = [];
    for (const [index, { tag, label, body }] of all.entries()) {
      const repeats = all.length === 1 || all[index - 1]?.label === label || all[index + 1]?.label === label;
      const isBullet =
        BULLET.test(label) || (POSSIBLE_BULLET.test(label) && repeats && !tag.runs.some(({ font }) => font.bold));
      if (terms.length === 0 && (isBullet || COUNTER.test(label))) {
        const item = located<ListItem>({ type: "listItem", children: body }, tag);
        const start = /^\d+\.$/.test(label) ? parseInt(label) : undefined;
        if (!isBullet && start === undefined) item.marker = [{ type: "text", value: label }];
        made.push(located({ type: "list", ordered: !isBullet, start, children: [item] }, tag));
        continue;
      }
      for (const line of label ? linesOf(tag.runs) : []) {
        terms.push({ type: "definitionTerm", children: filledPhrasing(line) });
      }
      if (body.length === 0 && index < all.length - 1) continue;
      const item = located<DefinitionItem>({ type: "definitionItem", children: [...terms, ...body] }, tag);
      if (terms.length > 0) made.push(located({ type: "definitionList", children: [item] }, tag));
      else if (body.length > 0) made.push(located({ type: "division", role: "indent", children: body }, tag));
      terms = [];
    }
    return made;
  }

  markImpliedTags(chunks);
  return blocksAbove(-Infinity, 0, 0);
}

/** DocBook, Asciidoctor and scdoc write a term as a paragraph, with indented text right below it. */
function markImpliedTags(chunks: Chunk[]): void {
  for (const [index, chunk] of chunks.entries()) {
    const below = chunks[index + 1];
    if (chunk.kind !== "text" || chunk.style !== "filled" || below?.kind !== "text") continue;
    const before = chunks[index - 1];
    if (below.spaced || below.style !== "filled" || below.indent <= chunk.indent) continue;
    if (before?.kind === "tag" && !chunk.spaced) continue;
    const term = textOf(chunk.runs);
    const isProse = term.length > 60 && /[a-z][.:]\s*$/.test(term.slice(-8));
    if (isProse || term.split("\n").some((line) => line.length > 200)) continue;
    chunks[index] = {
      kind: "tag",
      indent: chunk.indent,
      bodyIndent: below.indent,
      runs: chunk.runs,
      place: chunk.place,
    };
  }
}

/** Adds the block, or its items to the list before it if that is of the same kind. */
function append(blocks: Block[], block: Block): void {
  const last = blocks.at(-1);
  if (last?.type === "definitionList" && block.type === "definitionList") {
    for (const item of block.children) last.children.push(item);
  } else if (
    last?.type === "list" &&
    block.type === "list" &&
    last.ordered === block.ordered &&
    block.start === (typeof last.start === "number" ? last.start + last.children.length : undefined)
  ) {
    for (const item of block.children) last.children.push(item);
  } else {
    blocks.push(block);
  }
}

function linesOf(runs: Run[]): Run[][] {
  const lines: Run[][] = [[]];
  for (const run of runs) {
    if (run.text === "\n") lines.push([]);
    else lines.at(-1)?.push(run);
  }
  return lines;
}

function textBlock({ style, runs }: TextChunk): Block | undefined {
  if (style === "unfilled") return unfilledBlock(runs);
  const children = filledPhrasing(runs);
  if (children.length === 0) return undefined;
  if (style === "synopsis") return { type: "syntax", children };
  const paragraph: Block = { type: "paragraph", children };
  return style === "centred" ? { type: "division", role: "center", children: [paragraph] } : paragraph;
}

function unfilledBlock(all: Run[]): Block | undefined {
  const prints = ({ text }: Run): boolean => text.trim() !== "";
  const first = all.findIndex(prints);
  if (first < 0) return undefined;
  const start = all.slice(0, first).findLastIndex(({ text }) => text === "\n") + 1;
  const runs = all
    .slice(start, all.findLastIndex(prints) + 1)
    .map((run) => ({ text: run.text.replaceAll("\u00a0", " "), font: prints(run) ? run.font : ROMAN }));
  const isPlain = runs.every(({ font }) => !font.bold && !font.italic && !font.script);
  return isPlain
    ? { type: "code", value: dedent(textOf(runs)) }
    : { type: "preformatted", children: unfilledPhrasing(runs) };
}
