export { runCommandLine } from "./run.js";

/** What a further thread runs: a build's, or the language server's for one project. */
export async function help(): Promise<void> {
  if (process.getBuiltinModule("node:worker_threads").workerData.role === "analysis")
    return (await import("../editor/analysis/thread.js")).analyse();
  await (await import("../project/build/threads/helpers.js")).help();
}
