import { isBatchFile, runBatchFile, type Unpacked } from "../docstrip/index.js";
import { startOf } from "../host/diagnostics.js";
import type { Host, Source } from "../host/host.js";
import { checkOutputSize, refuseEmpty } from "./guards.js";

export function isUnpackable(source: Source): boolean {
  return isBatchFile(source);
}

/** Runs a batch file in memory. */
export async function unpackSource(batch: Source, host: Host): Promise<Unpacked> {
  refuseEmpty(batch);
  const unpacked = await runBatchFile(batch, host);
  checkOutputSize(unpacked.files, batch.path, host);
  if (unpacked.files.length === 0 && !host.diagnostics.failed()) {
    host.diagnostics.report("warning", "nothing-generated", "this file generates nothing", startOf(batch.path), {
      hint: "unpack a .ins file, or a .dtx that loads docstrip or lists its files in front matter.",
    });
  }
  return unpacked;
}
