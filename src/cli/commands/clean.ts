import { cleanProject } from "../../project/build/clean.js";
import { counted } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const directory = call.directory(call.operands[0]);
  const { removed, diagnostics } = await cleanProject(directory, call.settings(directory).out);
  call.reporter.report(diagnostics);
  call.reporter.say(`${counted(removed.length, "file")} removed`);
}
