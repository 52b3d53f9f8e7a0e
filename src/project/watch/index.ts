import { InputError, startOf } from "../../host/diagnostics.js";
import { Builder, type BuilderOptions, type BuildReport } from "../build/builder.js";
import type { Settings } from "../settings.js";
import { Watcher } from "./watcher.js";

/** When a build could not even start, there is nothing to watch, so it is tried again after a while. */
const RETRY_MS = 2000;

export interface WatchOptions extends BuilderOptions {
  /** Ends the watch, once the build under way is done. */
  signal: AbortSignal;
  /** Asked before each build, since the time moves on. */
  settings(): Settings;
  built(report: BuildReport, milliseconds: number): void;
}

/** Builds the project, and again whenever something that the build read, listed or missed has changed. */
export async function watchProject(directory: string, options: WatchOptions): Promise<void> {
  const builder = new Builder(directory, options);
  const watcher = new Watcher();
  try {
    for (let first = true; !options.signal.aborted; first = false) {
      const started = Date.now();
      const before = builder.snapshot;
      const report = await builder.build(options.settings()).catch((error: unknown) => {
        // A wrong call or an unwritable folder ends the watch at its start. Later, nothing does.
        if (first) throw error;
        return failure(error, directory);
      });
      options.built(report, Date.now() - started);
      if (builder.snapshot && builder.snapshot !== before) await watcher.changeFrom(builder.snapshot, options.signal);
      else await new Promise((resume) => setTimeout(resume, RETRY_MS));
    }
  } finally {
    await watcher.close();
  }
}

function failure(error: unknown, directory: string): BuildReport {
  const { diagnostic } = error instanceof InputError ? error : new InputError("build-failed", (error as Error).message, startOf(directory));
  return { diagnostics: [diagnostic], made: new Map(), changed: new Set(), removed: [] };
}
