import { Ids } from "./ids.js";
import { plainText } from "./text.js";
import type * as Tree from "./tree.js";

/** What a reference can point to. */
export interface Destination {
  id: string;
  number?: string;
  kind?: string;
  /** Its own title, or that of the section that it stands in. */
  title?: Tree.Phrasing[];
}

type ByType = { [Node in Tree.RootContent as Node["type"]]?: Node[] };

/** The nodes that the passes need, in document order. One walk finds them and gives each its id. */
export class Survey {
  readonly labels = new Map<string, Destination>();
  /** What feeds the index, in one list because a definition takes the number of the code line after it. */
  readonly indexed: (Tree.Described | Tree.CodeChunk | Tree.IndexEntry)[] = [];
  /** The section that each described item stands in. */
  readonly sections = new Map<Tree.Described, Tree.Heading | undefined>();
  private readonly found: ByType = {};
  private readonly ids = new Ids();
  private section: Tree.Heading | undefined;
  /** The heading or caption that an anchor here would stand for. */
  private owner: Tree.Heading | Tree.Caption | undefined;

  constructor(tree: Tree.Root) {
    this.visitAll(tree.children);
  }

  all<Type extends keyof ByType>(type: Type): NonNullable<ByType[Type]> {
    return (this.found[type] ??= []) as NonNullable<ByType[Type]>;
  }

  private visitAll(nodes: readonly Tree.RootContent[]): void {
    for (const node of nodes) {
      if (node.type !== "text") this.visit(node);
      else if (this.owner && node.value.trim()) this.owner = undefined;
    }
  }

  private visit(node: Tree.RootContent): void {
    (this.all(node.type) as Tree.RootContent[]).push(node);
    switch (node.type) {
      case "heading":
        node.id = this.ids.heading(plainText(node.children));
        this.section = node;
        this.visitAll(node.shortTitle ?? []);
        return this.visitTitle(node);
      case "caption":
        node.id = this.ids.numbered(node.of);
        return this.visitTitle(node);
      case "anchor":
        return this.visitAnchor(node);
      case "paragraph":
        return this.visitAll(node.children);
      case "indexEntry":
        node.id = this.ids.numbered("entry");
        this.indexed.push(node);
        return;
      case "change":
        node.id = this.ids.numbered("change");
        return this.visitAll(node.text);
      case "described":
        for (const name of node.names) name.id = this.ids.name(name, node.role);
        this.sections.set(node, this.section);
        this.indexed.push(node);
        break;
      case "codeChunk":
        node.id = this.ids.numbered("code");
        this.indexed.push(node);
        break;
      case "grammarRule":
        node.id = this.ids.labelled("rule", node.name);
        break;
      case "listItem":
        this.visitAll(node.marker ?? []);
        break;
    }
    this.owner = undefined;
    if ("children" in node) this.visitAll(node.children);
  }

  private visitTitle(node: Tree.Heading | Tree.Caption): void {
    for (const child of node.children) {
      this.owner = node;
      this.visitAll([child]);
    }
    this.owner = node;
  }

  /** As in LaTeX, the last of several anchors with one label wins. */
  private visitAnchor(node: Tree.Anchor): void {
    node.id = this.ids.labelled("label", node.label);
    const { owner, section } = this;
    this.labels.set(node.label, {
      id: owner?.id ?? node.id,
      number: node.number ?? (owner?.type === "caption" ? owner.label?.split(/\s/).at(-1) : section?.number),
      kind: node.kind,
      title: (owner ?? section)?.children,
    });
  }
}
