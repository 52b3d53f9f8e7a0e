/** The heads and feet of an author's design. */
import { PAGE_FIELDS, type AuthorDesign, type Band, type RunningMarks } from "../../../document/design.js";
import type { Nodes, Phrasing } from "../../../document/tree.js";
import { pageFrame } from "../../../layout/blocks/blocks.js";
import { Stack } from "../../../layout/blocks/stack.js";
import type { Canvas } from "../../../layout/canvas.js";
import { black } from "../../../layout/color.js";
import type { Job } from "../../../layout/job.js";
import type { Folio } from "../../../layout/targets.js";
import { setParagraph } from "../../../layout/text/paragraph.js";
import { Composer } from "../../../layout/text/phrasing.js";
import { folioText } from "./folios.js";
import type { Page } from "./paginate.js";

const ANY_FIELD = new RegExp(`[${Object.values(PAGE_FIELDS).join("")}]`, "g");
/** No ink comes closer to the paper's edge. */
const EDGE = 6;

function filledIn<Node extends Nodes>(node: Node, values: Record<string, string>): Node {
  if (node.type === "text" || node.type === "inlineCode")
    return { ...node, value: node.value.replace(ANY_FIELD, (field) => values[field]!) };
  return "children" in node ? { ...node, children: node.children.map((child) => filledIn(child, values)) } : node;
}

/** Draws them for pages in order. */
export class Bands {
  private marks: RunningMarks;

  constructor(
    private readonly job: Job,
    private readonly author: AuthorDesign,
    private readonly last: Folio,
  ) {
    this.marks = author.marks;
  }

  /** As in LaTeX, the left mark is the page's last, and the right mark its first. */
  paint(canvas: Canvas, page: Page, number: number, left: number): void {
    const { pageStyles, page: frame } = this.author;
    const right = page.marks.find((marks) => marks.right !== undefined)?.right ?? this.marks.right;
    this.marks = Object.assign({}, this.marks, ...page.marks);
    const values = {
      [PAGE_FIELDS.page]: folioText(page.folio),
      [PAGE_FIELDS.lastPage]: folioText(this.last),
      [PAGE_FIELDS.leftMark]: this.marks.left ?? "",
      [PAGE_FIELDS.rightMark]: right ?? "",
    };
    if (page.parts.length === 0) return;
    const opens = page.marks.some(({ opensChapter }) => opensChapter);
    const { head, foot } = pageStyles[opens ? "opening" : number === 1 ? "first" : number % 2 === 0 ? "even" : "odd"];
    this.draw(canvas, head, values, left, frame.top - frame.headGap, true);
    canvas.afterwards.push(() =>
      this.draw(canvas, foot, values, left, frame.top + frame.height + frame.footGap, false),
    );
  }

  private draw(
    canvas: Canvas,
    band: Band,
    values: Record<string, string>,
    x: number,
    y: number,
    isHead: boolean,
  ): void {
    const { job } = this;
    const { em, pageHeight } = job.design;
    const { width } = this.author.page;
    const frame = { ...pageFrame(job), width, hasMargin: false };
    const baseline = Math.min(Math.max(isHead && band.rule ? y - 0.4 * em : y, EDGE + em), pageHeight - EDGE);
    canvas.tag = undefined;
    canvas.decorative = true;
    for (const align of ["left", "center", "right"] as const) {
      const nodes = band[align].map((node): Phrasing => filledIn(node, values));
      const composer = new Composer(job, frame).add(nodes, job.body);
      if (!composer.visible) continue;
      const stack = new Stack(setParagraph(composer.finish(), { ...frame, align }, undefined));
      stack.draw(canvas, x, baseline - stack.baselines.at(isHead ? -1 : 0)!);
    }
    if (band.rule) canvas.rectangle(x, baseline + (isHead ? 0.4 : -1.1) * em, width, band.rule, black);
    canvas.decorative = false;
  }
}
