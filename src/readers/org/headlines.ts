import { seek, type Line } from "../shared/lines.js";
import { isHeadline } from "./enclosures.js";
import type { Settings } from "./settings.js";

/** A headline and the lines up to the next. The text before the first headline is one too, with no line and no stars. */
export interface Entry {
  line?: Line;
  stars: number;
  state?: string;
  priority?: string;
  title: string;
  tags: string[];
  isComment: boolean;
  parent?: Entry;
  planning?: Line;
  /** By their names in lower case. One that adds to an inherited value ends in `+`. */
  properties: [name: string, value: string][];
  /** Without the planning line and the properties. */
  body: Line[];
  /** Where it starts among the lines, and where its subtree ends. */
  start: number;
  end: number;
}

export function entriesOf(lines: Line[], states: Settings["states"]): Entry[] {
  let end = seek(lines, 0, isHeadline);
  const top = { stars: 0, title: "", tags: [], isComment: false, start: 0, end: lines.length };
  const opening = seek(lines, 0, ({ text }) => !/^(#(\s|$)|$)/.test(text));
  const entries: Entry[] = [{ ...top, ...sectionOf(lines.slice(Math.min(opening, end), end)) }];
  for (let line = lines[end]; line; line = lines[end]) {
    const start = end;
    const headline = parseHeadline(line.text, states);
    let parent = entries.at(-1);
    for (; parent && parent.stars >= headline.stars; parent = parent.parent) parent.end = start;
    const section = lines.slice(start + 1, (end = seek(lines, start + 1, isHeadline)));
    const planning = /^(SCHEDULED|DEADLINE|CLOSED):/.test(section[0]?.text ?? "") ? section.shift() : undefined;
    entries.push({ line, ...headline, parent, planning, ...sectionOf(section), start, end: lines.length });
  }
  return entries;
}

function parseHeadline(
  text: string,
  states: Settings["states"],
): Pick<Entry, "stars" | "state" | "priority" | "title" | "tags" | "isComment"> {
  const stars = text.indexOf(" ");
  const last = text.split(/\s/).at(-1) ?? "";
  const tags = /^:[\p{L}\p{N}_@#%:-]+:$/u.test(last) ? last : "";
  let title = text.slice(stars, text.length - tags.length).trim();
  const [word = ""] = title.split(" ", 1);
  const state = states.has(word) ? word : undefined;
  title = title.slice(state?.length ?? 0).trimStart();
  const priority = /^\[#\w+\]/.exec(title)?.[0];
  title = title.slice(priority?.length ?? 0).trimStart();
  return {
    stars,
    state,
    priority,
    title,
    tags: tags.split(":").filter(Boolean),
    isComment: /^COMMENT\b/.test(title),
  };
}

function sectionOf(lines: Line[]): Pick<Entry, "properties" | "body"> {
  const end = /^:properties:$/i.test(lines[0]?.text ?? "")
    ? seek(lines, 0, ({ text }) => /^:end:$/i.test(text))
    : Infinity;
  if (end >= lines.length) return { properties: [], body: lines };
  const properties = lines.slice(1, end).map(({ text }): [string, string] => {
    const [, name = "", value = ""] = /^:(\S+):(?: +(.*))?$/.exec(text) ?? [];
    return [name.toLowerCase(), value];
  });
  return { properties, body: lines.slice(end + 1) };
}

/** Emacs removes these before it reads any keyword. */
export function withoutCommentedTrees(lines: Line[], states: Settings["states"]): Line[] {
  const kept: Line[][] = [];
  let from = 0;
  for (const { isComment, start, end } of entriesOf(lines, states)) {
    if (!isComment || start < from) continue;
    kept.push(lines.slice(from, start));
    from = end;
  }
  return [...kept, lines.slice(from)].flat();
}

/** What Emacs exports of each entry. One that it leaves out is absent. */
export function exportedOf(entries: Entry[], settings: Settings): Map<Entry, "whole" | "headline"> {
  const selected = selectedOf(entries, settings);
  const isExcluded = (tags: string[]): boolean => tags.some((tag) => settings.excludeTags.has(tag));
  const exported = new Map<Entry, "whole" | "headline">();
  for (const entry of entries) {
    const { parent, state, tags, title, stars } = entry;
    if (!parent) {
      if (selected.size === 0) exported.set(entry, "whole");
      continue;
    }
    const archived = tags.includes("ARCHIVE") ? settings.option("arch") : true;
    const isHidden =
      (parent.parent ? exported.get(parent) !== "whole" : isExcluded(settings.fileTags)) ||
      isExcluded(tags) ||
      (selected.size > 0 && !selected.has(entry)) ||
      (state !== undefined && !settings.showsTask(state)) ||
      (stars >= INLINE_TASK_STARS && title !== "END" && !settings.shows("inline")) ||
      title === "Footnotes" ||
      !archived;
    if (!isHidden) exported.set(entry, archived === "headline" ? "headline" : "whole");
  }
  return exported;
}

const INLINE_TASK_STARS = 15;

/** The trees with a select tag, and the entries above them. Without such a tag, none is selected and all are exported. */
function selectedOf(entries: Entry[], { selectTags, fileTags }: Settings): Set<Entry> {
  const selected = new Set<Entry>();
  for (const entry of entries) {
    const { parent, tags } = entry;
    const inherited = parent?.parent ? [] : fileTags;
    if (parent && (selected.has(parent) || [...inherited, ...tags].some((tag) => selectTags.has(tag))))
      selected.add(entry);
  }
  for (const { parent } of selected) if (parent) selected.add(parent);
  return selected;
}

/** A property's value in an entry. It replaces the inherited one, unless its name ends in `+`. */
export function propertyIn(entry: Entry | undefined, name: string, keywords: string[]): string {
  const parts: string[] = [];
  for (let holder = entry; holder; holder = holder.parent) {
    const base = holder.properties.find(([key]) => key === name);
    const added = holder.properties.filter(([key]) => key === `${name}+`);
    parts.push([base ?? [], ...added].map(([, value]) => value).join(" "));
    if (base) return parts.reverse().join(" ");
  }
  let global = "";
  for (const [, key = "", value = ""] of keywords.map((text) => /^(\S+)\s+(.*)/.exec(text) ?? [])) {
    if (key.toLowerCase() === name) global = value;
    else if (key.toLowerCase() === `${name}+`) global += ` ${value}`;
  }
  return [global, ...parts.reverse()].join(" ");
}
