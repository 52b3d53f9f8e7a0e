/** Whether a manual shows what its source says. */
import { posix } from "node:path";
import { startOf, type Diagnostic } from "../../host/diagnostics.js";
import type { OutputFormat } from "../../writers/formats.js";
import type { ManualSource } from "./discover.js";
import type { Manual, PlannedShelf } from "./manuals.js";

export interface Verdict extends Pick<ManualSource, "source" | "kind"> {
  /** The result that it is about, below the output folder. */
  name: string;
  /** Why it is incomplete. A faithful manual has no reasons. */
  reasons: string[];
}

/** Warnings after which the text is still all there, and as the source has it. Any other counts against a manual. */
const HARMLESS = new Set([
  ..."dangling-reference duplicate-label duplicate-footnote unused-footnote missing-title bad-page-name".split(" "),
  ..."special-in-prose substituted-font package-warning hidden-variable engine-unsettled nothing-generated".split(" "),
]);

const FORMATS = ["pdf", "html", "man", "md", "json"] as const;
const UNMADE = "an error keeps it from being made";

const plural = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
const placesOf = (found: readonly Diagnostic[]): number => found.reduce((sum, { count = 1 }) => sum + count, 0);

/** The kinds of shortfall, gravest first: their ids, and how several of them are told. */
const KINDS: [ids: RegExp, tell: (found: Diagnostic[]) => string][] = [
  [/^(stopped-early|endless-macro)$/, () => "it stops early"],
  [/^(unknown|missing)-(package|class)$/, ({ length }) => `${plural(length, "package is", "packages are")} missing`],
  [/^(package-failed|no-kernel)$/, ({ length }) => `${plural(length, "package", "packages")} could not be run`],
  [/^missing-(file|image)$/, ({ length }) => `${plural(length, "file is", "files are")} missing`],
  [
    /^unknown-(command|environment|macro|symbol)$/,
    (found) => {
      const where = placesOf(found) > found.length ? ` in ${placesOf(found)} places` : "";
      return `${plural(found.length, `command${where} is`, `commands${where} are`)} unknown`;
    },
  ],
  [/^approximated$/, ({ length }) => `${plural(length, "thing is", "things are")} only approximated`],
  [
    /^(not-typeset|lua-code|image-format|unsupported-.*)$/,
    ({ length }) => `${plural(length, "part is", "parts are")} not typeset`,
  ],
  [/^missing-glyph$/, () => "the fonts lack some characters"],
  [/./, ({ length }) => `${plural(length, "fault", "faults")} may have changed the text`],
];

export function spoils({ severity, id }: Diagnostic): boolean {
  return severity === "warning" ? !HARMLESS.has(id) : severity !== "note";
}

export function reasonsIn(diagnostics: readonly Diagnostic[]): string[] {
  const kindOf = ({ id }: Diagnostic): number => KINDS.findIndex(([ids]) => ids.test(id));
  if (diagnostics.some(({ severity }) => severity === "error")) return [UNMADE];
  const found = diagnostics.filter(spoils);
  return KINDS.flatMap(([, tell], kind) => {
    const alike = found.filter((each) => kindOf(each) === kind);
    return alike.length > 0 ? [tell(alike)] : [];
  });
}

/** What a manual's jobs have said of each of its results. */
export type Reports = Partial<Record<OutputFormat, { name: string; diagnostics: Diagnostic[] }>>;

/** The verdict on the first of a manual's results that is incomplete, else on the first of all. */
export function verdictOf({ source, kind, reports }: Manual): Verdict | undefined {
  const verdicts = FORMATS.flatMap((format) => reports[format] ?? []).map(({ name, diagnostics }) => ({
    source,
    kind,
    name,
    reasons: reasonsIn(diagnostics),
  }));
  return verdicts.find(({ reasons }) => reasons.length > 0) ?? verdicts[0];
}

/** For the manuals that were planned, and that could not even be read. */
export function unreadVerdicts(planned: readonly PlannedShelf[], manuals: readonly Manual[]): Verdict[] {
  return planned.flatMap(({ sources, setting: { folder } }) =>
    sources.flatMap(({ source, kind, stem, formats }) => {
      const format = FORMATS.find((each) => formats.includes(each));
      // A page may have become part of a book.
      const isRead = kind === "page" || manuals.some((manual) => manual.source === source && manual.folder === folder);
      return format && !isRead
        ? [{ source, kind, name: posix.join(folder, format === "man" ? stem : `${stem}.${format}`), reasons: [UNMADE] }]
        : [];
    }),
  );
}

export function verdictText({ name, reasons }: Verdict): string {
  if (reasons.length === 0) return `${name} is faithful`;
  const last = reasons.length > 1 ? `, and ${reasons.at(-1)}` : "";
  return `${name} is incomplete: ${(last ? reasons.slice(0, -1) : reasons).join(", ")}${last}`;
}

/** An error for each manual that must not be shipped. */
export function refusals(verdicts: readonly Verdict[]): Diagnostic[] {
  const waysOut =
    "mend its faults, run dtxkit fetch for the packages that it lacks, or have TeX set it with --engine auto.";
  return verdicts
    .filter(({ reasons }) => reasons.length > 0)
    .map((verdict) => ({
      severity: "error",
      id: "incomplete-manual",
      message: verdictText(verdict),
      place: startOf(verdict.source),
      hint: verdict.reasons.includes(UNMADE) ? waysOut : `${waysOut} --allow-incomplete ships it as it is.`,
    }));
}
