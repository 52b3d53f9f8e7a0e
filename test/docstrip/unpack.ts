import { runBatchFile } from "../../src/docstrip/index.js";
import { inMemory } from "../helpers.js";

/** Runs the first of `files`. The results have one character for each byte. */
export function unpack(files, options = {}) {
  const { host, source } = inMemory(files, options);
  const unpacked = runBatchFile(source, host);
  const texts = Object.fromEntries(
    unpacked.files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString("latin1")]),
  );
  return { ...unpacked, texts, host };
}

export const BARE = "\\input docstrip \\nopreamble\\nopostamble\n";

/** What `a.out` gets from a source, with the option `x`, after `setup`. */
export function strip(source, setup = "") {
  return unpack({ "a.ins": `${BARE}${setup}\n\\generate{\\file{a.out}{\\from{a.dtx}{x}}}`, "a.dtx": source }).texts[
    "a.out"
  ];
}

/** The error that ends a run, as `file:line id: message`. */
export function faultOf(run) {
  try {
    run();
  } catch (error) {
    if (!error.diagnostic) throw error;
    const { place, id, message } = error.diagnostic;
    return `${place.file.replace("/project/", "")}:${place.line} ${id}: ${message}`;
  }
  return "no fault";
}
