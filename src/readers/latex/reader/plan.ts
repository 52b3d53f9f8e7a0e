import { Format } from "../../../tex/format.js";

/** How a source is read this time. The first reading is the quickest kind, and finds out whether it takes more. */
export interface Plan {
  /** The saved state of the real kernel. Without it, the built-in layer is beneath the structural commands. */
  format?: Format;
  /** Has a sibling source generate the class, though the class has a structural binding. */
  generatesClass?: boolean;
  engine: "pdftex" | "xetex" | "luatex";
  /** What inputenc was told by a class or package, for the files that are not UTF-8. */
  encoding?: string;
  /** What the reading before this one wrote, by path. */
  written: Map<string, string>;
  /** Gives the real kernel, if one can be had and has not been tried. */
  realKernel(): Format | undefined;
}

/** Thrown to have the source read again from its start. */
export class Restart {
  readonly change: Partial<Plan>;

  constructor(change: Partial<Plan>) {
    this.change = change;
  }
}
