import type { RunningMarks } from "../document/design.js";

/** A node's id, or the number of a code line. */
export type Target = string | number;

export type Link = Target | { url: string };

export interface Folio {
  number: number;
  numbering: NonNullable<RunningMarks["numbering"]>;
}

/** A place in the paginated document. Pages count from 1, and `y` from the top of the page. */
export interface Spot {
  page: number;
  /** As the page is numbered in print. */
  folio: Folio;
  y: number;
}

export interface Bookmark {
  title: string;
  depth: number;
  target: Target;
}
