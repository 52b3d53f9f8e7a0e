import type { BuilderOptions, BuildReport } from "../project/build/builder.js";
import { engines } from "../project/config/config.js";
import type { Call } from "./call.js";
import { formatsOf } from "./flags.js";

export function buildOptions(call: Call): BuilderOptions {
  return {
    formats: formatsOf(call.flags),
    engine: call.flags.choice("engine", engines),
    fixedTime: Boolean(call.environment.SOURCE_DATE_EPOCH),
    progress: (activity, source) => call.reporter.progress(`${activity} ${call.reporter.shown(source)}`),
  };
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
  for (const { source, names } of made.values())
    reporter.made(source, onlyChanges ? names.filter((name) => changed.has(name)) : names, out);
  reporter.report(diagnostics, call.current);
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
}
