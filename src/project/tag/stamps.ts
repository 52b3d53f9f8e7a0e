import { basename, parse } from "node:path";

/** A version without its `v`, or a date as it is written. */
export interface Mark {
  kind: "version" | "date";
  value: string;
  offset: number;
}

/** A `\Provides…` line, or the macros and front matter that stand in for one. */
export interface Stamp {
  /** The file that it identifies, without an ending. */
  name: string;
  marks: Mark[];
  /** It identifies only the source or its driver, so the package's own stamp outranks it. */
  secondary?: boolean;
}

export const DATE = String.raw`\d{4}[-/]\d\d?[-/]\d\d?(?!\d)`;
export const VERSION = String.raw`\d(?:[\w.+-]{0,30}\w)?`;

/** How far apart the parts of one `\Provides…` may lie. */
const REACH = 600;
const PROVIDES = new RegExp(
  // Packages that also load in plain TeX call \ProvidesPackage as \x.
  String.raw`\\(?:Provides(Expl)?(?:Package|Class|File|Language)|x(?=\{[\w.-]{1,60}\}\[\d{4}))` +
    String.raw`[ \t]*(?:%[^\n]{0,200})?\s{0,40}\{([^{}\n]{0,200})\}`,
  "g",
);
/** What may stand between the name and its date: guards, comments, and the `%` of a date that is in one. */
const GAP =
  String.raw`(?:\s|%<[^>\n]*>|%(?![<]| *[[{]\s*\d)[^\n]*\n|%(?= *[[{]\s*\d)` +
  String.raw`|\\fi\b|\\NeedsTeXFormat\{\w+\}(?: *\[[^\]\n]*\]|(?!\s*\[)))*`;
const BRACKETS = new RegExp(
  String.raw`^${GAP}\[${GAP}(?<date>${DATE})?(?:\\space|\\ |[\s,:~]|%[^\n]*\n|\\\w*date\b)*` +
    String.raw`(?:(?:v|[vV]er(?:sion|\.)? |V)?(?<version>${VERSION})(?![\w/]))?`,
  "d",
);
const ANOTHER_FOLLOWS = new RegExp(String.raw`^${GAP}\\Provides`);
const BRACES = new RegExp(
  String.raw`^${GAP}\{\s*(?:(?<date>${DATE})|[^{}]*)\s*\}${GAP}(?:\{\s*v?(?<version>${VERSION})\s*\})?`,
  "d",
);
const MACRO = new RegExp(
  String.raw`\\(?:[gex]?def|(?:new|renew|provide)command\*?|(?:tl|str)_(?:const|g?set):Nn) *\{?\\(?<macro>[\w@]{1,60})\}? *` +
    String.raw`\{ *(?:(?<date>${DATE})|v?(?<version>${VERSION})) *\}`,
  "dg",
);
const FRONT_MATTER_FIELD = new RegExp(
  String.raw`^%? ?(?:date: *["']?(?<date>${DATE})|version: *["']?v?(?<version>${VERSION}))`,
  "dgm",
);

/** Releases that are kept for rolling back to, such as `array-2016-10-06` and `siunitx-v2`. */
export const isFrozen = (name: string): boolean => /[-_](\d{4}-\d\d-\d\d|v\d+)$/.test(name);

export const isoDate = (date: string): string =>
  date
    .split(/[-/]/)
    .map((part) => part.padStart(2, "0"))
    .join("-");

export const valueOf = (marks: readonly Mark[], kind: Mark["kind"]): string | undefined =>
  marks.find((mark) => mark.kind === kind)?.value;

/** The marks in the groups `date` and `version` of a match with indices. */
export function marksOf(match: RegExpMatchArray | null, base = 0): Mark[] {
  return (["date", "version"] as const).flatMap((kind) => {
    const [value, span] = [match?.groups?.[kind], match?.indices?.groups?.[kind]];
    return value && span ? [{ kind, value, offset: base + span[0] }] : [];
  });
}

/** Where a TeX source says what version it is. `text` has `\n` for its line ends. */
export function findStamps(text: string, path: string, packageName: string): Stamp[] {
  const own = parse(path).name;
  const isDocument = /\.(tex|ltx)$/i.test(path);
  const stamps: Stamp[] = [];
  const usedMacros = new Set<string>();
  let waiting: string[] = [];
  for (const match of text.matchAll(PROVIDES)) {
    const [whole, expl, written = ""] = match;
    const file = written.trim().replace(/\\jobname\b ?/, own);
    // What a manual shows as an example is not a stamp.
    if ((isDocument || isComment(text, match.index)) && file !== basename(path)) continue;
    waiting.push(/\\|#/.test(file) ? own : file);
    const end = match.index + whole.length;
    const rest = text.slice(end, end + REACH);
    const found = (expl ? BRACES : BRACKETS).exec(rest);
    if (!found && ANOTHER_FOLLOWS.test(rest)) continue;
    const info = found && found[0] + (expl ? /^(\{[^{}]*\})?/ : /^[^\]]*/).exec(rest.slice(found[0].length))?.[0];
    for (const [, macro = ""] of info?.matchAll(/\\([a-zA-Z@_]+)/g) ?? []) usedMacros.add(macro);
    // A bare number after the date starts the description.
    const marks = marksOf(found, end).filter(
      ({ kind, value, offset }) =>
        kind === "date" || expl || value.includes(".") || /v/i.test(text.slice(offset - 8, offset)),
    );
    const names = waiting.map((each) => each.replace(/\.[a-z]+$/i, ""));
    const name = names.includes(packageName) ? packageName : (names.at(-1) ?? own);
    const secondary = waiting.every((each) => /\.(dtx|drv|ins|tex)$/i.test(each));
    if (marks.length > 0 && !isFrozen(name)) stamps.push({ name, marks, secondary });
    waiting = [];
  }
  return [...stamps, ...macroStamps(text, own, packageName, usedMacros), ...frontMatterStamps(text, own)];
}

function macroStamps(text: string, own: string, packageName: string, used: Set<string>): Stamp[] {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, "");
  const owners = ["file", "explfile", "pkg", "package", letters(packageName), letters(own)];
  const stamps = new Map<string, Stamp>();
  for (const match of text.matchAll(MACRO)) {
    const macro = match.groups?.macro ?? "";
    const [, owner, word] = /^(.*?)(version|date)$/.exec(letters(macro.replace(/^[cgl]_|_(tl|str)$/g, ""))) ?? [];
    const marks = marksOf(match).filter(({ kind }) => kind === word || used.has(macro));
    if (marks.length === 0 || !(used.has(macro) || owners.includes(owner ?? ""))) continue;
    const stamp = stamps.get(owner ?? macro) ?? { name: owner === letters(packageName) ? packageName : own, marks: [] };
    stamp.marks.push(...marks);
    stamps.set(owner ?? macro, stamp);
  }
  return [...stamps.values()];
}

function frontMatterStamps(text: string, name: string): Stamp[] {
  const end = /^% ?---\n/.test(text) ? text.slice(4).search(/^% ?(---|\.\.\.)$/m) : -1;
  const marks = [...text.slice(0, Math.max(0, end + 4)).matchAll(FRONT_MATTER_FIELD)].flatMap((match) =>
    marksOf(match),
  );
  return marks.length > 0 ? [{ name, marks }] : [];
}

function isComment(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return /^[ \t]*%(?!<)/.test(before.slice(before.lastIndexOf("\n") + 1));
}
