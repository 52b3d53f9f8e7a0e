/** What the writer hands to the page's script. */
export interface SearchManual {
  title: string;
  /** Its entry page, relative to the file that holds this data. */
  href: string;
  entries: SearchEntry[];
}

export type EntryKind = "description" | "section" | "term" | "definition";

/** `href` is relative to the manual's entry page. An item's `names` are all that share its text. */
export type SearchEntry = [kind: EntryKind, names: string[], href: string, section: string, text: string];
