import type { Nodes, TableCell } from "../document/tree.js";
import type { Extent } from "./blocks/measure.js";
import { exactDesign, type Design } from "./design.js";
import { Stock } from "./stock.js";
import { Tag } from "./tag.js";
import { bodyLook, type Look } from "./text/look.js";

/** What the parts of layout share while they set one document to one design. */
export class Job {
  readonly body: Look;
  readonly rootTag = new Tag("Document", undefined);
  readonly extents = new Map<readonly Nodes[], Extent>();
  readonly cellBlocks = new Map<TableCell, readonly Nodes[]>();
  private forBoxes: Job | undefined;

  constructor(
    readonly stock: Stock,
    readonly design: Design,
  ) {
    this.body = bodyLook(stock.fonts, design);
  }

  /** The job that sets text as `Measurer` sees it. */
  get exact(): Job {
    return this.design.exact ? this : (this.forBoxes ??= new Job(this.stock, exactDesign(this.design.em)));
  }
}
