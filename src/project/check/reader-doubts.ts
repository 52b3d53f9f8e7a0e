import { basename } from "node:path";
import type { Diagnostic } from "../../host/diagnostics.js";

/** Signs that the reader lacks something. A misspelt command looks the same, so the first of them is still named. */
const GAPS = new Set(["unknown-command", "unknown-environment", "missing-number", "not-a-value", "missing-file"]);
const CERTAIN = new Set(["missing-file", "invalid-utf8"]);

/**
 * Where a manual uses something that dtxkit lacks, the reader's other warnings are mostly the results of that, and say
 * nothing of the source. `readings` has the diagnostics of each manual, and `texts` the sources that may set labels.
 */
export function withoutReaderDoubts(
  diagnostics: readonly Diagnostic[],
  readings: readonly (readonly Diagnostic[])[],
  texts: readonly string[],
): Diagnostic[] {
  const written = texts.flatMap((text) => [...text.matchAll(/label *(?:= *\{?|\{)([^{},\]\n]{1,200})/gi)]);
  const labels = new Set(written.map(([, label = ""]) => label.trim()));
  const isDoubtful = ({ severity, id, message }: Diagnostic): boolean =>
    id === "dangling-reference"
      ? message.includes(" cite:") || labels.has(message.replace(/^nothing is labelled /, ""))
      : severity !== "error" && !CERTAIN.has(id);
  const doubtful = new Set<Diagnostic>();
  const notes: Diagnostic[] = [];
  for (const reading of readings) {
    const cause = reading.find(({ severity, id }) => severity === "unsupported" || GAPS.has(id));
    if (!cause) continue;
    for (const diagnostic of reading.filter(isDoubtful)) doubtful.add(diagnostic);
    notes.push({
      severity: "note",
      id: "partly-checked",
      message: `the markup is only partly checked, because ${cause.message}`,
      place: cause.place,
      hint: `dtxkit build shows all that its reader has to say of ${basename(cause.place.file)}.`,
    });
  }
  return [...diagnostics.filter((diagnostic) => !doubtful.has(diagnostic)), ...notes];
}
