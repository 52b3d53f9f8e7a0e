/** The first touch of a page of memory costs more than collecting a small young generation more often. */
const SMALL_NURSERY = "--semi-space-growth-factor=1 --no-parallel-scavenge";
const USUAL_NURSERY = "--semi-space-growth-factor=2 --parallel-scavenge";
/** Left to itself, V8 lets a watch's garbage pile up to several times what it needs. */
const SMALL_HEAP = "--heap-growing-percent=50";

/** A build.lua has ended before the optimiser could be done with the Lua interpreter. */
const LATE_WASM = "--wasm-tiering-budget=200000000";

/** The expander's functions are ready sooner, and hardly slower, if each takes in fewer of the others. */
const LITTLE_INLINING =
  "--max-inlined-bytecode-size=120 --max-inlined-bytecode-size-cumulative=400 --no-turbo-loop-peeling";

/** V8's settings for the length of a run. A code cache is valid only under the settings that it was made with. */
const FLAGS = {
  // Most functions run too few times to repay even the baseline compiler.
  brief: `--interrupt-budget=2000000 ${SMALL_NURSERY} --interrupt-budget-factor-for-feedback-allocation=30 ${LATE_WASM}`,
  // Optimising would take as much processor time as the work itself, and end too late to be of use.
  short: `--interrupt-budget=2000000 ${SMALL_NURSERY} --interrupt-budget-factor-for-feedback-allocation=4 ${LATE_WASM}`,
  long: `--interrupt-budget=150000 ${USUAL_NURSERY} ${LITTLE_INLINING} --interrupt-budget-factor-for-feedback-allocation=4`,
  endless: `--interrupt-budget=67584 ${USUAL_NURSERY} ${SMALL_HEAP}`,
};

const SHORT_RUN_SECONDS = 0.8;
let expected: keyof typeof FLAGS | undefined;

interface FlagSetter {
  setFlagsFromString(flags: string): void;
}

/** `node:v8` would load streams and more, which takes a third as long as a small job. Node 20 has a side door. */
function flagSetterOfNode20(): FlagSetter {
  const internals = process as unknown as { binding(name: "v8"): FlagSetter; emitWarning(): void };
  const { emitWarning } = internals;
  internals.emitWarning = () => {};
  try {
    return internals.binding("v8");
  } catch {
    // The permission model shuts it.
    return process.getBuiltinModule("node:v8");
  } finally {
    internals.emitWarning = emitWarning;
  }
}

export function expectRun(length: keyof typeof FLAGS): void {
  expected = length;
  if (process.versions.node.startsWith("20.")) flagSetterOfNode20().setFlagsFromString(FLAGS[length]);
  // Later versions have a cheaper compiler, and complain of the flags that are gone.
  else if (length === "endless") process.getBuiltinModule("node:v8").setFlagsFromString(SMALL_HEAP);
}

/** To be called between the steps of a run, since no timer fires while they last. */
export function reviewRun(): void {
  if (expected === "short" && process.uptime() > SHORT_RUN_SECONDS) expectRun("long");
}
