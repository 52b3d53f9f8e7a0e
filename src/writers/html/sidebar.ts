import { headingEntry } from "../../document/contents.js";
import { attribute, escape } from "./escape.js";
import { variantGroups } from "./nodes/described.js";
import { contentsLine, nestedList } from "./nodes/finding-aids.js";
import type { Section } from "./outline.js";
import type { State } from "./state.js";

/** Every section, with its names. Of a split manual's other pages, it gives only the title. */
export function sidebar(state: State): string {
  const { outline } = state.manual;
  const starts = new Set(outline.pages.map(({ heading }) => heading));
  const entries = outline.sections
    .filter(({ heading }) => starts.has(heading) || state.href(heading.id ?? "").startsWith("#"))
    .map((section) => ({ ...headingEntry(section.heading), section }));
  return nestedList(entries, (entry) => contentsLine(entry, state) + names(entry.section, state));
}

/** The names that a section describes to users, or else those that it defines. */
function names({ heading, items }: Section, state: State): string {
  if (items.length === 0 || !state.href(heading.id ?? "").startsWith("#")) return "";
  const descriptions = items.filter(({ role }) => role === "description");
  const ids = new Map<string, string>();
  for (const item of descriptions.length > 0 ? descriptions : items) {
    for (const [{ name, id = "" }] of variantGroups(item.names)) if (!ids.has(name)) ids.set(name, id);
  }
  const lines = [...ids].map(([name, id]) => `<li><a${attribute("href", state.href(id))}>${escape(name)}</a></li>`);
  return `<ul>${lines.join("\n")}</ul>`;
}
