import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";

export const launcher = join(import.meta.dirname, "../../out/dist/dtxkit.cjs");

/** Node would parse the extra certificates at every start, and nothing here uses them. */
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
export const env = { ...inherited, SOURCE_DATE_EPOCH: "1772452800" };

export async function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "dtxkit-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** A whole process's seconds, or NaN if it fails. */
export function time(program, words, cwd, { mayFail = false, variables = {} } = {}) {
  const start = performance.now();
  const { status, error } = spawnSync(program, words, {
    cwd,
    env: { ...env, ...variables },
    input: "y\n".repeat(2000),
    stdio: ["pipe", "ignore", "ignore"],
  });
  return status === 0 || (mayFail && error?.code !== "ENOENT") ? (performance.now() - start) / 1000 : NaN;
}

export const dtxkit = (...words) => dtxkitWith({}, ...words);

export function dtxkitWith(variables, verb, file, ...flags) {
  return inScratch((out) =>
    time(process.execPath, [launcher, verb, basename(file), ...flags, "--out", out], dirname(file), { variables }),
  );
}

/** Measured in a run of its own, so that the probe costs the timed ones nothing. */
export function peakMegabytes(verb, file, ...flags) {
  const probe = `data:text/javascript,import { isMainThread } from "node:worker_threads";
    if (isMainThread) process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
  return inScratch((out) => {
    const words = ["--import", probe, launcher, verb, basename(file), ...flags, "--quiet", "--out", out];
    return spawnSync(process.execPath, words, { cwd: dirname(file), env, encoding: "utf8" }).stdout / 1024;
  });
}

/** A self-extracting source is done when it fails at its driver. */
export function docstrip(batch) {
  return inScratch((out) => {
    const words = ["-no-shell-escape", "-halt-on-error", `-output-directory=${out}`, basename(batch)];
    return time("pdftex", words, dirname(batch), { mayFail: batch.endsWith(".dtx") });
  });
}

export function copyNeighbours(source, folder) {
  for (const entry of readdirSync(dirname(source), { withFileTypes: true })) {
    if (entry.isFile()) cpSync(join(dirname(source), entry.name), join(folder, entry.name));
  }
}

/** Two passes with no makeindex, on a copy. The package's own files are unpacked only if the installed ones will not do. */
export function pdflatex(source) {
  return inScratch((folder) => {
    const pass = () => time("pdflatex", ["-no-shell-escape", "-halt-on-error", basename(source)], folder);
    copyNeighbours(source, folder);
    const seconds = pass() + pass();
    if (!Number.isNaN(seconds)) return seconds;
    time(
      process.execPath,
      [launcher, "unpack", ...readdirSync(folder).filter((name) => name.endsWith(".ins")), "--out", "."],
      folder,
    );
    return pass() + pass();
  });
}

/** Runs the contenders in turn, so that a busy moment hits them alike, and returns each one's best time. */
export async function alternate(runs, ...contenders) {
  const best = contenders.map(() => Infinity);
  for (let run = 0; run < runs; run++) {
    for (const [index, contender] of contenders.entries()) best[index] = Math.min(best[index], await contender());
  }
  return best;
}
