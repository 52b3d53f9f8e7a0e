/**
 * Makes a project's manuals on several threads, ahead of the build. The build then runs as it always does, and takes a
 * result only as it takes an earlier build's: if the options and all that was read are the same. So threads change no result.
 */
import { Diagnostics } from "../../../host/diagnostics.js";
import { manPagesOf } from "../../bind.js";
import type { ProjectConfig } from "../../config/index.js";
import type { ManualSource } from "../discover.js";
import { FrontPages } from "../front-pages.js";
import { Runner, type RunnerOptions } from "../jobs.js";
import { jobId, readManual, type Neighbours, type PlannedShelf } from "../manuals.js";
import { effortOf, threadsWorthUsing } from "./effort.js";
import { Finished, takeTasks, type Task } from "./tasks.js";

export interface ThreadOptions {
  /** The most threads to use. When absent, it follows from the cores and the amount of work. */
  count?: number;
  /** Called before the first further thread starts. */
  beforeStart?(): void;
}

/** Absent where one thread is best. */
export async function workAhead(
  config: ProjectConfig,
  shelves: PlannedShelf[],
  { count, beforeStart }: ThreadOptions,
  progress: RunnerOptions["progress"],
): Promise<Finished | undefined> {
  if (count === 1 || shelves.flatMap(({ sources }) => sources).length < 2) return undefined;
  const due: { shelf: PlannedShelf; entry: ManualSource; effort: number }[] = [];
  for (const shelf of shelves) {
    for (const entry of shelf.sources.filter((each) => isDue(each, shelf))) {
      due.push({ shelf, entry, effort: await effortOf(entry.source, shelf.setting.access) });
    }
  }
  const threads = Math.min(count ?? threadsWorthUsing(due.map(({ effort }) => effort)), due.length);
  if (threads < 2) return undefined;

  const forecasts = new Map<PlannedShelf, Neighbours>();
  const tasks: Task[] = [];
  for (const { shelf, entry } of due.sort((one, other) => other.effort - one.effort)) {
    const neighbours = forecasts.get(shelf) ?? (await forecastNeighbours(shelf, config));
    forecasts.set(shelf, neighbours);
    const { runner: _, ...setting } = shelf.setting;
    tasks.push({ entry, setting, neighbours });
  }
  beforeStart?.();
  return share(tasks, threads, progress);
}

/** Pages and man pages are short, and link to each other. They are left to the build. */
function isDue({ kind, source, formats }: ManualSource, { setting }: PlannedShelf): boolean {
  const { runner, folder, access } = setting;
  const isDone = (step: string): boolean => runner.remembers(jobId(step, source, folder), access);
  return (kind === "manual" || kind === "demo") && !["read", ...formats].every(isDone);
}

async function forecastNeighbours({ sources, setting }: PlannedShelf, config: ProjectConfig): Promise<Neighbours> {
  const silent = { ...setting, runner: new Runner(new Diagnostics(), {}) };
  const pages = [];
  for (const entry of sources.filter(({ kind }) => kind === "man"))
    pages.push(await readManual(entry, undefined, silent));
  return {
    manPages: manPagesOf(pages.filter((page) => page !== undefined)),
    frontPage: new FrontPages(config).linkFrom({ ...setting, manuals: sources }),
  };
}

async function share(tasks: Task[], threads: number, progress: RunnerOptions["progress"]): Promise<Finished> {
  const { startHelper } = await import("./helpers.js");
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const all = new Finished();
  let onAllDelivered: () => void;
  const allDelivered = new Promise<void>((resolve) => (onAllDelivered = resolve));
  let outstanding = tasks.length;
  const receive = (finished: Finished): void => {
    all.adopt(finished);
    if (--outstanding === 0) onAllDelivered();
  };
  const helpers = Array.from({ length: threads - 1 }, () => startHelper(tasks, taken, receive));
  try {
    for await (const finished of takeTasks(tasks, taken, progress)) receive(finished);
    await Promise.race([allDelivered, Promise.all(helpers.map(({ ended }) => ended))]);
  } finally {
    for (const helper of helpers) helper.dismiss();
  }
  return all;
}
