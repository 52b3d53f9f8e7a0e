import { FatalError, startOf } from "../../host/diagnostics.js";
import { disk } from "../../host/disk.js";
import type { FileSystem } from "../../host/file-system.js";
import { overlay } from "../../host/overlay.js";
import { Snapshot } from "../../host/snapshot.js";
import type { Order } from "./messages.js";

/** Ends work whose results nobody wants any more. */
export class Abandoned extends Error {}

/** The work on one order: the files as it sees them, and its end once a later order has come. */
export class Round {
  readonly snapshot: Snapshot;
  readonly files: FileSystem;
  private readonly bytes = new Map<string, Uint8Array>();
  private mayInterrupt = false;
  private interrupted = false;

  constructor(
    readonly order: Order,
    readonly isStale: () => boolean,
    last?: Round,
  ) {
    this.snapshot = new Snapshot(disk, last?.snapshot);
    for (const [path, text] of order.buffers) {
      // The same bytes need not be hashed again.
      const known = last?.order.buffers.get(path) === text ? last.bytes.get(path) : undefined;
      this.bytes.set(path, known ?? Buffer.from(text));
    }
    const files = overlay(this.snapshot, this.bytes);
    const stat: FileSystem["stat"] = (path) => {
      this.checkpoint();
      return files.stat(path);
    };
    this.files = { ...files, stat };
  }

  /** Ends a stale job, in a way that no reader recovers from. */
  checkpoint(): void {
    this.interrupted ||= this.mayInterrupt && this.isStale();
    if (this.interrupted)
      throw new FatalError("abandoned", "the source has changed", startOf(this.order.settings.root));
  }

  endIfStale(): void {
    if (this.isStale()) throw new Abandoned();
  }

  /** Runs a job, up to a checkpoint at which it is stale. A first run fills caches, and is left alone. */
  async supervise<Value>(isFirstRun: boolean, job: () => Promise<Value>): Promise<Value> {
    this.endIfStale();
    this.mayInterrupt = !isFirstRun;
    const value = await job();
    this.mayInterrupt = false;
    if (this.interrupted) throw new Abandoned();
    return value;
  }
}
