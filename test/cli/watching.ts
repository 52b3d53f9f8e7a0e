import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished, vi } from "vitest";
import { fixedEpoch, launcher } from "./harness.js";

export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 25 });

/** Starts `dtxkit watch` in the folder, and resolves once its first build is done. */
export async function startWatch(folder, ...flags) {
  const child = spawn(process.execPath, [launcher, "watch", ...flags], {
    cwd: folder.path,
    env: { ...process.env, ...fixedEpoch, NO_COLOR: "1" },
  });
  const exited = once(child, "exit");
  const watch = {
    output: "",
    async interrupt() {
      child.kill("SIGINT");
      return (await exited)[0];
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (watch.output += data));
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  await eventually(() => {
    if (!watch.output.includes("watching")) throw new Error(`the watch has not started: ${watch.output}`);
  });
  return Object.assign(watch, { url: /http:\S+/.exec(watch.output)?.[0] });
}
