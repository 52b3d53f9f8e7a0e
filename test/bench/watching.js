import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, watch, writeFileSync } from "node:fs";
import { basename, join, parse } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { copyNeighbours, env, inScratch, launcher } from "./processes.js";

/** Answers each message with the resident memory. */
export const MEMORY_PROBE = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("message", () => process.send(process.memoryUsage.rss())).channel.unref()`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Watches a copy of the source's folder, and saves `edits` changes to its prose. Returns the seconds from each save to the
 * new HTML and PDF, and the megabytes in use after each.
 */
export function measureWatch(source, edits) {
  return inScratch(async (folder) => {
    copyNeighbours(source, folder);
    // It may need files from the rest of its repository.
    rmSync(join(folder, "build.lua"), { force: true });
    const child = spawn(process.execPath, ["--import", MEMORY_PROBE, launcher, "watch"], {
      cwd: folder,
      env,
      stdio: ["ignore", "pipe", "ignore", "ipc"],
    });
    const nextBuild = (pattern) =>
      new Promise((resolve) => {
        const listen = (data) => pattern.test(data) && (child.stdout.off("data", listen), resolve());
        child.stdout.on("data", listen);
      });
    await nextBuild(/written/);
    // An author takes a moment before the first save.
    await pause(3000);

    const replaced = new Map();
    const watcher = watch(
      join(folder, "out"),
      (_, name) => replaced.has(name) || replaced.set(name, performance.now()),
    );
    const text = readFileSync(source, "latin1");
    const prose = [...text.matchAll(source.endsWith(".tex") ? /^[A-Z][a-z]+ [a-z]+ /gm : /^% +[A-Z][a-z]+ [a-z]+ /gm)];
    const at = prose[prose.length >> 1];
    const samples = { html: [], pdf: [], megabytes: [] };
    try {
      if (!at || !existsSync(join(folder, "out", `${parse(source).name}.pdf`))) {
        throw new Error(`${source} has no prose to edit, or does not build`);
      }
      for (let edit = 1; edit <= edits; edit++) {
        replaced.clear();
        // A build that catches the file half-saved writes nothing.
        const built = nextBuild(/^[1-9]\d* files? written/m);
        const saved = performance.now();
        writeFileSync(
          join(folder, basename(source)),
          text.slice(0, at.index) + text.slice(at.index).replace(at[0], `$&edit ${edit} `),
          "latin1",
        );
        await built;
        await pause(50);
        for (const format of ["html", "pdf"])
          samples[format].push((replaced.get(`${parse(source).name}.${format}`) - saved) / 1000);
        child.send("memory");
        samples.megabytes.push((await once(child, "message"))[0] / 2 ** 20);
      }
    } finally {
      watcher.close();
      child.kill("SIGINT");
      await once(child, "exit");
    }
    return samples;
  });
}
