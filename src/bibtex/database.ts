/** Reads `.bib` files. */
export interface Entry {
  key: string;
  /** This and the names of fields are in lower case. */
  type: string;
  fields: Map<string, string>;
  /** The place in the text where its fields stop making sense. */
  brokenAt?: number;
}

export interface Database {
  entries: Entry[];
  preamble: string;
}

const LONGEST_VALUE = 100_000;
/** A work joins the list once so many of those cited are part of it. */
const LEAST_CROSS_REFERENCES = 2;

class Scanner {
  index = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Reads what the sticky `pattern` matches here, and gives its groups. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match) this.index = pattern.lastIndex;
    return match;
  }

  /** Reads up to `close` outside braces. */
  delimited(close: string): string {
    const { text, index: start } = this;
    for (let depth = 0; this.index < text.length; this.index++) {
      const character = text[this.index];
      if (character === close && depth === 0) break;
      depth += character === "{" ? 1 : character === "}" ? -1 : 0;
    }
    return text.slice(start, this.index++);
  }
}

function readValue(scanner: Scanner, strings: Map<string, string>): string {
  let value = "";
  do {
    const [, open, word = ""] = scanner.take(/\s*(?:([{"])|([^\s"#%'(),={}]+))/y) ?? [];
    value += open ? scanner.delimited(open === "{" ? "}" : '"') : (strings.get(word.toLowerCase()) ?? word);
  } while (value.length < LONGEST_VALUE && scanner.take(/\s*#/y));
  return value.replace(/[ \t\n]+/g, " ");
}

/** `macros` are the abbreviations that the style defines. */
export function parseDatabase(text: string, macros: Iterable<[string, string]>): Database {
  const scanner = new Scanner(text);
  const strings = new Map(macros);
  const database: Database = { entries: [], preamble: "" };
  for (let start; (start = scanner.take(/@\s*(\w+)\s*[{(]/g));) {
    const type = start[1]!.toLowerCase();
    if (type === "preamble") database.preamble += readValue(scanner, strings);
    if (type === "comment" || type === "preamble") continue;
    const key = type === "string" ? "" : (scanner.take(/\s*([^\s,}]*)/y)?.[1] ?? "");
    const fields = new Map<string, string>();
    for (let field; (field = scanner.take(/[\s,]*([^\s"#%'(),={}]+)\s*=/y));) {
      const [name, value] = [field[1]!.toLowerCase(), readValue(scanner, strings)];
      if (type === "string") strings.set(name, value);
      else if (!fields.has(name)) fields.set(name, value.trim());
    }
    const isWhole = scanner.take(/[\s,]*[})]/y) !== null;
    if (type !== "string") database.entries.push({ key, type, fields, ...(!isWhole && { brokenAt: scanner.index }) });
  }
  return database;
}

/** The entries with these keys, in their order; `*` stands for all. Each has the fields of the one that it refers to. */
export function citedEntries({ entries }: Database, keys: string[]): Entry[] {
  const byKey = new Map(entries.toReversed().map((entry) => [entry.key.toLowerCase(), entry]));
  const cited = new Map<Entry, string>();
  for (const key of keys.flatMap((given) => (given === "*" ? entries.map((entry) => entry.key) : given))) {
    const entry = byKey.get(key.toLowerCase());
    if (entry && !cited.has(entry)) cited.set(entry, key);
  }
  const parentOf = ({ fields }: Entry): Entry | undefined => byKey.get(fields.get("crossref")?.toLowerCase() ?? "");
  const parents = entries.filter((entry) => cited.has(entry)).map(parentOf);
  for (const parent of new Set(parents)) {
    const isShared = parents.filter((other) => other === parent).length >= LEAST_CROSS_REFERENCES;
    if (parent && isShared && !cited.has(parent)) cited.set(parent, parent.key);
  }
  return Array.from(cited, ([entry, key]) => {
    const parent = parentOf(entry);
    const fields = new Map([...(parent?.fields ?? []), ...entry.fields]);
    if (parent && cited.has(parent)) fields.set("crossref", cited.get(parent)!);
    else fields.delete("crossref");
    return { key, type: entry.type, fields };
  });
}
