import { lstatSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { isRunning, removeFile } from "./output.js";

const RETRY_MS = 40;
/** A holder that has shown no sign of life for this long is gone, and its id may be another process's by now. */
const ABANDONED_MS = 120_000;
/** A holder writes its id right after it has made the file. */
const UNSIGNED_MS = 1000;

const held = new Set<string>();

/** A file that one run at a time holds. A killed run's is taken over. */
export class Lock {
  private readonly path: string;

  private constructor(path: string) {
    this.path = path;
    held.add(path);
  }

  static async acquire(path: string, onWait?: () => void | Promise<void>): Promise<Lock> {
    for (;;) {
      try {
        writeFileSync(path, `${process.pid}\n`, { flag: "wx" });
        return new Lock(path);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
        if (!isAbandoned(path)) {
          await onWait?.();
          await new Promise((resume) => setTimeout(resume, RETRY_MS));
        } else if (!removeFile(path) && isAbandoned(path)) throw error;
      }
    }
  }

  /** Shows waiting runs that the holder is still at work. */
  renew(): void {
    try {
      utimesSync(this.path, new Date(), new Date());
    } catch {
      // The folder was removed under us, and the next write will make it again.
    }
  }

  release(): void {
    held.delete(this.path);
    removeFile(this.path);
  }
}

function isAbandoned(path: string): boolean {
  if (held.has(path)) return false;
  try {
    const age = Date.now() - lstatSync(path).mtimeMs;
    // Without its line end, the id was cut short by a full disk, and would name some other process.
    const holder = lstatSync(path).isFile() ? Number(/^\d+(?=\n)/.exec(readFileSync(path, "utf8"))?.[0]) : 0;
    return holder > 0 ? holder === process.pid || !isRunning(holder) || age > ABANDONED_MS : age > UNSIGNED_MS;
  } catch {
    return false;
  }
}
