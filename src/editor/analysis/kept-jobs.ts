import { Diagnostics, type Diagnostic } from "../../host/diagnostics.js";
import { Runner, type Job, type JobMemory, type JobRecord, type Result } from "../../project/build/jobs.js";
import { stemOf } from "../../readers/guess.js";
import type { Round } from "./round.js";

export type AnyJob = Job<unknown, unknown>;

export interface Kept {
  /** As it was last planned. */
  job: AnyJob;
  diagnostics: (Diagnostic & { job: string })[];
  /** The files that it read when it last succeeded. */
  inputs?: Set<string>;
  /** These two are absent after a failure. */
  result?: Result<unknown, unknown>;
  record?: JobRecord;
}

export const isUnpacking = ({ id }: AnyJob): boolean => id.startsWith("unpack ");
export const isReading = ({ id }: AnyJob): boolean => id.startsWith("read ");

/** The jobs of `build` and `watch`, with their values and diagnostics kept in memory from one edit to the next. */
export class KeptJobs {
  readonly all = new Map<string, Kept>();
  private met = new Set<string>();

  /** Whether the job's manual shows one of the files. Before it has been read, its name has to tell. */
  shows({ source }: AnyJob, paths: readonly string[]): boolean {
    const readings = [...this.all.values()].filter(({ job }) => job.source === source && isReading(job));
    return paths.some((path) => stemOf(path) === stemOf(source) || readings.some(({ inputs }) => inputs?.has(path)));
  }

  /** What the job gave last, however long ago. */
  last(job: AnyJob): Kept | undefined {
    this.met.add(job.id);
    const kept = this.all.get(job.id);
    return kept && Object.assign(kept, { job });
  }

  /** Runs the job, unless its last result still holds. */
  async update(job: AnyJob, round: Round): Promise<Kept> {
    const last = this.last(job);
    const diagnostics = new Diagnostics();
    let record: JobRecord | undefined;
    let ran = false;
    const memory: JobMemory = {
      // The files are in the last result, which is given out again whole.
      recall: () => last?.record && { ...last.record, files: [] },
      bytesOf: () => undefined,
      remember: (_, made) => void (record = made),
    };
    const runner = new Runner(diagnostics, { memory, progress: () => void (ran = true) });
    const result = await round.supervise(!last, () => runner.run(job));
    if (last && !ran) return last;
    const inputs = record ? new Set(record.seen.flatMap(([how, path]) => (how === "file" ? path : []))) : last?.inputs;
    const kept = {
      job,
      diagnostics: diagnostics.all.map((each) => ({ ...each, job: job.id })),
      inputs,
      result,
      record,
    };
    this.all.set(job.id, kept);
    return kept;
  }

  /** Forgets the jobs that no build has asked for since the last call. */
  sweep(): void {
    for (const id of this.all.keys()) if (!this.met.has(id)) this.all.delete(id);
    this.met = new Set();
  }
}

/** Lets a build take each job's outcome from `outcomeOf`. */
export class KeptRunner extends Runner {
  constructor(
    private readonly outcomeOf: (job: AnyJob) => Promise<Kept> | Kept | undefined,
    diagnostics: Diagnostics,
    /** `check` learns through it what each job has read. */
    private readonly listener?: JobMemory,
  ) {
    super(diagnostics, {});
  }

  override async run<Facts, Value>(
    job: Job<Facts, Value>,
    diagnostics = this.diagnostics,
  ): Promise<Result<Facts, Value> | undefined> {
    const { result, record, diagnostics: said = [] } = (await this.outcomeOf(job)) ?? {};
    for (const diagnostic of said) diagnostics.add(diagnostic);
    if (result && record) this.listener?.remember(job.id, record, result.files);
    return result as Result<Facts, Value> | undefined;
  }
}
