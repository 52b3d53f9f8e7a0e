import { setImmediate } from "node:timers/promises";
import { buildProject, type BuildOptions } from "../build/index.js";
import type { Settings } from "../settings.js";

const REHEARSALS = 8;
const LONGEST_MS = 4000;

class Interrupted extends Error {}

/**
 * V8 compiles code well only once it has run a few times, and an author would feel that in the first saves. So the HTML is
 * made a few times while nothing else is wanted, and thrown away.
 */
export async function rehearse(
  directory: string,
  settings: Settings,
  { write, fixedTime, scriptOptions }: BuildOptions,
  isWanted: () => boolean,
): Promise<void> {
  const end = Date.now() + LONGEST_MS;
  const progress = async (): Promise<void> => {
    await setImmediate();
    if (!isWanted() || Date.now() > end) throw new Interrupted();
  };
  try {
    for (let round = 0; round < REHEARSALS; round++)
      await buildProject(directory, settings, { write, fixedTime, scriptOptions, formats: ["html"], progress });
  } catch {
    // Any fault is the next real build's to report.
  }
}
