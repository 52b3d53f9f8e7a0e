import { recordOutputs } from "../../project/build/publisher.js";
import { inspectProject } from "../../project/check/inspect.js";
import { packRelease } from "../../project/ctan/index.js";
import { buildOptions } from "../build-flags.js";
import type { Call } from "../call.js";
import { ignoredIds } from "./check.js";

const DAY = 86_400_000;

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const { engine, progress, fixedTime } = buildOptions(call);
  // With no time of day in them, all archives of one day are the same.
  if (!fixedTime) settings.now = new Date(Math.floor(settings.now.getTime() / DAY) * DAY);
  const ignored = ignoredIds(call);
  const { releases, findings } = await inspectProject(directory, settings, {
    engine,
    progress,
    formats: ["pdf", "man"],
    target: "ctan",
    ignored,
  });
  reporter.report(findings, settings);
  if (reporter.failed) return reporter.say("no archive was written");
  for (const { release, layout } of releases) {
    const { config, host, inputs } = release;
    const before = host.diagnostics.all.length;
    const outputs = await packRelease(release, layout, flags.has("tds"));
    const remarks = host.diagnostics.all
      .slice(before)
      .filter(({ id }) => ![...ignored, ...config.ignoredChecks].includes(id));
    reporter.report(
      [...remarks, ...(await recordOutputs(settings.out, directory, outputs, [...inputs, ...host.inputs]))],
      settings,
    );
    reporter.made(
      config.origins[0] ?? config.directory,
      outputs.map(({ name }) => name),
      settings.out,
    );
  }
}
