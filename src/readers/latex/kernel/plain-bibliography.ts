/** Words entries after BibTeX's plain style, for when no style's file is at hand. */
import { citedEntries, parseDatabase, type Entry } from "../../../bibtex/database.js";
import { MONTHS } from "../reader/months.js";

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

/** The `.bbl` file for the entries with these keys; `*` stands for all. */
export function plainBibliography(text: string, keys: string[], withAuthors = false): string {
  const months = MONTHS.map((month): [string, string] => [month.slice(0, 3).toLowerCase(), month]);
  const database = parseDatabase(text, months);
  const cited = citedEntries(database, keys);
  const sorted = cited
    .map((entry) => ({ entry, by: sortKey(entry) }))
    .sort((a, b) => (a.by < b.by ? -1 : Number(a.by > b.by)));
  const items = sorted
    .map(({ entry }) => `\\bibitem${withAuthors ? authorYear(entry) : ""}{${entry.key}}${worded(entry)}\n`)
    .join("");
  return items && `${database.preamble}\\begin{thebibliography}{99}${items}\\end{thebibliography}`;
}
