import { seek, spanOf, type Line } from "../shared/lines.js";
import type { Context } from "./context.js";
import { findEnclosures, isHeadline } from "./enclosures.js";
import { entriesOf, withoutCommentedTrees } from "./headlines.js";
import { KEYWORD, keywordLines } from "./keywords.js";

/** The lines, with what each `#+INCLUDE` names in its place, and without the commented trees. */
export function withIncludes(all: Line[], context: Context, depth = 1): Line[] {
  const lines = withoutCommentedTrees(all, context.settings.states);
  const keywords = keywordLines(lines);
  let stars = 0;
  return lines.flatMap((line) => {
    if (isHeadline(line)) stars = line.text.indexOf(" ");
    const [key, value = ""] = keywords.get(line) ?? [];
    return key === "include" ? included(line, value, stars + 1, context, depth) : line;
  });
}

function included(line: Line, value: string, usualLevel: number, context: Context, depth: number): Line[] {
  const [written = "", quoted] = /^"(.+?)"(?!\S)|^\S*/.exec(value) ?? [];
  const [, name = "", search] = /^(.*?)(?:::(.*))?$/.exec(quoted ?? written) ?? [];
  const options = new Map<string, string>();
  const block = value
    .slice(written.length)
    .replace(/ :(lines|minlevel|only-contents|coding)\b(?: +"?([^\s":]+)"?)?/g, (_, key: string, given = "") => {
      options.set(key, given as string);
      return "";
    })
    .trim();
  const file = context.open(name, line, depth, options.get("coding"));
  if (!file) return [];
  const onlyContents = !["", "nil"].includes(options.get("only-contents") ?? "");
  const part = search === undefined ? file.lines : partOf(file.lines, search, onlyContents, context);
  if (!part) {
    context.report(
      "warning",
      "missing-target",
      `${name} has no ${search}`,
      spanOf([line]),
      "nothing of it is included.",
    );
    return [];
  }
  // The line with the second number is not included.
  const [first = 0, last = 0] = options.get("lines")?.split("-").map(Number) ?? [];
  const lines = trimmed(part.slice(Math.max(0, first - 1), last ? last - 1 : undefined));
  const indented = (each: Line): Line => ({ ...each, indent: each.indent + line.indent });
  const within = (inside: Line[]): Line[] => [
    { ...line, text: `#+begin_${block}` },
    ...inside.map(indented),
    { ...line, text: `#+end_${block.split(" ", 1).join()}` },
  ];
  if (/^(src|example|export)\b/i.test(block))
    return within(lines.map((each) => ({ ...each, text: each.text.replace(/^(?=,*(?:\*|#\+))/, ",") })));
  context.includeFootnotes(file.path, file.lines);
  if (block) return within(lines);
  const opening = seek(lines, 0, isHeadline);
  const top = lines.filter(isHeadline).reduce((least, { text }) => Math.min(least, text.indexOf(" ")), Infinity);
  const level = Math.min(Number(options.get("minlevel")) || usualLevel, 100);
  const placed = lines.map((each, index) => {
    if (isHeadline(each)) return { ...each, text: "*".repeat(level) + each.text.slice(top) };
    return index < opening && !each.text.startsWith("[fn:") ? indented(each) : each;
  });
  return withIncludes(placed, context, depth + 1);
}

function trimmed(lines: Line[]): Line[] {
  return lines.slice(
    seek(lines, 0, ({ text }) => text !== ""),
    lines.findLastIndex(({ text }) => text) + 1,
  );
}

/** The subtree or the named element that `search`, written as in a link, leads to. */
function partOf(lines: Line[], search: string, onlyContents: boolean, context: Context): Line[] | undefined {
  const named = lines.findIndex(({ text }) => /^#\+name: *(.*)/i.exec(text)?.[1] === search);
  if (named >= 0) {
    const start = seek(lines, named, ({ text }) => !KEYWORD.test(text));
    const length = lines[start] && findEnclosures(lines).get(lines[start]);
    const end = length ? start + length + 1 : seek(lines, start, (line) => !line.text || isHeadline(line));
    return onlyContents ? lines.slice(length ? start + 1 : start, length ? end - 1 : end) : lines.slice(named, end);
  }
  const entry = entriesOf(lines, context.settings.states).find(({ line, title, properties }) =>
    search.startsWith("#")
      ? properties.some(([key, value]) => key === "custom_id" && value === search.slice(1))
      : line && title === search.replace(/^\*\s*/, ""),
  );
  if (!entry) return undefined;
  return lines.slice(
    onlyContents ? seek(lines, entry.start + 1, isHeadline) - entry.body.length : entry.start,
    entry.end,
  );
}
