import { dirname } from "node:path";
import { watch, type FSWatcher } from "chokidar";
import { disk } from "../../host/disk.js";
import type { Snapshot } from "../../host/snapshot.js";

/** An editor's save is several events. This is long enough for them, and too short to notice. */
const QUIET_MS = 6;
/** During a burst, such as a checkout, a build starts after this long at the latest. */
const LONGEST_WAIT_MS = 500;
/** Some file systems, such as network ones, send no events. */
const RECHECK_MS = 1500;

/** Waits for a change to anything that a build looked at. Events only say when to look: the snapshot decides. */
export class Watcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private stirred = false;
  private onEvent: (() => void) | undefined;

  /** Resolves when the disk differs from `snapshot`, or when `signal` aborts. */
  async changeFrom(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    await this.follow(foldersOf(snapshot));
    while (!signal.aborted && !snapshot.isStale()) await this.nextLull(signal);
    this.stirred = false;
  }

  get isStirred(): boolean {
    return this.stirred;
  }

  /** Whether `snapshot` is out of date. This is cheap while nothing happens, and may miss what `changeFrom` will find. */
  hasOvertaken(snapshot: Snapshot): boolean {
    const { stirred } = this;
    this.stirred = false;
    return stirred && snapshot.isStale();
  }

  async close(): Promise<void> {
    await this.follow(new Set());
  }

  private nextLull(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        this.onEvent = undefined;
        clearTimeout(timer);
        signal.removeEventListener("abort", finish);
        resolve();
      };
      let timer = setTimeout(finish, RECHECK_MS);
      let deadline = Infinity;
      signal.addEventListener("abort", finish);
      this.onEvent = () => {
        deadline = Math.min(deadline, Date.now() + LONGEST_WAIT_MS);
        clearTimeout(timer);
        timer = setTimeout(finish, Math.min(QUIET_MS, deadline - Date.now()));
      };
    });
  }

  private async follow(folders: Set<string>): Promise<void> {
    const pending: Promise<void>[] = [];
    for (const [folder, watcher] of this.watchers) {
      if (folders.has(folder)) continue;
      this.watchers.delete(folder);
      pending.push(watcher.close());
    }
    for (const folder of folders) {
      if (!this.watchers.has(folder)) pending.push(this.start(folder));
    }
    await Promise.all(pending);
  }

  private start(folder: string): Promise<void> {
    const watcher = watch(folder, { depth: 0, ignoreInitial: true, atomic: false, ignorePermissionErrors: true });
    this.watchers.set(folder, watcher);
    // Raw events come first, and are not thinned out when saves follow each other closely.
    const stir = (): void => {
      this.stirred = true;
      this.onEvent?.();
    };
    watcher.on("raw", stir).on("all", stir);
    // A folder that cannot be watched is still rechecked.
    return new Promise((resolve) => watcher.on("error", () => resolve()).once("ready", () => resolve()));
  }
}

/** Folders are watched rather than files, which catches a save by rename and a file that is not there yet. */
function foldersOf(snapshot: Snapshot): Set<string> {
  const folders = new Set<string>();
  for (let folder of new Set([...snapshot.pathsAsked().map(dirname), ...snapshot.foldersListed()])) {
    while (disk.stat(folder)?.kind !== "directory" && folder !== dirname(folder)) folder = dirname(folder);
    folders.add(folder);
  }
  return folders;
}
