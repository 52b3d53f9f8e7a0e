import { Builder, type BuilderOptions } from "../../project/build/builder.js";
import { buildOptions, summarise } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call, overrides?: BuilderOptions): Promise<void> {
  const started = Date.now();
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const report = await new Builder(directory, { ...buildOptions(call), ...overrides }).build(settings);
  summarise(call, report, settings.out, Date.now() - started);
}
