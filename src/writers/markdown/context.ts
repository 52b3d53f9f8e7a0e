import { basename } from "node:path";
import type { Html, IndexItem, Nodes, Root } from "../../document/tree.js";
import { walk } from "../../document/walk.js";
import type { Host } from "../../host/host.js";
import type { OutputFile, WriteOptions } from "../writer.js";

export class Context {
  /** Copies of the project's images, by their source's path. */
  readonly images = new Map<string, OutputFile>();
  /** Headings go one level down when a title stands above them. */
  readonly depthBelowTitle: number;
  private readonly targets = new Set<string>();
  private readonly footnotes = new Map<string, string>();

  constructor(
    tree: Root,
    private readonly host: Host,
    readonly options: WriteOptions,
  ) {
    this.depthBelowTitle = tree.meta?.man || tree.children.some(({ type }) => type === "titleBlock") ? 1 : 0;
    walk(tree, (node) => {
      for (const target of targetsOf(node)) this.targets.add(target);
    });
  }

  /** An anchor for `id`, if anything links to it. */
  anchor(id: string | undefined): Html[] {
    return id && this.targets.has(id) ? [{ type: "html", value: `<a id="${id}"></a>` }] : [];
  }

  /** Footnotes are numbered afresh, as a reader's identifiers need not be valid labels. */
  footnote(identifier: string): string {
    const label = this.footnotes.get(identifier) ?? String(this.footnotes.size + 1);
    this.footnotes.set(identifier, label);
    return label;
  }

  imageUrl(file: string): string | undefined {
    const bytes = this.host.read(file)?.bytes;
    if (!bytes) return undefined;
    const copy = this.images.get(file) ?? {
      name: `${this.options.stem}-images/${this.images.size + 1}-${basename(file)}`,
      bytes,
    };
    this.images.set(file, copy);
    return copy.name.split("/").map(encodeURIComponent).join("/");
  }
}

const itemTargets = ({ locators, items }: IndexItem): string[] => [
  ...locators.map(({ target }) => target),
  ...items.flatMap(itemTargets),
];

function targetsOf(node: Nodes): string[] {
  if (node.type === "contents") return node.entries?.map(({ target }) => target) ?? [];
  if (node.type === "index") return node.groups?.flatMap(({ items }) => items.flatMap(itemTargets)) ?? [];
  if (node.type === "changeHistory")
    return node.releases?.flatMap(({ changes }) => changes.map(({ target }) => target)) ?? [];
  return "target" in node && node.target ? [node.target] : [];
}
