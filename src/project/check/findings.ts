import type { Diagnostics, Place, Severity } from "../../host/diagnostics.js";

/** What `check` looks for beyond what a build reports. An error stops `ctan`. Ids never change. */
export const rules = {
  "guard-unselected": "warning",
  "environment-unbalanced": "error",
  "macrocode-end": "error",
  "code-after-endinput": "error",
  checksum: "error",
  "undefined-command": "warning",
  "undocumented-command": "warning",
  "version-mismatch": "warning",
  "package-broken": "error",
  "partly-loaded": "note",
  "ctan-no-runtime": "error",
  "ctan-unmatched": "error",
  "ctan-unshipped": "error",
  "ctan-uninstalled": "error",
  "ctan-readme": "error",
  "ctan-licence": "warning",
  "ctan-pdf": "warning",
  "ctan-name": "warning",
  "ctan-clash": "error",
  "ctan-empty": "warning",
  "ctan-hidden": "warning",
  "ctan-line-ends": "warning",
  "ctan-generated": "warning",
  "ctan-duplicate": "warning",
  "ctan-byte-order-mark": "warning",
  "ctan-permissions": "warning",
  "ctan-archive": "warning",
  "upload-form": "error",
  "upload-fields": "note",
} satisfies Record<string, Severity>;

export type Rule = keyof typeof rules;

/** `mild` turns an error into a warning, where the fault does no harm in this place. */
export type Report = (
  rule: Rule,
  message: string,
  place: Place,
  hint: string,
  details?: { length?: number; mild?: boolean },
) => void;

export function reportTo(diagnostics: Diagnostics): Report {
  return (rule, message, place, hint, { length, mild } = {}) =>
    diagnostics.report(mild ? "warning" : rules[rule], rule, message, place, { hint, length });
}
