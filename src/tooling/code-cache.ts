import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as CommandLine from "../cli/run.js";
import type { Terminal } from "../cli/terminal.js";
import { expectRun } from "../cli/tuning.js";
import { Bundles } from "../host/bundles.js";
import { BUNDLES } from "./bundle.js";

const SCRATCH = "out/tooling/warm-up";
const EXAMPLE = "docs-src/example";

/** V8 compiles a function when it is first called, so a cache holds what its calls, and those before, have used. */
const WARM_UP = [
  {
    bundle: "unpack",
    cache: "unpack",
    calls: [`unpack ${EXAMPLE}/keycap.ins`, "unpack src/tooling/warm-up/batch.dtx"],
  },
  { bundle: "commands", cache: "pdf", calls: [`render ${EXAMPLE}/keycap.dtx --to pdf`] },
  { bundle: "commands", cache: "commands", calls: [`build ${EXAMPLE}`, "build docs-src --to man"] },
];

const silence: Terminal = { write() {}, isInteractive: () => false };

/** Runs the bundles on dtxkit's own documents, and stores their bytecode beside them. */
export async function writeCodeCaches(): Promise<void> {
  const bundles = new Bundles(resolve(BUNDLES), createRequire(import.meta.url));
  const store = (name: string, cache: string): void =>
    writeFileSync(resolve(BUNDLES, `${cache}.cache`), bundles.scripts.get(name)?.createCachedData() ?? "");
  for (const { bundle, cache, calls } of WARM_UP) {
    expectRun(bundle === "unpack" ? "usual" : "short");
    const { runCommandLine } = bundles.load(bundle) as typeof CommandLine;
    for (const call of calls) {
      const status = await runCommandLine([...call.split(" "), "--out", SCRATCH], silence);
      rmSync(SCRATCH, { recursive: true, force: true });
      if (status !== 0) console.warn(`warm-up: dtxkit ${call} failed, so dtxkit will start more slowly`);
    }
    store(bundle, cache);
  }
  for (const name of bundles.scripts.keys()) if (!WARM_UP.some(({ bundle }) => bundle === name)) store(name, name);
}
