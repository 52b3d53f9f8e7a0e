import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { packageRoot } from "../../host/assets.js";
import { startOf, type Diagnostic } from "../../host/diagnostics.js";
import type { Settings } from "../../project/settings.js";
import type { OutputFile } from "../../writers/writer.js";
import type { Facts, Generated, ManualFacts, News, Order, ThreadData } from "./messages.js";

/** A thread that has not let go of stale work by then is in a loop, and is replaced. */
const PATIENCE_MS = 8000;

export interface Listener {
  diagnosed(): void;
  written(pages: OutputFile[]): void;
  diskChanged(): void;
}

/** A project that has open files. TeX runs on a thread of its own, so no source can hold up or end the server. */
export class Project {
  diagnostics: readonly Diagnostic[] = [];
  /** Resolves once the batch files have had their first run. */
  readonly unpacked: Promise<void>;
  private readonly batches = new Map<string, Generated[]>();
  private readonly readings = new Map<string, ManualFacts>();
  private readonly latest = new Int32Array(new SharedArrayBuffer(4));
  private onUnpacked = (): void => {};
  private worker: Worker | undefined;
  private order: Order | undefined;
  private deadline: NodeJS.Timeout | undefined;
  private patience = PATIENCE_MS;

  constructor(
    readonly directory: string,
    readonly settings: Settings,
    private readonly listener: Listener,
  ) {
    this.unpacked = new Promise((resolve) => (this.onUnpacked = resolve));
  }

  get generated(): Generated[] {
    return [...this.batches.values()].flat();
  }

  get manuals(): ManualFacts[] {
    return [...this.readings.values()];
  }

  /** Cancels the work under way, and starts on these buffers. */
  analyse(buffers: Map<string, string>, preview: boolean): void {
    const { fileSystem: _, ...settings } = this.settings;
    this.order = { number: Atomics.add(this.latest, 0, 1) + 1, settings, buffers, preview };
    this.send();
  }

  stop(): void {
    this.dismiss();
    this.onUnpacked();
  }

  private send(): void {
    if (this.worker) this.deadline ??= setTimeout(() => this.replace(), this.patience);
    // oxlint-disable-next-line unicorn/require-post-message-target-origin
    (this.worker ??= this.start()).postMessage(this.order);
  }

  private replace(): void {
    this.dismiss();
    // The work may only be long, and a new thread starts from nothing.
    this.patience *= 2;
    this.send();
  }

  private dismiss(): void {
    clearTimeout(this.deadline);
    void this.worker?.removeAllListeners("message").terminate();
    this.worker = this.deadline = undefined;
  }

  private start(): Worker {
    const workerData: ThreadData = { role: "analysis", directory: this.directory, latest: this.latest };
    // Whatever it prints must stay out of the protocol's stream.
    const worker = new Worker(join(packageRoot(), "out/dist/helper.cjs"), { workerData, stdout: true });
    worker.stdout.resume();
    return worker
      .on("message", (news: News) => this.receive(news))
      .on("error", (error: Error) => worker === this.worker && this.crashed(error));
  }

  private crashed(error: Error): void {
    this.stop();
    const message = `dtxkit failed on this project: ${String(error)}`;
    const hint = "it tries again at the next edit.";
    this.diagnostics = [{ severity: "error", id: "internal", message, place: startOf(this.directory), hint }];
    this.listener.diagnosed();
  }

  private receive(news: News): void {
    const isCurrent = "order" in news && news.order === this.order?.number;
    if (news.type === "started") {
      clearTimeout(this.deadline);
      this.deadline = isCurrent ? undefined : setTimeout(() => this.replace(), this.patience);
    } else if (news.type === "diagnostics" && isCurrent) {
      this.patience = PATIENCE_MS;
      this.diagnostics = news.diagnostics;
      this.listener.diagnosed();
    } else if (news.type === "facts") this.learn(news);
    else if (news.type === "pages") this.listener.written(news.pages);
    else if (news.type === "disk-changed") this.listener.diskChanged();
  }

  private learn({ generated, manuals, complete }: Facts): void {
    const merge = <Value>(known: Map<string, Value>, told: Map<string, Value | undefined>): void => {
      for (const key of known.keys()) if (complete && !told.has(key)) known.delete(key);
      for (const [key, value] of told) if (value) known.set(key, value);
    };
    merge(this.batches, generated);
    merge(this.readings, manuals);
    this.onUnpacked();
  }
}
