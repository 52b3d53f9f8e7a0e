import { plainText } from "./text.js";
import type { Change, Release } from "./tree.js";

const prerelease = /^(?:alpha|beta|rc|pre|dev)$/;
const partsOf = (version: string): string[] =>
  version
    .toLowerCase()
    .replace(/^v\W*(?=\d)/, "")
    .match(/\d+|\p{L}+/gu) ?? [];
const order = <Value>(a: Value, b: Value): number => (a < b ? -1 : a > b ? 1 : 0);

/** v3.2 before v3.10; 1.0-beta before 1.0 before 1.0a before 1.0.1. A name such as "unreleased" comes last. */
export function compareVersions(a: string, b: string): number {
  const [left, right] = [partsOf(a), partsOf(b)];
  const unnumbered = Number(!/\d/.test(a)) - Number(!/\d/.test(b));
  if (unnumbered) return unnumbered;
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const [x = "", y = ""] = [left[at], right[at]];
    const difference = rank(x) - rank(y) || (/\d/.test(x) ? order(Number(x), Number(y)) : order(x, y));
    if (difference) return difference;
  }
  return order(a, b);
}

function rank(part: string): number {
  if (prerelease.test(part)) return 0;
  return part === "" ? 1 : /\d/.test(part) ? 3 : 2;
}

/** Within a release, general changes come first, then each subject's in alphabetical order. */
export function releasesOf(changes: readonly Change[]): Release[] {
  const releases = new Map<string, Release>();
  const seen = new Set<string>();
  for (const { version, date, subject, text, id = "" } of changes) {
    const key = `${version}\n${subject ?? ""}\n${plainText(text)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const release = releases.get(version) ?? { version, changes: [] };
    releases.set(version, release);
    if (date && compareVersions(date, release.date ?? "0") > 0) release.date = date;
    release.changes.push({ subject, text, target: id });
  }
  const sortKey = (subject = ""): string => subject.replace(/^\\/, "").toLowerCase();
  for (const release of releases.values())
    release.changes.sort((a, b) => order(sortKey(a.subject), sortKey(b.subject)));
  return [...releases.values()].sort((a, b) => compareVersions(a.version, b.version));
}
