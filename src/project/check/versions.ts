import { basename } from "node:path";
import { compareVersions } from "../../document/changes.js";
import { changelogEntries, findMentions, isChangelog, isReadme } from "../tag/mentions.js";
import { DATE, isoDate, valueOf, type Mark } from "../tag/stamps.js";
import { packageVersion, type VersionedFile } from "../tag/versions.js";
import type { Report } from "./findings.js";

const CHANGE = new RegExp(String.raw`^%[ \t]*\\changes\{v?(\d[^{}\n]*)\}\s*\{(?:${DATE})\}`, "gm");

/** Compares what the package says of itself with its other stamps, its README, its changelog and its `\changes`. */
export function checkVersions(name: string, files: readonly VersionedFile[], report: Report): void {
  const main = packageVersion(name, files);
  if (!main) return;
  const { line } = main.file.placeAt(main.stamp.marks[0]?.offset ?? 0);
  const authority = `${basename(main.file.path)}:${line}`;
  const retag = `dtxkit tag ${main.version ?? "VERSION"} sets the sources; correct other places by hand.`;
  const compare = ({ file }: VersionedFile, marks: readonly Mark[], what: string, hint: string): void => {
    // A version that differs explains a date that differs.
    for (const { kind, value, offset } of marks.toSorted((a, b) => b.kind.localeCompare(a.kind))) {
      const expected = main[kind];
      if (!expected || expected === (kind === "date" ? isoDate(value) : value)) continue;
      const message = `${what} has the ${kind} ${value}, but ${authority} has ${expected}`;
      return report("version-mismatch", message, file.placeAt(offset), hint, { length: value.length });
    }
  };
  for (const versioned of files) {
    const { file, stamps } = versioned;
    // A batch file has a history of its own.
    for (const stamp of /\.ins$/i.test(file.path) ? [] : stamps)
      if (stamp.name === main.stamp.name) compare(versioned, stamp.marks, "this line", retag);
    if (isReadme(file.path)) {
      const [first] = findMentions(file.text, file.path);
      if (first && file.placeAt(first[0]?.offset ?? 0).line <= 30)
        compare(versioned, first, "the README", "make them agree.");
    }
    if (isChangelog(file.path)) {
      const entries = changelogEntries(file.text);
      const key = (marks: Mark[]): string => valueOf(marks, main.version ? "version" : "date") ?? "";
      const [first, last] = [entries[0], entries.at(-1)];
      const newest =
        first && last && key(last.marks) && compareVersions(key(last.marks), key(first.marks)) > 0 ? last : first;
      // A log of dated commits lists no releases.
      if (newest && first && key(first.marks))
        compare(
          versioned,
          newest.marks,
          "the changelog's newest release",
          "add this release to the changelog, or tag the sources.",
        );
    }
  }
  // In a source with several packages, each has versions of its own.
  const stamps = files.find(({ file }) => file === main.file)?.stamps ?? [];
  if (!main.version || stamps.some(({ marks }) => (valueOf(marks, "version") ?? main.version) !== main.version)) return;
  const later = [...main.file.text.matchAll(CHANGE)].find(
    ([, version = ""]) => compareVersions(version, main.version ?? "") > 0,
  );
  if (!later) return;
  report(
    "version-mismatch",
    `this change is for ${later[1]}, but ${authority} has ${main.version}`,
    main.file.placeAt(later.index),
    `run dtxkit tag ${later[1]} before the release.`,
  );
}
