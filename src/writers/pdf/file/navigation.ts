import { textString, type PdfFile } from "./objects.js";
import type { Structure, Tag } from "./structure.js";

/** A node's id, or the number of a code line. */
export type Target = string | number;
export type Link = Target | { url: string };

/** A place in the paginated document. Pages count from 1, and `y` from the top of the page. */
export interface Spot {
  page: number;
  y: number;
}

export interface Bookmark {
  title: string;
  depth: number;
  target: Target;
}

interface OutlineNode {
  id: number;
  bookmark: Bookmark;
  children: OutlineNode[];
}

/** Links, named destinations and the outline. */
export class Navigation {
  private readonly destinations = new Map<Target, string>();

  constructor(
    private readonly file: PdfFile,
    private readonly structure: Structure,
    private readonly spots: ReadonlyMap<Target, Spot>,
    private readonly pageIds: readonly number[],
    private readonly pageHeight: number,
  ) {}

  /** Adds a link annotation and returns its number, unless the link leads nowhere. */
  annotate(link: Link, area: string, page: number, tag: Tag | undefined): number | undefined {
    if (typeof link !== "object" && !this.spots.has(link)) return undefined;
    const action = typeof link === "object" ? `/A<</S/URI/URI${uriString(link.url)}>>` : `/Dest${this.destination(link)}`;
    const id = this.file.reserve();
    const parent = tag ? `/StructParent ${this.structure.addAnnotation(tag, page, id)}` : "";
    return this.file.add(`<</Subtype/Link/Border[0 0 0]/Rect[${area}]${action}${parent}>>`, id);
  }

  /** The catalog's entry that lets `manual.pdf#name` open at a place. */
  names(ids: Iterable<string>): string {
    const usable = [...ids].filter((id) => this.spots.has(id) && /^[ -~]+$/.test(id)).sort();
    if (usable.length === 0) return "";
    const pairs = usable.map((id) => textString(id) + this.destination(id));
    return `/Names<</Dests ${this.file.add(`<</Names[${pairs.join("")}]>>`)} 0 R>>`;
  }

  /** The catalog's entries for the outline. */
  outline(bookmarks: readonly Bookmark[]): string {
    if (bookmarks.length === 0) return "";
    const root: OutlineNode = { id: this.file.reserve(), bookmark: { title: "", depth: -1, target: "" }, children: [] };
    const open = [root];
    for (const bookmark of bookmarks) {
      while (open.at(-1)!.bookmark.depth >= bookmark.depth) open.pop();
      const node = { id: this.file.reserve(), bookmark, children: [] };
      open.at(-1)!.children.push(node);
      open.push(node);
    }
    this.file.add(`<</Type/Outlines${this.outlineChildren(root, 1)}>>`, root.id);
    return `/Outlines ${root.id} 0 R/PageMode/UseOutlines`;
  }

  /** `sign` is negative for a branch that starts closed. */
  private outlineChildren({ id: parent, children }: OutlineNode, sign: number): string {
    if (children.length === 0) return "";
    children.forEach((node, index) => {
      const [previous, next] = [children[index - 1], children[index + 1]];
      this.file.add(
        `<</Title${textString(node.bookmark.title)}/Parent ${parent} 0 R/Dest${this.destination(node.bookmark.target)}` +
          `${previous ? `/Prev ${previous.id} 0 R` : ""}${next ? `/Next ${next.id} 0 R` : ""}` +
          `${this.outlineChildren(node, -1)}>>`,
        node.id,
      );
    });
    return `/First ${children[0]!.id} 0 R/Last ${children.at(-1)!.id} 0 R/Count ${sign * children.length}`;
  }

  private destination(target: Target): string {
    let destination = this.destinations.get(target);
    if (!destination) {
      const { page, y } = this.spots.get(target)!;
      destination = `[${this.pageIds[page - 1]} 0 R/XYZ null ${Math.round(this.pageHeight - y) + 6} null]`;
      this.destinations.set(target, destination);
    }
    return destination;
  }
}

/** URIs in PDF are ASCII. */
function uriString(url: string): string {
  return textString(url.replace(/[^!-~]+/g, (text) => Buffer.from(text).toString("hex").replace(/../g, "%$&")));
}
