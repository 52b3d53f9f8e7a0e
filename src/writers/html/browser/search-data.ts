/** What the writer hands to the page's script. */
export interface SearchManual {
  title: string;
  /** Its entry page, relative to the file that holds this data. */
  href: string;
  entries: SearchEntry[];
}

export type EntryKind = "description" | "section" | "term" | "definition";

/** `href` is relative to the manual's entry page. */
export type SearchName = [name: string, href: string];

/** Several names may share one text. */
export type SearchEntry = [kind: EntryKind, names: SearchName[], section: string, text: string];

/** How a name is called, and the start of its description. */
export type Signature = [calls: string[], summary: string];

/** The commands that one manual of a bundle describes. Its `href` and theirs are relative as for the search. */
export interface NamedManual {
  title: string;
  href: string;
  names: [name: string, href: string, ...Signature][];
}
