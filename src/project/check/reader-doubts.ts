import { basename } from "node:path";
import type { Diagnostic } from "../../host/diagnostics.js";
import type { Release } from "../ctan/releases.js";

/**
 * Where a manual uses a class or package that dtxkit lacks, the reader's other warnings are mostly the results of that,
 * and say nothing of the source. `readings` has the diagnostics of each manual.
 */
export function withoutReaderDoubts(
  diagnostics: readonly Diagnostic[],
  readings: readonly (readonly Diagnostic[])[],
  releases: readonly Release[],
): Diagnostic[] {
  let labels: Set<string> | undefined;
  const isLabelled = (label: string): boolean => (labels ??= writtenLabels(releases)).has(label);
  const doubtful = new Set<Diagnostic>();
  const notes: Diagnostic[] = [];
  for (const reading of readings) {
    const cause = reading.find(({ severity }) => severity === "unsupported");
    if (!cause) continue;
    const hidden = reading.filter(({ severity, id, message }) =>
      id === "dangling-reference" ? isLabelled(message.replace(/^nothing is labelled /, "")) : severity !== "error",
    );
    for (const diagnostic of hidden) doubtful.add(diagnostic);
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

/** The labels that the manuals' sources set, whether or not the reader got to see them. */
function writtenLabels(releases: readonly Release[]): Set<string> {
  const [release] = releases;
  const paths = [...(release?.typeset ?? [])].filter((path) => release?.host.kindOf(path) === "file");
  const texts = paths.map((path) => Buffer.from(release?.host.read(path)?.bytes ?? []).toString());
  const found = texts.flatMap((text) => [...text.matchAll(/label *(?:= *\{?|\{)([^{},\]\n]{1,200})/gi)]);
  return new Set(found.map(([, label = ""]) => label.trim()));
}
