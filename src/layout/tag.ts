import type { Nodes } from "../document/tree.js";

/** An element of the logical structure. It enters a PDF when something is first drawn under it. */
export class Tag {
  id = 0;
  page = 0;
  kids = "";
  /** The block that its text comes from, for SyncTeX. */
  node: Nodes | undefined = undefined;

  constructor(
    readonly role: string,
    public parent: Tag | undefined,
    readonly attributes?: { description?: string | undefined; columnSpan?: number },
  ) {}
}
