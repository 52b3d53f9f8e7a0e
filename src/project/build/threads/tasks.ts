import { Diagnostics } from "../../../host/diagnostics.js";
import type { OutputFile } from "../../../writers/writer.js";
import type { ManualSource } from "../discover.js";
import { summaryOf } from "../front-pages.js";
import { hashOf } from "../hash.js";
import { Runner, type JobMemory, type JobRecord, type RunnerOptions } from "../jobs.js";
import { readManual, writeManual, writeOptionsFor, type Neighbours, type Setting } from "../manuals.js";

/** All the jobs of one manual. They share its tree, so one thread does them. */
export interface Task {
  entry: ManualSource;
  setting: Omit<Setting, "runner">;
  /** A forecast, since the other manuals have not been read. */
  neighbours: Neighbours;
}

/** Jobs that were done ahead of the build. */
export class Finished implements JobMemory {
  readonly records = new Map<string, JobRecord>();
  /** By their hash. */
  readonly files = new Map<string, Uint8Array>();

  recall(id: string): JobRecord | undefined {
    return this.records.get(id);
  }

  bytesOf(_name: string, hash: string): Uint8Array | undefined {
    return this.files.get(hash);
  }

  remember(id: string, record: JobRecord, files: OutputFile[]): void {
    this.records.set(id, record);
    for (const { bytes } of files) this.files.set(hashOf(bytes), bytes);
  }

  /** `other` comes from a message, and so has no methods. */
  adopt(other: Pick<Finished, "records" | "files">): void {
    for (const [id, record] of other.records) this.records.set(id, record);
    for (const [hash, bytes] of other.files) this.files.set(hash, bytes);
  }
}

/** Takes tasks until none is left. `taken` counts those that any thread has taken. */
export async function* takeTasks(
  tasks: Task[],
  taken: Int32Array,
  progress?: RunnerOptions["progress"],
): AsyncGenerator<Finished> {
  for (let task; (task = tasks[Atomics.add(taken, 0, 1)]);) {
    const finished = new Finished();
    await perform(task, new Runner(new Diagnostics(), { memory: finished, progress }));
    yield finished;
  }
}

async function perform({ entry, setting, neighbours }: Task, runner: Runner): Promise<void> {
  const shelf = { ...setting, runner };
  const manual = await readManual(entry, undefined, shelf);
  if (!manual) return;
  for (const format of manual.formats) {
    const options = writeOptionsFor(manual, format, shelf.config, neighbours);
    await writeManual(manual, format, options, shelf);
    await summaryOf(manual, options, shelf);
  }
}
