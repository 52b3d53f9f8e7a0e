import type { Nodes, Root, RootContent } from "../../document/tree.js";
import { placeOf } from "../../document/walk.js";
import type { Severity } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";
import { limitExceeded } from "../../host/limits.js";
import type { Picture } from "../../layout/images/picture.js";
import type { Job } from "../../layout/job.js";
import type { WriteOptions } from "../writer.js";
import { attribute } from "./escape.js";
import { withExamples } from "./nodes/examples.js";
import type { Outline, Page } from "./outline.js";
import type { PdfPicture } from "./pdf-pages.js";
import { SvgDefinitions } from "./svg/definitions.js";
import { withSourceLines } from "./source-lines.js";

export type Handlers = {
  [Node in RootContent as Node["type"]]: (node: Node, state: State, next?: RootContent) => string;
};

export interface Manual {
  tree: Root;
  host: Host;
  options: WriteOptions;
  outline: Outline;
  /** The MathML of each formula that has been set. */
  formulas: Map<string, string>;
  repeatedBytes: number;
  /** Made when the first picture is set. */
  job?: Job;
  /** Pages of PDF files as PNG, or nothing for one that is damaged. */
  pdfPages: Map<Picture, Buffer | undefined>;
  undrawnPages: Set<PdfPicture>;
}

type Setting = "inLink" | "inHeading" | "background";

/** What the handlers share while one page is written. */
export class State {
  /** The notes mentioned so far, by identifier, each with its place in the list. */
  readonly footnotes = new Map<string, number>();
  /** The names that listings link to. */
  readonly listedNames = new Set<string>();
  readonly definitions = new SvgDefinitions();
  /** The depths of the headings that are open. HTML's levels come from it, so none is skipped. */
  readonly headingDepths: number[] = [];
  /** Counts the blocks set within a line, which a `p` element may not hold. */
  blocksInLines = 0;
  indexes = 0;
  /** Set within a link, since links do not nest. */
  inLink = false;
  /** The background that the source has chosen here, which no theme changes. */
  background: string | undefined;
  /** Set within a heading, where a command gets no link that the source did not ask for. */
  inHeading = false;
  /** The names being described, which need no link to themselves. */
  subjects: ReadonlySet<string> = new Set();

  constructor(
    readonly manual: Manual,
    readonly page: Page,
    private readonly handlers: Handlers,
  ) {}

  all(given: readonly RootContent[]): string {
    const nodes = withExamples(given);
    let html = "";
    for (let at = 0; at < nodes.length; at++) html += this.one(nodes[at] as RootContent, nodes[at + 1]);
    return html;
  }

  one(node: RootContent, next?: RootContent): string {
    const html = this.handlers[node.type](node as never, this, next);
    return this.manual.options.sourceLines ? withSourceLines(html, node, this.manual) : html;
  }

  /** Sets `nodes` with one field changed for that long. */
  allWith<Field extends Setting>(field: Field, value: this[Field], nodes: readonly RootContent[]): string {
    const before = this[field];
    this[field] = value;
    const html = this.all(nodes);
    this[field] = before;
    return html;
  }

  href(id: string, fragment?: string): string {
    return this.manual.outline.href(id, this.page, fragment);
  }

  /** `nodes` as a link, where there is an address and no link is open. */
  link(href: string | undefined, nodes: readonly RootContent[], attributes = ""): string {
    if (!href || this.inLink) return this.all(nodes);
    const content = this.allWith("inLink", true, nodes);
    return content.trim() && `<a${attribute("href", href)}${attributes}>${content}</a>`;
  }

  /** Counts HTML that a short source can ask for again and again, such as an image or the contents. */
  bounded(html: string, node: Nodes): string {
    const { host, tree } = this.manual;
    this.manual.repeatedBytes += html.length;
    if (this.manual.repeatedBytes <= host.limits.outputBytes) return html;
    throw limitExceeded(host.limits, "outputBytes", placeOf(node, tree));
  }

  report(severity: Severity, id: string, message: string, node: Nodes, hint: string): void {
    this.manual.host.diagnostics.report(severity, id, message, placeOf(node, this.manual.tree), { hint });
  }
}
