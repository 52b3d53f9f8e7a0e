import { setImmediate, setTimeout } from "node:timers/promises";
import { InputError, startOf } from "../../host/diagnostics.js";
import { Builder, type BuilderOptions, type BuildReport } from "../build/builder.js";
import type { Settings } from "../settings.js";
import { rehearse } from "./rehearsal.js";
import { Watcher } from "./watcher.js";

/** When a build could not even start, there is nothing to watch, so it is tried again after a while. */
const RETRY_MS = 2000;
const QUICK_BUILD_MS = 3000;

export interface WatchOptions extends BuilderOptions {
  /** Ends the watch, once the job under way is done. */
  signal: AbortSignal;
  /** Asked before each build, since the time moves on. */
  settings(): Settings;
  built(report: BuildReport, milliseconds: number): void;
}

/** Ends a build whose results nobody wants any more. */
class Abandoned extends Error {}

/** Builds the project, and again whenever something that the build read, listed or missed has changed. */
export async function watchProject(directory: string, options: WatchOptions): Promise<void> {
  const { signal } = options;
  const settings = (): Settings => ({ ...options.settings(), rereads: true });
  const watcher = new Watcher();
  const builder: Builder = new Builder(directory, {
    ...options,
    lasting: true,
    async progress(activity, source) {
      await options.progress?.(activity, source);
      // Jobs do not wait for anything, so this is the only chance for signals, file events and the preview's requests.
      await setImmediate();
      if (signal.aborted || (builder.snapshot && watcher.hasOvertaken(builder.snapshot))) throw new Abandoned();
    },
  });
  try {
    for (let first = true; !signal.aborted; first = false) {
      const started = Date.now();
      const before = builder.snapshot;
      try {
        options.built(await builder.build(settings()), Date.now() - started);
      } catch (error) {
        if (error instanceof Abandoned) continue;
        // A wrong call or an unwritable folder ends the watch at its start. Later, nothing does.
        if (first) throw error;
        options.built(failure(error, directory), Date.now() - started);
      }
      if (!builder.snapshot || builder.snapshot === before) {
        await setTimeout(RETRY_MS);
        continue;
      }
      let isIdle = true;
      const changed = watcher.changeFrom(builder.snapshot, signal).finally(() => (isIdle = false));
      // A save that comes during a rehearsal has to wait for the job under way.
      const isQuick = Date.now() - started < QUICK_BUILD_MS;
      const rehearsal =
        first && isQuick && rehearse(directory, settings(), options, () => isIdle && !watcher.isStirred);
      await Promise.all([changed, rehearsal]);
    }
  } finally {
    await watcher.close();
  }
}

function failure(error: unknown, directory: string): BuildReport {
  const { diagnostic } =
    error instanceof InputError ? error : new InputError("build-failed", (error as Error).message, startOf(directory));
  return { diagnostics: [diagnostic], made: new Map(), changed: new Set(), removed: [] };
}
