import { remarksOf } from "../../../document/index-entries.js";
import type {
  ChangeHistory,
  Contents,
  ContentsEntry,
  Index,
  IndexItem,
  Locator,
  Release,
} from "../../../document/tree.js";
import { attribute, element, escape } from "../escape.js";
import { oneLine } from "../outline.js";
import type { State } from "../state.js";
import { lineId } from "./code.js";

type Formats = NonNullable<Index["formats"]>;

/** Lists within lists. `line` gives an entry's HTML, without the entries below it. */
export function nestedList<Entry extends { depth: number }>(entries: Entry[], line: (entry: Entry) => string): string {
  const open: number[] = [];
  const parts: string[] = [];
  for (const entry of entries) {
    while (entry.depth <= (open.at(-2) ?? -Infinity)) {
      open.pop();
      parts.push("</li></ol>");
    }
    const isDeeper = entry.depth > (open.at(-1) ?? -Infinity);
    if (!isDeeper) open.pop();
    open.push(entry.depth);
    parts.push(`${isDeeper ? "<ol>" : "</li>"}\n<li>${line(entry)}`);
  }
  return parts.join("") + "</li></ol>".repeat(open.length);
}

export function contentsLine({ target, number, title }: ContentsEntry, state: State): string {
  const lead = number ? `<span class="number">${escape(number)}</span> ` : "";
  const text = state.allWith("inLink", true, title).trim();
  return (lead || text) && `<a${attribute("href", state.href(target))}>${lead}<span>${text}</span></a>`;
}

export function contents({ entries = [] }: Contents, state: State): string {
  return `<div class="contents">${nestedList(entries, (entry) => contentsLine(entry, state))}</div>\n`;
}

export function index({ groups = [], formats = {} }: Index, state: State): string {
  const id = (title: string): string => escape(`index.${state.indexes}.${title}`);
  state.indexes++;
  const letters = groups.map(({ title }) => `<a href="#${id(title)}">${escape(title)}</a>`);
  const lists = groups.map(
    ({ title, items }) =>
      `<div class="letter" id="${id(title)}">${escape(title)}</div>\n${indexItems(items, formats, state)}`,
  );
  const shortcuts = groups.length > 5 ? `<p class="letters">${letters.join(" ")}</p>` : "";
  return `<div class="index">${shortcuts}${lists.join("")}</div>\n`;
}

function indexItems(items: IndexItem[], formats: Formats, state: State): string {
  const lines = items.map((item) => {
    const { term, locators, items: below } = item;
    const places = [...locatorLinks(locators, formats, state), ...remarksOf(item).map((remark) => state.all(remark))];
    const text = state.allWith("inLink", true, term);
    const where = places.length > 0 ? ` <span class="places">${places.join(", ")}</span>` : "";
    return `<li>${text}${where}${indexItems(below, formats, state)}</li>\n`;
  });
  return lines.length > 0 ? `<ul>${lines.join("")}</ul>` : "";
}

/** A code line by its number. HTML has no pages, so any other place goes by its section, once for a definition and once for the rest. */
function locatorLinks(locators: Locator[], formats: Formats, state: State): string[] {
  const { outline } = state.manual;
  const section = (id: string): string => {
    const heading = outline.headingOver(id);
    return heading?.number ? `§${heading.number}` : oneLine(heading?.children ?? []) || "start";
  };
  const links = new Map<string, string>();
  const described = new Set<string>();
  for (const { target, line, role, until, format = formats[role] } of locators) {
    const { linePrefix = "", lineOffset = 0 } = outline.chunks.get(target) ?? {};
    const first = line === undefined ? section(target) : linePrefix + (line - lineOffset);
    const place = until && section(until) !== first ? `${first}–${section(until)}` : first;
    const text = (format?.before ?? "") + place + (format?.after ?? "");
    const look = format
      ? (["bold", "italic", "underline"] as const).filter((trait) => format[trait]).join(" ")
      : role !== "use" && role;
    const href = state.href(target, line === undefined ? undefined : lineId(line));
    const key = `${role === "definition"} ${line ?? text}`;
    if (!links.has(key) || (role === "description" && !described.has(key)))
      links.set(key, element("a", { href, class: look || undefined }, escape(text)));
    if (role === "description") described.add(key);
  }
  return [...links.values()];
}

export function changeHistory({ releases = [], general = "General" }: ChangeHistory, state: State): string {
  return releases.length > 0
    ? `<dl class="changes">\n${releases.map((each) => release(each, general, state)).join("")}</dl>\n`
    : "";
}

function release({ version, date, changes }: Release, general: string, state: State): string {
  const lines = changes.map(({ subject, text, target }) => {
    const name = subject ? `<code>${escape(subject)}</code>` : escape(general);
    return `<dd><a${attribute("href", state.href(target))}>${name}</a>: ${state.all(text)}</dd>\n`;
  });
  const dated = date ? ` <span class="date">${escape(date)}</span>` : "";
  return `<div><dt>${escape(version)}${dated}</dt>\n${lines.join("")}</div>\n`;
}
