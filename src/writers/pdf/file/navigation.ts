import type { Design } from "../../../layout/design.js";
import type { Tag } from "../../../layout/tag.js";
import type { Link, Spot, Target } from "../../../layout/targets.js";
import type { PdfFile } from "./pdfkit.js";
import type { Structure } from "./structure.js";
import { textString } from "./syntax.js";

/** Links and named destinations. */
export class Navigation {
  private readonly destinations = new Map<Target, string>();

  constructor(
    private readonly file: PdfFile,
    private readonly structure: Structure,
    private readonly spots: ReadonlyMap<Target, Spot>,
    private readonly pageIds: readonly number[],
    private readonly design: Design,
  ) {}

  /** Adds a link annotation and returns its number, unless the link leads nowhere. */
  annotate(link: Link, area: string, page: number, tag: Tag): number | undefined {
    if (typeof link !== "object" && !this.spots.has(link)) return undefined;
    const action =
      typeof link === "object" ? `/A<</S/URI/URI${uriString(link.url)}>>` : `/Dest${this.destination(link)}`;
    const id = this.file.reserve();
    const parent = `/StructParent ${this.structure.addAnnotation(tag, page, id)}`;
    const leadsTo = typeof link === "object" ? textString(link.url) : `(Page ${this.spots.get(link)!.page})`;
    return this.file.add(`<</Subtype/Link/Border[0 0 0]/Rect[${area}]${action}${parent}/Contents${leadsTo}>>`, id);
  }

  /** The name tree that lets `manual.pdf#name` open at a place. */
  names(ids: Iterable<string>): string {
    const usable = [...ids].filter((id) => this.spots.has(id) && /^[ -~]+$/.test(id)).sort();
    return `<</Names[${usable.map((id) => textString(id) + this.destination(id)).join("")}]>>`;
  }

  private destination(target: Target): string {
    let destination = this.destinations.get(target);
    if (!destination) {
      const { page, y } = this.spots.get(target)!;
      destination = `[${this.pageIds[page - 1]} 0 R/XYZ null ${Math.round(this.design.pageHeight - this.design.scale * y) + 6} null]`;
      this.destinations.set(target, destination);
    }
    return destination;
  }
}

/** URIs in PDF are ASCII. */
function uriString(url: string): string {
  return textString(url.replace(/[^!-~]+/g, (text) => Buffer.from(text).toString("hex").replace(/../g, "%$&")));
}
