import { basename, extname } from "node:path";
import type { Diagnostic } from "../../host/diagnostics.js";
import { asBuffer } from "../../host/encoding.js";
import type { Host } from "../../host/host.js";

/** What one manual's reader said, and the files that it read. */
export interface Reading {
  diagnostics: readonly Diagnostic[];
  inputs: readonly string[];
}

const UNKNOWN = new Set(["unknown-command", "unknown-environment"]);
const CERTAIN = new Set(["missing-file", "invalid-utf8"]);
/** What dtxkit has in full with no file at hand. */
const BUILT_IN = new Set(["article", "report", "book", "ltxdoc", "doc"]);
const LOADS =
  /^[^%\n]*?\\(?:documentclass|LoadClass\w*|usepackage|RequirePackage\w*)\s*(?:\[[^\]]*\]\s*)?\{[^{}]*\}.*/gm;
const NAMES = /\\(?:documentclass|LoadClass\w*|usepackage|RequirePackage\w*)\s*(?:\[[^\]]*\]\s*)?\{([^{}]*)\}/g;

/**
 * Weighs what the reader said of each manual. Once it has lacked something, its warnings are mostly the results of that, and
 * become one note. Where it has lacked nothing, a command that it does not know is one that TeX does not know.
 * `texts` has the sources that may set labels.
 */
export function weighReadings(
  diagnostics: readonly Diagnostic[],
  readings: readonly Reading[],
  texts: readonly string[],
  host: Host,
): Diagnostic[] {
  const written = texts.flatMap((text) => [...text.matchAll(/label *(?:= *\{?|\{)([^{},\]\n]{1,200})/gi)]);
  const labels = new Set(written.map(([, label = ""]) => label.trim()));
  const isDoubtful = ({ severity, id, message }: Diagnostic): boolean =>
    id === "dangling-reference"
      ? message.includes(" cite:") || labels.has(message.replace(/^nothing is labelled /, ""))
      : severity !== "error" && !CERTAIN.has(id);
  const weighed = new Map<Diagnostic, Diagnostic | undefined>();
  const notes: Diagnostic[] = [];
  for (const { diagnostics: said, inputs } of readings) {
    const at = said.findIndex(({ severity, id }) => severity === "unsupported" || id === "missing-file");
    const cause = said[at];
    if (!cause) {
      const unknown = said.filter(({ id }) => UNKNOWN.has(id));
      if (unknown.length > 0 && loadedAll(inputs, host))
        for (const each of unknown) weighed.set(each, { ...each, severity: "error" });
      continue;
    }
    const doubtful = said.slice(at).filter(isDoubtful);
    for (const each of doubtful) weighed.set(each, undefined);
    const more = doubtful.filter((each) => each !== cause).length;
    notes.push({
      severity: "note",
      id: "partly-checked",
      message: `the markup is only partly checked, because ${cause.message}`,
      place: cause.place,
      hint: `dtxkit build shows ${more > 0 ? `the ${more} further messages` : "all"} that its reader has for ${basename(cause.place.file)}.`,
    });
  }
  return [...diagnostics.flatMap((each) => (weighed.has(each) ? (weighed.get(each) ?? []) : each)), ...notes];
}

/** Whether the real file was read for each class and package that the project's files ask for. */
function loadedAll(inputs: readonly string[], host: Host): boolean {
  const read = new Set(inputs.filter((path) => /\.(sty|cls)$/.test(path)).map((path) => basename(path, extname(path))));
  return inputs.every((path) => {
    const source = host.kindOf(path) === "file" ? host.read(path) : undefined;
    const [preamble = ""] = asBuffer(source?.bytes ?? new Uint8Array())
      .toString("latin1")
      .split(/\\begin\s*\{document\}(?<=^[^%\n]*)/m, 1);
    const names = (preamble.match(LOADS) ?? []).flatMap((line) =>
      [...line.matchAll(NAMES)].flatMap(([, list = ""]) => list.split(",")),
    );
    return names.every((name) => read.has(name.trim()) || BUILT_IN.has(name.trim()));
  });
}
