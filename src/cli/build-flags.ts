import type { BuilderOptions, BuildReport } from "../project/build/builder.js";
import { refusals, verdictText, type Verdict } from "../project/build/verdict.js";
import { engines, type LoadOptions } from "../project/config/config.js";
import type { Call } from "./call.js";
import { formatsOf } from "./flags.js";

export function buildOptions(call: Call): BuilderOptions {
  return {
    formats: formatsOf(call.flags),
    engine: call.flags.choice("engine", engines),
    write: call.flags.has("synctex") ? { synctex: true } : undefined,
    fixedTime: Boolean(call.environment.SOURCE_DATE_EPOCH),
    scriptOptions: scriptOptions(call),
    progress: (activity, source) => call.reporter.progress(`${activity} ${call.reporter.shown(source)}`),
  };
}

/** The flags that l3build has too, as a build.lua finds them in its table `options`. */
export function scriptOptions({ flags }: Call): LoadOptions["scriptOptions"] {
  return Object.fromEntries([
    ...["dry-run", "full", "force", "quiet"].map((name) => [name, flags.has(name) || undefined]),
    ...["date", "texmfhome", "email", "message"].map((name) => [name, flags.value(name)]),
  ]);
}

/** With `--json` every manual's verdict is recorded. In words, only an incomplete one is told. */
export function tellVerdicts({ reporter }: Call, verdicts: readonly Verdict[], inWords = true): void {
  for (const verdict of verdicts) {
    const { source, name, reasons } = verdict;
    const data = { manual: name, verdict: reasons.length > 0 ? "incomplete" : "faithful", reasons };
    reporter.record(source, "verdict", verdictText(verdict), data);
    if (inWords && reasons.length > 0) reporter.say(verdictText(verdict));
  }
}

/** Fails the call for each incomplete manual, unless the user allows those. */
export function judgeManuals(call: Call, verdicts: readonly Verdict[]): void {
  const allowed = call.flags.has("allow-incomplete");
  if (!allowed) call.reporter.report(refusals(verdicts));
  tellVerdicts(call, verdicts, allowed);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Says what a build made, and what went wrong. With `onlyChanges`, what was already there is passed over. */
export function summarise(
  call: Call,
  report: BuildReport,
  out: string,
  milliseconds: number,
  onlyChanges = false,
): void {
  const { reporter } = call;
  const { made, changed, removed, diagnostics } = report;
  reporter.report(diagnostics, call.current);
  for (const { source, names } of made.values())
    reporter.made(source, onlyChanges ? names.filter((name) => changed.has(name)) : names, out);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.filter(({ severity }) => severity !== "note").length - errors;
  const unchanged = new Set([...made.values()].flatMap(({ names }) => names)).size - changed.size;
  const parts = [
    `${counted(changed.size, "file")} written`,
    unchanged > 0 && `${unchanged} up to date`,
    removed.length > 0 && `${removed.length} removed`,
    errors > 0 && counted(errors, "error"),
    warnings > 0 && counted(warnings, "warning"),
  ];
  reporter.say(`${parts.filter(Boolean).join(", ")} (${(milliseconds / 1000).toFixed(2)} s)`);
  tellVerdicts(call, report.verdicts ?? []);
}
