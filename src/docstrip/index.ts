import { withoutUnicodeMarks } from "../host/encoding.js";
import type { Source } from "../host/host.js";

export { runBatchFile } from "./batch/run.js";
export { checkGuards } from "./check-guards.js";
export { generateFiles, type FileRequest } from "./generate-files.js";
export { guardHolds, guardOptions, parseGuard, type Guard, type GuardFault } from "./guard.js";
export { replaceModuleName } from "./module-name.js";
export type { GeneratedFile, LineOrigin, Unpacked } from "./results.js";

/** Whether this is a `.ins` file or a self-extracting source. */
export function isBatchFile({ path, bytes }: Source): boolean {
  if (/\.ins$/i.test(path)) return true;
  const text = withoutUnicodeMarks(bytes).toString("latin1");
  return text.includes("docstrip") && /^[^%\n\r]*\\input[ \t]*\{?[a-z0-9]{0,8}docstrip/m.test(text);
}
