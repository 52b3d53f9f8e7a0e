import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Bundles, type CommandLineBundle } from "../cli/bundles.js";
import type { Terminal } from "../cli/terminal.js";
import { DIST } from "./bundle.js";

const SCRATCH = "out/tooling/warm-up";
const EXAMPLE = "docs-src/example";

/** V8 compiles a function when it is first called, so a cache holds what these calls have used. */
const WARM_UP: Record<string, string[][]> = {
  "unpack.cjs": [["unpack", `${EXAMPLE}/keycap.ins`]],
  "commands.cjs": [["build", EXAMPLE], ["render", `${EXAMPLE}/keycap.dtx`, "--to", "pdf"]],
};

const silence: Terminal = { write() {}, isInteractive: () => false };

/** Runs each bundle on the example, and stores the bytecode beside it. */
export async function writeCodeCaches(): Promise<void> {
  const folder = resolve(DIST);
  const bundles = new Bundles(folder, createRequire(resolve(folder, "dtxkit.cjs")));
  for (const [name, calls] of Object.entries(WARM_UP)) {
    const { runCommandLine } = bundles.load(name) as CommandLineBundle;
    for (const words of calls) {
      rmSync(SCRATCH, { recursive: true, force: true });
      const status = await runCommandLine([...words, "--root", EXAMPLE, "--out", SCRATCH], silence);
      if (status !== 0) console.warn(`warm-up: dtxkit ${words.join(" ")} failed, so dtxkit will start more slowly`);
    }
  }
  rmSync(SCRATCH, { recursive: true, force: true });
  for (const [name, script] of bundles.scripts) writeFileSync(resolve(folder, `${name}.cache`), script.createCachedData());
}
