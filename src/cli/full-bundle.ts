export { runCommandLine } from "./run.js";

export async function help(): Promise<void> {
  await (await import("../project/build/threads/helpers.js")).help();
}
