import { basename } from "node:path";
import { DATE, marksOf, VERSION, type Mark } from "./stamps.js";

export const isChangelog = (path: string): boolean =>
  /^(change(s|log)|news|history)(\.(md|txt|markdown))?$/i.test(basename(path));
export const isReadme = (path: string): boolean => /^readme(\.(md|txt|markdown))?$/i.test(basename(path));

const date = `(?<date>${DATE})`;
const version = String.raw`(?!${DATE})(?<version>${VERSION})(?![\w/])`;
const label = String.raw`(?:(?:current|latest|this is|package) )?(?:version|revision|released?|date)`;
const filler = String.raw`[\s:=*_"'{\x60]{1,8}`;
/** A sentence that goes on, such as "Version 1.0 had a fault", is not a statement. */
const end = String.raw`[\s.,;%"'*_\x60})]{0,8}(?:--.*)?$`;
const between = String.raw`[\s,(–—-]{1,6}(?:(?:of|dated|from|released) )?`;

/** The ways in which a line states the present version. One that tells of the past matches none. */
const STATEMENTS = [
  String.raw`^[\s%#*_>-]{0,12}${label}${filler}${date}(?:${between}v${version}|${end})`,
  String.raw`^[\s%#*_>-]{0,12}${label}${filler}v?${version}(?:[*_\x60]{0,2}${between}${date}|${end})`,
  String.raw`${date}${between}(?:v|version )${version}`,
  String.raw`\b(?:v|version )${version}${between}${date}`,
  String.raw`\\date\{[^{}\d]{0,30}(?:${date}|${version})`,
  String.raw`def\\[\w@]{0,40}?(?<!(?:min|max|required|needed)@?)(?:date\{${date}|version\{v?${version})\}`,
  String.raw`^\.TH .{0,80}?${date}(?:"? "[^"\d]{0,60}${version})?`,
].map((source) => new RegExp(source, "di"));
const TITLE = new RegExp(String.raw`\b(?:v|version )${version}`, "di");

const OTHER_VERSION = /\\changes|\{(Version|release)\}|\\(Provides|Require|use|Load|Declare\w*Release|If\w+AtLeast)/;
const OF_THE_PAST = /\b(since|added|updated|requires?|needs?)\b/i;
const LICENCE = /\b(licen[cs]e|lppl)\W{1,6}(\(lppl\)\W{1,3})?(either )?(version|v)\b/i;
const HISTORY_HEADING =
  /^[\s%#=*]{0,12}(\\(sub)?section\*?\{)?((version|revision|change|release) )?(history|changes|change ?log|news|release notes)\W*$/i;

/** Lines that state a version or date in passing: a README's head, `\date`, a Lua module's fields. */
export function findMentions(text: string, path: string): Mark[][] {
  if (isChangelog(path)) return [];
  const mentions: Mark[][] = [];
  let offset = 0;
  let previous = "";
  for (const line of text.split("\n")) {
    if (isReadme(path) && HISTORY_HEADING.test(line)) break;
    if (
      line.length < 300 &&
      /\d/.test(line) &&
      !OTHER_VERSION.test(line) &&
      !OF_THE_PAST.test(line) &&
      !LICENCE.test(`${previous.slice(-80)} ${line}`)
    ) {
      const patterns = isReadme(path) && offset === 0 ? [...STATEMENTS, TITLE] : STATEMENTS;
      const marks = patterns.map((pattern) => marksOf(pattern.exec(line), offset)).find((found) => found.length > 0);
      if (marks) mentions.push(marks);
    }
    offset += line.length + 1;
    previous = line;
  }
  return mentions;
}

export interface ChangelogEntry {
  marks: Mark[];
  /** Where its heading starts, and the text below it. */
  offset: number;
  body: string;
}

const ENTRY = new RegExp(
  String.raw`^(?:#{1,4} +)?\[?(?:(?:version|release) +)?(?:${DATE}|v?\d+\.\d)[^\n]{0,100}$`,
  "gim",
);
const ENTRY_DATE = new RegExp(date, "d");
const ENTRY_VERSION = new RegExp(String.raw`(?<![\w./-])v?(?=\d+\.)${version}`, "di");

/** A changelog's releases, in its own order. */
export function changelogEntries(text: string): ChangelogEntry[] {
  const headings = [...text.matchAll(ENTRY)].filter(([line]) => !/^\[[^\]]*\]:/.test(line));
  return headings.map(({ 0: line, index }, at) => ({
    marks: [ENTRY_DATE, ENTRY_VERSION].flatMap((pattern) => marksOf(pattern.exec(line.replace(/\(http.*/, "")), index)),
    offset: index,
    body: text
      .slice(index + line.length, headings[at + 1]?.index)
      .replace(/^\n[-=]{3,}$|^\[[^\]\n]*\]:.*/gm, "")
      .trim(),
  }));
}
