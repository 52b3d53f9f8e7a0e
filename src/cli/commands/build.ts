import { UsageError } from "../../host/diagnostics.js";
import { Builder, type BuilderOptions } from "../../project/build/builder.js";
import { buildOptions, summarise } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call, overrides?: BuilderOptions): Promise<void> {
  const started = Date.now();
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const threads = { count: threadCount(call), beforeStart: call.beforeThreads };
  const report = await new Builder(directory, { ...buildOptions(call), threads, ...overrides }).build(settings);
  summarise(call, report, settings.out, Date.now() - started);
}

function threadCount({ flags }: Call): number | undefined {
  const word = flags.value("threads");
  if (word === undefined) return undefined;
  if (!/^[1-9]\d?$/.test(word)) throw new UsageError(`--threads ${word}: write a number from 1 to 99`);
  return Number(word);
}
