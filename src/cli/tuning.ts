/** How much bytecode a function runs between two chances of being optimised. V8's default is the usual one. */
const BUDGETS = { short: 2_000_000, usual: 67_584 };

function setFlag(flag: string): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}

/**
 * Tells V8 how long the run will be. In a short one, optimising takes as much processor time as the work itself, and
 * ends too late to be of use. A code cache is valid only under the setting that it was made with.
 */
export function expectRun(length: keyof typeof BUDGETS): void {
  // Later versions have a cheaper compiler for this, and complain of the flag.
  if (process.versions.v8.startsWith("11.3.")) setFlag(`--interrupt-budget=${BUDGETS[length]}`);
}

/** Left to itself, V8 lets a watch's garbage pile up to several times what it needs. */
export function expectEndlessRun(): void {
  expectRun("usual");
  setFlag("--heap-growing-percent=50");
}
