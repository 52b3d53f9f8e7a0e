import { parentPort, workerData } from "node:worker_threads";
import { Watcher } from "../../project/watch/watcher.js";
import { Analysis } from "./analysis.js";
import type { News, Order, ThreadData } from "./messages.js";
import { Abandoned } from "./round.js";

/** What a project's thread runs: it analyses the latest order, and then waits for the next or for a change on the disk. */
export async function analyse(): Promise<void> {
  const { directory, latest } = workerData as ThreadData;
  // oxlint-disable-next-line unicorn/require-post-message-target-origin
  const tell = (news: News): void => parentPort?.postMessage(news);
  const analysis = new Analysis(directory, tell);
  const watcher = new Watcher();
  let stop = new AbortController();
  let turn = Promise.resolve();

  async function carryOut(order: Order, signal: AbortSignal): Promise<void> {
    const isStale = (): boolean => Atomics.load(latest, 0) !== order.number;
    if (isStale()) return;
    tell({ type: "started", order: order.number });
    try {
      await watcher.changeFrom(await analysis.run(order, signal, isStale), signal);
      if (!signal.aborted) tell({ type: "disk-changed" });
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
    }
  }

  parentPort?.on("message", (order: Order) => {
    stop.abort();
    const { signal } = (stop = new AbortController());
    turn = turn.then(() => carryOut(order, signal));
  });
}
