import { join } from "node:path";
import { disk } from "../host/disk.js";
import type { Host } from "../host/host.js";
import { OutputFolder, type Output } from "../host/output.js";
import { STATE_FOLDER } from "./build/ledger.js";

/** Writes what `render` or `unpack` made. Where `build` keeps a ledger, it is told, or it would take them for edits. */
export async function writeResults(out: string, outputs: Output[], inputs: string[], host: Host): Promise<void> {
  const all = [...inputs, ...host.inputs];
  if (!disk.stat(join(out, STATE_FOLDER))) return void new OutputFolder(out).write(outputs, all);
  const { recordOutputs } = await import("./build/publisher.js");
  for (const diagnostic of await recordOutputs(out, host.root, outputs, all)) host.diagnostics.add(diagnostic);
}
