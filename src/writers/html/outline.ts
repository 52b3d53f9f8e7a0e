import { Ids } from "../../document/ids.js";
import { idsByName } from "../../document/names.js";
import { plainText } from "../../document/text.js";
import type * as Tree from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import type { WriteOptions } from "../writer.js";
import { addressOf } from "./escape.js";

export interface Page {
  name: string;
  /** The section that it holds, unless it is the entry page. */
  heading?: Tree.Heading;
  blocks: Tree.RootContent[];
}

export interface Section {
  heading: Tree.Heading;
  items: Tree.Described[];
}

interface Location {
  page: Page;
  heading?: Tree.Heading;
}

/** Which page and section everything falls in. Links need this before any page is written. */
export class Outline {
  readonly title: string;
  readonly pages: [Page, ...Page[]];
  readonly sections: Section[] = [];
  readonly items: Tree.Described[] = [];
  readonly indexEntries: Tree.IndexEntry[] = [];
  readonly chunks = new Map<string, Tree.CodeChunk>();
  readonly rules = new Map<string, string | undefined>();
  readonly footnotes = new Map<string, Tree.FootnoteDefinition>();
  /** The ids of the terms in definition lists, which is where a man page has its options. */
  readonly terms = new Map<Tree.DefinitionTerm, string>();
  readonly definitions: Map<string, string>;
  readonly descriptions: Map<string, string>;
  /** The first on the entry page. */
  titleBlock: Tree.TitleBlock | undefined;
  private readonly locations = new Map<string, Location>();
  private readonly footnoteLocations = new Map<string, Location>();
  private readonly itemsById = new Map<string | undefined, Tree.Described>();
  private readonly ids = new Ids();
  private here: Location;

  constructor(tree: Tree.Root, { stem, splitHtml }: Pick<WriteOptions, "stem" | "splitHtml">) {
    this.pages = [{ name: `${stem}.html`, blocks: [] }];
    this.here = { page: this.pages[0] };
    tree.children.forEach((node, at) => {
      if (node.type === "footnoteDefinition") return void this.footnotes.set(node.identifier, node);
      if (splitHtml && node.type === "heading" && node.depth === 1 && tree.children[at + 1]?.type !== "contents") {
        this.here = { page: { name: `${stem}.${node.id}.html`, heading: node, blocks: [] } };
        this.pages.push(this.here.page);
      }
      this.here.page.blocks.push(node);
      walk(node, (inner) => this.note(inner));
    });
    for (const [identifier, footnote] of this.footnotes) {
      this.here = this.footnoteLocations.get(identifier) ?? { page: this.pages[0] };
      for (const block of footnote.children) walk(block, (inner) => this.note(inner));
    }
    this.definitions = idsByName(this.items, "definition");
    this.descriptions = idsByName(this.items, "description");
    this.title = titleOf(tree.meta ?? {}, this.titleBlock) || stem;
  }

  /** The address of `fragment`, which lies on the page of the node `id`. */
  href(id: string, from?: Page, fragment = id): string {
    const page = this.locations.get(id)?.page;
    return `${page && page !== from ? pageAddress(page) : ""}#${fragment}`;
  }

  /** The item that describes a name, or else defines it. */
  itemOf(name: string): Tree.Described | undefined {
    return this.itemsById.get(this.descriptions.get(name) ?? "");
  }

  /** The item that defines a name, or else describes it. */
  definitionOf(name: string): Tree.Described | undefined {
    return this.itemsById.get(this.definitions.get(name) ?? "");
  }

  headingOver(id: string): Tree.Heading | undefined {
    return this.locations.get(id)?.heading;
  }

  headingOverFootnote(identifier: string): Tree.Heading | undefined {
    return this.footnoteLocations.get(identifier)?.heading;
  }

  /** The notes that nothing mentions. The entry page shows them, so that their text is not lost. */
  strayFootnotes(): string[] {
    return [...this.footnotes.keys()].filter((identifier) => !this.footnoteLocations.has(identifier));
  }

  private note(node: Tree.Nodes): "skip" | void {
    switch (node.type) {
      case "text":
        return;
      case "heading":
        if (!isRunIn(node)) this.here = { page: this.here.page, heading: node };
        if (!isRunIn(node) || !node.unlisted) this.sections.push({ heading: node, items: [] });
        break;
      case "contents":
        if (node.of === "section" && introduces(this.sections.at(-1)?.heading, node, this.here.page))
          this.sections.pop();
        break;
      case "titleBlock":
        if (this.here.page === this.pages[0]) this.titleBlock ??= node;
        break;
      case "described":
        this.items.push(node);
        this.sections.at(-1)?.items.push(node);
        for (const { id } of node.names) {
          this.locations.set(id ?? "", this.here);
          this.itemsById.set(id, node);
        }
        break;
      case "definitionTerm": {
        const id = this.ids.labelled(
          "term",
          /[\p{L}\p{N}-][\p{L}\p{N}_.-]*/u.exec(plainText(node.children))?.[0] ?? "",
        );
        this.terms.set(node, id);
        this.locations.set(id, this.here);
        break;
      }
      case "indexEntry":
        this.indexEntries.push(node);
        break;
      case "codeChunk":
        this.chunks.set(node.id ?? "", node);
        break;
      case "grammarRule":
        if (!this.rules.has(node.name)) this.rules.set(node.name, node.id);
        break;
      case "footnoteReference":
        if (!this.footnoteLocations.has(node.identifier)) this.footnoteLocations.set(node.identifier, this.here);
        break;
      case "footnoteDefinition":
        this.footnotes.set(node.identifier, node);
        return "skip";
    }
    if ("id" in node && node.id) this.locations.set(node.id, this.here);
  }
}

/** The pages of one manual lie in one folder. */
export function pageAddress({ name }: Pick<Page, "name">): string {
  return addressOf(name.slice(name.lastIndexOf("/") + 1));
}

export function isRunIn({ level }: Tree.Heading): boolean {
  return level === "paragraph" || level === "subparagraph";
}

export function oneLine(nodes: readonly Tree.Nodes[]): string {
  return plainText(nodes).replace(/\s+/g, " ").trim();
}

function introduces(heading: Tree.Heading | undefined, contents: Tree.Contents, { blocks }: Page): boolean {
  return blocks.at(-1) === contents && heading !== undefined && blocks.at(-2) === heading;
}

function titleOf({ title, name, man }: Tree.Meta, block: Tree.TitleBlock | undefined): string | undefined {
  const printed = oneLine(block?.children.find((part) => part.role === "title")?.children ?? []);
  return printed || title || (name && man ? `${name}(${man.section})` : name);
}
