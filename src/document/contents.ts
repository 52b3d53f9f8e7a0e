import type { Survey } from "./survey.js";
import { quotedTitle } from "./titles.js";
import type { Contents, ContentsEntry, Heading } from "./tree.js";

export function headingEntry({ id = "", depth, level, number, shortTitle, children }: Heading): ContentsEntry {
  return { target: id, depth, level, number, title: quotedTitle(shortTitle ?? children) };
}

export function contentsEntries(survey: Survey, of: Contents["of"]): ContentsEntry[] {
  if (of === "section")
    return survey
      .all("heading")
      .filter((heading) => !heading.unlisted)
      .map(headingEntry);
  return survey
    .all("caption")
    .filter((caption) => caption.of === of && caption.label)
    .map((caption) => ({
      target: caption.id ?? "",
      depth: 1,
      number: caption.label?.split(/\s/).at(-1),
      title: quotedTitle(caption.children),
    }));
}
