import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as CommandLine from "../cli/run.js";
import type { Terminal } from "../cli/terminal.js";
import { expectRun } from "../cli/tuning.js";
import { Bundles, bytecodeFile } from "../host/bundles.js";
import { BUNDLES } from "./bundle.js";

const SCRATCH = "out/tooling/warm-up";
const EXAMPLE = "docs-src/example";
const SAMPLES = "src/tooling/warm-up";

/** By bundle. V8 compiles a function when it is first called, so a cache holds what these calls have used. */
const WARM_UP = {
  unpack: [`unpack ${EXAMPLE}/keycap.ins`, `unpack ${SAMPLES}/batch.dtx`],
  pdf: [`render ${EXAMPLE}/keycap.dtx`, `render ${SAMPLES}/manual.dtx`],
  commands: [`build ${EXAMPLE}`, `render ${SAMPLES}/manual.dtx --to pdf,html`, "build docs-src --to man"],
};

const silence: Terminal = { write() {}, isInteractive: () => false };

/** Runs the bundles on dtxkit's own documents, and stores their bytecode beside them. */
export async function writeCodeCaches(): Promise<void> {
  const bundles = new Bundles(resolve(BUNDLES), createRequire(import.meta.url));
  const store = (name: string): void =>
    writeFileSync(resolve(BUNDLES, bytecodeFile(name)), bundles.scripts.get(name)?.createCachedData() ?? "");
  for (const [bundle, calls] of Object.entries(WARM_UP)) {
    expectRun(bundle === "unpack" ? "brief" : "short");
    const { runCommandLine } = bundles.load(bundle) as typeof CommandLine;
    for (const call of calls) {
      const status = await runCommandLine(
        [...call.split(" "), ...(bundle === "unpack" ? [] : ["--texmf", "none"]), "--out", SCRATCH],
        silence,
      );
      rmSync(SCRATCH, { recursive: true, force: true });
      if (status !== 0) console.warn(`warm-up: dtxkit ${call} failed, so dtxkit will start more slowly`);
    }
    store(bundle);
  }
  for (const name of bundles.scripts.keys()) if (!(name in WARM_UP)) store(name);
}
