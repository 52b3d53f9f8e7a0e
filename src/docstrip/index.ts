import { UsageError } from "../host/diagnostics.js";
import type { Host, Source } from "../host/host.js";
import type { Unpacked } from "./results.js";

export { checkGuards } from "./check-guards.js";
export { generateFiles, type FileRequest } from "./generate-files.js";
export { guardHolds, guardOptions, parseGuard, type Guard, type GuardFault } from "./guard.js";
export { replaceModuleName } from "./module-name.js";
export type { GeneratedFile, LineOrigin, Unpacked } from "./results.js";

/** Whether this is a `.ins` file or a self-extracting source. */
export function isBatchFile({ path, bytes }: Source): boolean {
  return /\.ins$/i.test(path) || /^[^%\n]*\\input\s*\{?(l3|ctx)?docstrip/m.test(Buffer.from(bytes).toString("latin1"));
}

/** Runs a batch file. Its results also go into the host's scratch layer, beside the batch file. */
export function runBatchFile(_batch: Source, _host: Host): Unpacked {
  throw new UsageError("unpacking is not implemented yet");
}
