import { runInNewContext } from "node:vm";

const seconds = 8;

/** A small file can keep a library drawing for ever, and its steps cannot be counted from outside. */
export function withinTimeLimit<Result>(draw: () => Result): Result {
  try {
    return runInNewContext("draw()", { draw }, { timeout: seconds * 1000 }) as Result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new Error(`it takes more than ${seconds} seconds to draw`, { cause: error });
  }
}
