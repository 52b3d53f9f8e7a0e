import { idsByName } from "../document/names.js";
import type { CodeChunk, Described, FootnoteDefinition, Nodes, Root } from "../document/tree.js";

/** What layout has to know about the whole document beforehand. */
export class Survey {
  readonly marginNameLengths: number[] = [];
  hasMarginNotes = false;
  /** The index needs the page of each line of code. */
  indexesByPage = false;
  fromLatex: boolean;
  lastLineNumber = 0;
  /** For each command, the id of its definition, or else of its description. */
  readonly commands: Map<string, string>;
  /** For each name, the id of its description, or else of its definition. */
  readonly descriptions: Map<string, string>;
  /** The ids that are worth naming in a URL. */
  readonly publicIds = new Set<string>();
  readonly chunks = new Map<string, CodeChunk>();
  readonly footnotes = new Map<string, FootnoteDefinition>();
  readonly citedFootnotes = new Set<string>();
  private readonly described: Described[] = [];

  constructor(tree: Root) {
    this.fromLatex = /\.(dtx|tex|ltx)$/.test(tree.file ?? "");
    this.visit(tree.children);
    this.commands = idsByName(this.described, "definition");
    this.descriptions = idsByName(this.described, "description");
  }

  private visit(nodes: readonly Nodes[]): void {
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at]!;
      if (node.type === "text" || node.type === "inlineCode") continue;
      this.note(node);
      if ("children" in node) this.visit(node.children);
    }
  }

  private note(node: Nodes): void {
    switch (node.type) {
      case "described":
        for (const { name, id } of node.names) {
          if (node.layout !== "synopsis") this.marginNameLengths.push(name.length + (node.layout === "ruled" ? 2 : 0));
          if (id) this.publicIds.add(id);
        }
        this.described.push(node);
        break;
      case "heading":
        if (node.id) this.publicIds.add(node.id);
        if (node.level) this.fromLatex = true;
        break;
      case "codeChunk":
        if (node.id) this.chunks.set(node.id, node);
        if (node.firstLine)
          this.lastLineNumber = Math.max(this.lastLineNumber, node.firstLine - (node.lineOffset ?? 0));
        break;
      case "index":
        this.indexesByPage ||= node.byPage === true;
        break;
      case "marginNote":
        this.hasMarginNotes = true;
        break;
      case "footnoteDefinition":
        if (!this.footnotes.has(node.identifier)) this.footnotes.set(node.identifier, node);
        break;
      case "footnoteReference":
        this.citedFootnotes.add(node.identifier);
        break;

      default:
    }
  }
}
