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

export function index({ groups = [] }: Index, state: State): string {
  const id = (title: string): string => escape(`index.${state.indexes}.${title}`);
  state.indexes++;
  const letters = groups.map(({ title }) => `<a href="#${id(title)}">${escape(title)}</a>`);
  const lists = groups.map(
    ({ title, items }) => `<div class="letter" id="${id(title)}">${escape(title)}</div>\n${indexItems(items, state)}`,
  );
  const shortcuts = groups.length > 5 ? `<p class="letters">${letters.join(" ")}</p>` : "";
  return `<div class="index">${shortcuts}${lists.join("")}</div>\n`;
}

function indexItems(items: IndexItem[], state: State): string {
  const lines = items.map(({ term, locators, see, items: below }) => {
    const places = locatorLinks(locators, state);
    if (see) places.push(`<i>see</i> ${state.all(see)}`);
    const text = state.allWith("inLink", true, term);
    const where = places.length > 0 ? ` <span class="places">${places.join(", ")}</span>` : "";
    return `<li>${text}${where}${indexItems(below, state)}</li>\n`;
  });
  return lines.length > 0 ? `<ul>${lines.join("")}</ul>` : "";
}

/** A code line by its number. HTML has no pages, so any other place goes by its section, once for each role. */
function locatorLinks(locators: Locator[], state: State): string[] {
  const { outline } = state.manual;
  const links = new Map<string, string>();
  for (const { target, line, role } of locators) {
    const heading = outline.headingOver(target);
    const text =
      line !== undefined
        ? String(line - (outline.chunks.get(target)?.lineOffset ?? 0))
        : heading?.number
          ? `§${heading.number}`
          : oneLine(heading?.children ?? []) || "start";
    const href = state.href(target, line === undefined ? undefined : lineId(line));
    const key = `${role} ${line ?? text}`;
    if (!links.has(key)) links.set(key, element("a", { href, class: role !== "use" && role }, escape(text)));
  }
  return [...links.values()];
}

export function changeHistory({ releases = [] }: ChangeHistory, state: State): string {
  return releases.length > 0
    ? `<dl class="changes">\n${releases.map((each) => release(each, state)).join("")}</dl>\n`
    : "";
}

function release({ version, date, changes }: Release, state: State): string {
  const lines = changes.map(({ subject, text, target }) => {
    const name = subject ? `<code>${escape(subject)}</code>` : "General";
    return `<dd><a${attribute("href", state.href(target))}>${name}</a>: ${state.all(text)}</dd>\n`;
  });
  const dated = date ? ` <span class="date">${escape(date)}</span>` : "";
  return `<div><dt>${escape(version)}${dated}</dt>\n${lines.join("")}</div>\n`;
}
