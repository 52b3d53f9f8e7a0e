import { join } from "node:path";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { packageRoot } from "../../../host/assets.js";
import { overlay } from "../../../host/overlay.js";
import { Snapshot } from "../../../host/snapshot.js";
import { takeTasks, type Finished, type Task } from "./tasks.js";

/** Functions cannot be sent to a thread. */
type SentTask = Omit<Task, "setting"> & {
  setting: Omit<Task["setting"], "access"> & { access: Omit<Task["setting"]["access"], "fileSystem"> };
};

interface Orders {
  tasks: SentTask[];
  taken: Int32Array;
}

interface Helper {
  ended: Promise<unknown>;
  dismiss(): void;
}

/** Starts a thread that takes tasks beside this one. It may fail at any point: the build does what it did not deliver. */
export function startHelper(tasks: Task[], taken: Int32Array, receive: (finished: Finished) => void): Helper {
  const orders: Orders = { tasks: tasks.map(sendable), taken };
  try {
    const worker = new Worker(join(packageRoot(), "out/dist/helper.cjs"), { workerData: orders });
    worker.on("message", receive).on("error", showWhenDebugging);
    return { ended: new Promise((resolve) => worker.on("exit", resolve)), dismiss: () => void worker.terminate() };
  } catch (error) {
    // Node's permission model may forbid threads.
    showWhenDebugging(error);
    return { ended: Promise.resolve(), dismiss() {} };
  }
}

function showWhenDebugging(error: unknown): void {
  if (process.env.DTXKIT_DEBUG) console.error("a thread failed:", error);
}

function sendable(task: Task): SentTask {
  const { config, access } = task.setting;
  const { fileSystem: _, ...plainAccess } = access;
  const plainConfig = { ...config, script: undefined, modules: [] };
  return { ...task, setting: { ...task.setting, config: plainConfig, access: plainAccess } };
}

/** What a helper's thread runs. */
export async function help(): Promise<void> {
  const orders = workerData as Orders;
  const disk = new Snapshot();
  const tasks = orders.tasks.map((task): Task => {
    const { access } = task.setting;
    return { ...task, setting: { ...task.setting, access: { ...access, fileSystem: overlay(disk, access.overlaid) } } };
  });
  // oxlint-disable-next-line unicorn/require-post-message-target-origin
  for await (const finished of takeTasks(tasks, orders.taken)) parentPort?.postMessage(finished);
}
