/** Reads `.bib` databases, and words their entries after BibTeX's plain style. */
import { MONTHS } from "../reader/months.js";

interface Entry {
  key: string;
  type: string;
  fields: Map<string, string>;
}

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

function readFields(scanner: Scanner, strings: Map<string, string>): Map<string, string> {
  const fields = new Map<string, string>();
  for (let name; (name = scanner.take(/[\s,]*([\w:.+-]+)\s*=/y));) {
    let value = "";
    do {
      const [, open, word = ""] = scanner.take(/\s*(?:([{"])|([\w:.+-]+))/y) ?? [];
      value += open ? scanner.delimited(open === "{" ? "}" : '"') : (strings.get(word.toLowerCase()) ?? word);
    } while (value.length < 100_000 && scanner.take(/\s*#/y));
    fields.set(name[1]!.toLowerCase(), value.replace(/\s+/g, " ").trim());
  }
  return fields;
}

function parse(text: string): Entry[] {
  const scanner = new Scanner(text);
  const strings = new Map(MONTHS.map((month) => [month.slice(0, 3).toLowerCase(), month]));
  const entries: Entry[] = [];
  for (let start; (start = scanner.take(/@\s*(\w+)\s*[{(]/g));) {
    const type = start[1]!.toLowerCase();
    if (type === "comment" || type === "preamble") continue;
    const key = type === "string" ? "" : (scanner.take(/\s*([^\s,]*)/y)?.[1] ?? "");
    const fields = readFields(scanner, strings);
    if (type !== "string") entries.push({ key, type, fields });
    else for (const [name, value] of fields) strings.set(name, value);
  }
  return entries;
}

/** Each name with the given names first. */
function people(field: string | undefined): string[] {
  return (field?.split(/ and (?![^{]*\})/) ?? []).map((name) =>
    name.startsWith("{") ? name : name.split(/, */).toReversed().join(" "),
  );
}

function listed(names: string[]): string {
  if (names.at(-1) === "others") return `${names.slice(0, -1).join(", ")} et~al.`;
  return names.length <= 2 ? names.join(" and ") : `${names.slice(0, -1).join(", ")}, and ${names.at(-1)}`;
}

function worded({ type, fields }: Entry): string {
  const field = (name: string, template = "#"): string =>
    fields.get(name) ? template.replace("#", () => fields.get(name)!) : "";
  const editors = fields.has("editor") ? `${listed(people(fields.get("editor")))}, editor` : "";
  const journal = field("journal", "\\emph{#}") || field("journaltitle", "\\emph{#}");
  const where = journal
    ? [journal, field("volume") + field("number", "(#)") + field("pages", fields.has("volume") ? ":#" : "pages #")]
    : [
        field("booktitle", "In \\emph{#}"),
        field("pages", "pages #"),
        field("publisher"),
        field("school"),
        field("institution"),
        field("organization"),
        field("howpublished"),
        field("address"),
        field("edition", "# edition"),
      ];
  const date = `${field("month")} ${field("year")}`.trim() || field("date");
  const sentences = [
    listed(people(fields.get("author"))) || editors,
    field("title", /book$|manual|thesis|^proceedings/.test(type) ? "\\emph{#}" : "#"),
    [...where, date].filter(Boolean).join(", "),
    field("note"),
    field("url", "\\url{#}") || field("doi", "\\url{https://doi.org/#}"),
  ];
  return sentences
    .filter(Boolean)
    .map((sentence) => (/[.?!]\}*$/.test(sentence) ? sentence : `${sentence}.`))
    .join(" ");
}

function sortKey({ fields }: Entry): string {
  const surname = people(fields.get("author") ?? fields.get("editor"))[0]
    ?.split(" ")
    .at(-1);
  return `${surname ?? fields.get("title") ?? ""} ${fields.get("year") ?? ""}`
    .replace(/\\\w+|[^\p{L}\d ]/gu, "")
    .toLowerCase();
}

/** The label that natbib takes a citation's words from. */
function authorYear({ key, fields }: Entry): string {
  const surnames = people(fields.get("author") ?? fields.get("editor")).map((name) =>
    name.startsWith("{") ? name : name.split(" ").at(-1)!,
  );
  const short = surnames.length > 2 ? `${surnames[0]} et~al.` : listed(surnames);
  return `[{${short || key}(${fields.get("year") ?? fields.get("date")?.slice(0, 4) ?? ""})${listed(surnames)}}]`;
}

/** `\bibitem`s for the entries with these keys; `*` stands for all. */
export function bibliographyItems(database: string, keys: Set<string>, withAuthors = false): string {
  const cited = parse(database).filter(({ key }) => keys.has(key) || keys.has("*"));
  const sorted = cited
    .map((entry) => ({ entry, by: sortKey(entry) }))
    .sort((a, b) => (a.by < b.by ? -1 : Number(a.by > b.by)));
  return sorted
    .map(({ entry }) => `\\bibitem${withAuthors ? authorYear(entry) : ""}{${entry.key}}${worded(entry)}\n`)
    .join("");
}
