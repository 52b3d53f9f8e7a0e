import { FatalError, type Place } from "./diagnostics.js";

export const defaultLimits = {
  fileBytes: 64 * 2 ** 20,
  /** The work that may be done while the source does not advance, so only runaway macros use it up. */
  expansionSteps: 20_000_000,
  tokenMemory: 4_000_000,
  nesting: 250,
  includeDepth: 40,
  /** The Markdown parser slows down with the square of the emphases and links in one paragraph. */
  paragraphSpans: 15_000,
  roffMacroDepth: 100,
  luaInstructions: 20_000_000,
  decompressedBytes: 64 * 2 ** 20,
  outputBytes: 256 * 2 ** 20,
  archiveBytes: 128 * 2 ** 20,
  networkSeconds: 30,
};

export type Limits = typeof defaultLimits;

export function limitExceeded(limits: Limits, name: keyof Limits, place: Place, trace?: string[]): FatalError {
  return new FatalError("limit", `the limit ${name} (${limits[name]}) is exceeded`, place, {
    hint: `if the source is sound, raise it with --limit ${name}=NUMBER.`,
    trace,
  });
}
