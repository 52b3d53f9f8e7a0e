import { Diagnostics, type Diagnostic } from "../../host/diagnostics.js";
import { Host } from "../../host/host.js";
import { Runner } from "../../project/build/jobs.js";
import type { AnyJob, Kept } from "./kept-jobs.js";
import type { Round } from "./round.js";

/**
 * With a TeX tree, a reading can take seconds, and any fault makes it start again on the real kernel. While the author types, a reading with no tree stands in for it. Of what
 * such a draft says, only that counts which is not known to come from the lack of the tree.
 */
export class Drafts {
  /** By job: what the draft said of the last text that was truly read, and the true reading did not. */
  private readonly falseAlarms = new Map<string, Set<string>>();
  private readonly calibrated = new WeakSet<Kept>();

  /** `reading` is up to date. */
  async calibrate(reading: Kept, round: Round): Promise<void> {
    const { job, record, diagnostics } = reading;
    if (this.calibrated.has(reading) || !record) return;
    if (usesTree(reading)) {
      const alarms = new Set((await draftOf(job, round, !this.falseAlarms.has(job.id))).map(({ message }) => message));
      for (const { message } of diagnostics) alarms.delete(message);
      this.falseAlarms.set(job.id, alarms);
    } else if (new Host(job.access).inTrees("latex.ltx")) this.falseAlarms.set(job.id, new Set());
    else this.falseAlarms.delete(job.id);
    this.calibrated.add(reading);
  }

  /** Nothing where there is no tree. */
  async read({ job }: Kept, round: Round): Promise<Diagnostic[] | undefined> {
    const alarms = this.falseAlarms.get(job.id);
    return alarms && (await draftOf(job, round)).filter(({ message }) => !alarms.has(message));
  }
}

export function usesTree({ record }: Kept): boolean {
  return record?.seen.some(([how]) => how === "stamp") ?? false;
}

async function draftOf(job: AnyJob, round: Round, isFirstRun = false): Promise<Diagnostic[]> {
  const diagnostics = new Diagnostics();
  await round.supervise(isFirstRun, () =>
    new Runner(diagnostics, {}).run({ ...job, access: { ...job.access, texmf: [] } }),
  );
  return diagnostics.all;
}
