import { plainText } from "../../../src/document/text.js";
import { readRoff } from "../../../src/readers/roff/index.js";
import { inMemory } from "../../helpers.js";
import { sketch } from "../sketch.js";

export function readFiles(files, options) {
  const { host, source } = inMemory(files, options);
  const tree = readRoff(source, host, {});
  return { tree, blocks: tree.children.slice(1), diagnostics: host.diagnostics.all };
}

/** The lines come after a `.TH` line. */
export const read = (...lines) => readFiles({ "x.1": [".TH X 1", ...lines].join("\n") });
export const shape = (...lines) => sketch(read(...lines).blocks);
export const text = (...lines) => plainText(read(...lines).blocks);
