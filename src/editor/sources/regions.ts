import { DESCRIBING } from "./naming-commands.js";
import type { Source } from "./source.js";

/** Some lines that belong together. */
export interface Region {
  first: number;
  last: number;
}

export interface Heading {
  line: number;
  /** Smaller for a higher level. */
  depth: number;
  title: string;
}

const LEVELS = ["part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"];
const SECTION = new RegExp(String.raw`^[\s%]*\\(${LEVELS.join("|")})\*?\s*(?:\[[^\]]*\]\s*)?\{`);
const DESCRIBING_SIDE = new RegExp(String.raw`\\(begin|end)\s*\{(?:${[...DESCRIBING.keys()].join("|")})\}`, "g");

export function headingsOf({ lines }: Source): Heading[] {
  return lines.flatMap(({ zone, live, text }, line) => {
    if (zone !== "prose") return [];
    const [start, level = ""] = SECTION.exec(live) ?? [];
    if (start) {
      const following = lines.slice(line + 1, line + 4).map((each) => each.text.replace(/^ *%/, ""));
      return { line, depth: LEVELS.indexOf(level), title: titleIn([text.slice(start.length), ...following].join(" ")) };
    }
    const [, hashes, title = ""] = (live && /^% ?(#{1,6}) +(.*)/.exec(text)) || [];
    return hashes ? { line, depth: hashes.length + 1, title: title.replace(/\{#.*|[`*]/g, "").trim() || hashes } : [];
  });
}

/** The text up to the closing brace, without the markup around its words. */
function titleIn(rest: string): string {
  let depth = 1;
  const end = [...rest.matchAll(/\\.|[{}]/g)].find(
    ([mark]) => (depth += mark === "{" ? 1 : mark === "}" ? -1 : 0) === 0,
  );
  const words = rest
    .slice(0, end?.index ?? 60)
    .replace(/\\(?:label|index)\{[^{}]*\}/g, "")
    .replace(/\\(?:cs|cn|tn)\{/g, "{\\")
    .replace(/\\[a-z]+\{|\\(?=\w*TeX|[ &_])|[{}|]/g, "")
    .replace(/[\s~]+/g, " ");
  return words.trim() || "(untitled)";
}

/** Each heading's lines, up to the next one of its level or a higher one. */
export function sectionsOf(headings: readonly Heading[], source: Source): (Heading & Region)[] {
  const sections = headings.map((heading) => ({ ...heading, first: heading.line, last: source.lines.length - 1 }));
  const open: typeof sections = [];
  for (const section of sections) {
    for (let top = open.at(-1); top && top.depth >= section.depth; open.pop(), top = open.at(-1))
      top.last = Math.max(top.first, section.first - 1);
    open.push(section);
  }
  return sections;
}

/** The `macro` environments and their like, and Markdown's passages. */
export function itemsOf({ lines }: Source): Region[] {
  return paired(lines, ({ zone, live }) => {
    if (zone !== "prose") return [];
    const passage = /^% *:::+ *(\w?)/.exec(live);
    return passage ? [passage[1] !== ""] : [...live.matchAll(DESCRIBING_SIDE)].map(([, side]) => side === "begin");
  });
}

export function codeChunksOf({ lines }: Source): Region[] {
  return paired(lines, ({ fence }) => (fence ? [fence === "open"] : []));
}

export function guardBlocksOf({ guards }: Source): Region[] {
  return guards.flatMap(({ sign, line, partner }) =>
    sign === "*" && partner ? { first: line, last: partner.line } : [],
  );
}

/** `marksOf` gives true for each opening on a line, and false for each closing. */
function paired<Line>(lines: readonly Line[], marksOf: (line: Line) => boolean[]): Region[] {
  const regions: Region[] = [];
  const open: number[] = [];
  for (const [number, line] of lines.entries()) {
    for (const opens of marksOf(line)) {
      const first = opens ? void open.push(number) : open.pop();
      if (first !== undefined) regions.push({ first, last: number });
    }
  }
  return regions;
}
