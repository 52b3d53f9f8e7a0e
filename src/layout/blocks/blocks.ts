import type { Caption, Nodes, Paragraph, Phrasing } from "../../document/tree.js";
import { colors } from "../design.js";
import type { Job } from "../job.js";
import { setDisplay } from "../math/display.js";
import { Tag } from "../tag.js";
import { scaleForBoxes } from "../text/boxes.js";
import { withoutComments } from "../text/characters.js";
import { Composer } from "../text/phrasing.js";
import { setCode, setCodeChunk, setUnsupported } from "./code.js";
import { setContents } from "./contents.js";
import { setDescribed } from "./described.js";
import { setCaption, setDivision, setQuotation } from "./divisions.js";
import { Flow, type Frame } from "./flow.js";
import { setUncitedNote } from "./footnotes.js";
import { setHeading, setTitleBlock } from "./headings.js";
import { setChangeHistory, setIndex } from "./indexes.js";
import { setDefinitionList, setList } from "./lists.js";
import { breaks, ruleRow, type Row } from "./row.js";
import { setGrammar, setPreformatted, setSyntax } from "./syntax.js";
import { setTable } from "./table.js";

export function pageFrame({ design, body, rootTag }: Job): Frame {
  const { width, indents } = design;
  return {
    left: 0,
    width,
    look: body,
    align: "justify",
    tag: rootTag,
    decor: undefined,
    hasMargin: true,
    indents,
    listDepth: 0,
  };
}

/** All the rows of the document, not yet broken into pages. */
export function setDocument(job: Job): Row[] {
  const flow = Object.assign(new Flow(job), { startsFlush: false });
  const frame = pageFrame(job);
  const indent = job.design.manPage ? 3 * job.design.em : 0;
  setBlocks(flow, job.stock.tree.children, { ...frame, left: indent, width: frame.width - indent });
  return flow.finish(frame);
}

/** Sets blocks in a box of their own. */
export function setApart(job: Job, nodes: readonly Nodes[], outer: Frame, width: number): Row[] {
  const flow = new Flow(job);
  const frame = { ...outer, left: 0, width, decor: undefined, hasMargin: false, indents: false, list: undefined };
  setBlocks(flow, nodes, frame);
  return flow.finish(frame);
}

export function setBlocks(flow: Flow, nodes: readonly Nodes[], frame: Frame): void {
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at]!;
    if (node.position) flow.job.stock.current = node;
    flow.node = node;
    if (node.type === "caption") setCaption(flow, node, frame, /^(code|table)$/.test(nodes[at + 1]?.type ?? ""));
    else setBlock(flow, node, frame);
  }
}

function setBlock(flow: Flow, node: Exclude<Nodes, Caption>, frame: Frame): void {
  const { size } = frame.look;
  switch (node.type) {
    case "paragraph":
      return setProse(flow, node, frame);
    case "codeChunk":
      return setCodeChunk(flow, node, frame);
    case "described":
      return setDescribed(flow, node, frame);
    case "heading":
      return setHeading(flow, node, frame);
    case "titleBlock":
      return setTitleBlock(flow, node, frame);
    case "code":
      return setCode(flow, node, frame);
    case "html":
      return setCode(flow, { type: "code", value: withoutComments(node.value).trim() }, frame);
    case "unsupported":
      return setUnsupported(flow, node, frame);
    case "preformatted":
      return setPreformatted(flow, node, frame);
    case "syntax":
      return setSyntax(flow, node, frame);
    case "grammar":
      return setGrammar(flow, node, frame);
    case "list":
      return setList(flow, node, frame);
    case "definitionList":
      return setDefinitionList(flow, node, frame);
    case "blockquote":
      return setQuotation(flow, node.children, frame);
    case "division":
      return setDivision(flow, node, frame);
    case "table":
      return setTable(flow, node, frame);
    case "math":
      return setDisplay(flow, node, frame);
    case "contents":
      return setContents(flow, node, frame);
    case "index":
      return setIndex(flow, node, frame);
    case "changeHistory":
      return setChangeHistory(flow, node, frame);
    case "footnoteDefinition":
      return setUncitedNote(flow, node);
    case "pageBreak":
      return flow.suggestBreak(breaks.forced);
    case "verticalSpace":
      return flow.addSpace(Math.min(node.points, flow.job.design.height / 3));
    case "thematicBreak":
      flow.space(0.6 * size);
      flow.suggestBreak(5 * breaks.poor);
      flow.add(ruleRow(frame.left, frame.width, 0.4, colors.hairline), frame);
      flow.suggestBreak(10 * breaks.poor);
      return flow.space(0.6 * size);
    case "audienceSwitch":
    case "definition":
    case "yaml":
      return undefined;
    case "root":
    case "listItem":
    case "tableRow":
    case "definitionItem":
    case "grammarRule":
      return setBlocks(flow, node.children, frame);
    case "titlePart":
    case "tableCell":
    case "definitionTerm":
    case "grammarAlternative":
      return setProse(flow, { type: "paragraph", children: node.children }, frame);
    default:
      return setProse(flow, { type: "paragraph", children: [node satisfies Phrasing] }, frame);
  }
}

function setProse(flow: Flow, node: Paragraph, frame: Frame): void {
  const composer = new Composer(flow.job, frame);
  const startsWithBox = node.children[0]?.type === "box";
  if (startsWithBox) composer.boxScale = scaleForBoxes(node.children, composer);
  const items = composer.add(node.children, frame.look).finish();
  if (!composer.visible) {
    for (const { inset } of items) {
      if (inset?.marks) flow.marked().absorb(inset.marks);
      if (inset?.aside) flow.addAside(inset.aside);
    }
    return;
  }
  const { size } = frame.look;
  const tag = new Tag("P", frame.tag);
  const { runIn } = flow;
  flow.runIn = undefined;
  const { author } = flow.job.design;
  if (runIn) flow.lines([...runIn.items, ...items], frame, tag, runIn.shape);
  else if (author) {
    const isFlush = !frame.indents || frame.align !== "justify" || flow.startsFlush || node.continued || startsWithBox;
    // The space round a list or a heading has this in it already.
    if (flow.gap === 0 || !node.continued) flow.space(flow.paragraphSkip(frame));
    const indent = isFlush ? 0 : Math.min(Math.max(author.paragraphIndent, 0), frame.width / 3);
    flow.lines(items, frame, tag, {
      left: frame.left,
      width: frame.width,
      look: frame.look,
      align: frame.align,
      indent,
    });
  } else if (frame.indents && frame.align === "justify") {
    const indent = flow.afterParagraph && !node.continued && !startsWithBox ? 1.5 * size : 0;
    flow.lines(items, frame, tag, { left: frame.left, width: frame.width, look: frame.look, align: "justify", indent });
  } else {
    if (flow.afterParagraph && !node.continued && !flow.job.design.exact) flow.space(0.55 * size);
    flow.lines(items, frame, tag);
  }
  flow.afterParagraph = !node.leads;
  if (node.leads) flow.bind(flow.paragraphSkip(frame));
  flow.startsFlush = node.leads === true;
}
