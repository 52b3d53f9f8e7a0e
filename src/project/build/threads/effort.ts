import { asBuffer } from "../../../host/encoding.js";
import { Host, type HostOptions } from "../../../host/host.js";
import { attempt } from "../../settings.js";

/** Effort is counted in bytes of source. */
const FOR_ANY_MANUAL = 15_000;
const FOR_AN_INCLUDED_FILE = 30_000;
/** Each thread has to warm up by itself, which pays only with this much to do. */
const FOR_A_THREAD = 500_000;
/** Each may need several hundred megabytes. */
const MOST_THREADS = 4;

const INCLUDED_FILE = /^[ \t]*(\\(DocInclude|DocInput|include)\b|[\w-]+\.dtx[ \t]*,)/gm;

/** A guess, good enough to start the longest manuals first. */
export async function effortOf(path: string, access: HostOptions): Promise<number> {
  const host = new Host(access);
  const source = await attempt(host, () => host.read(path));
  const text = source ? asBuffer(source.bytes).toString("latin1") : "";
  return FOR_ANY_MANUAL + text.length + FOR_AN_INCLUDED_FILE * (text.match(INCLUDED_FILE)?.length ?? 0);
}

/** The longest manual takes one thread, whatever the others do. */
export function threadsWorthUsing(
  efforts: number[],
  cores = process.getBuiltinModule("node:os").availableParallelism(),
): number {
  const others = efforts.reduce((sum, effort) => sum + effort, 0) - Math.max(0, ...efforts);
  return Math.min(1 + Math.floor(others / FOR_A_THREAD), cores, MOST_THREADS);
}
