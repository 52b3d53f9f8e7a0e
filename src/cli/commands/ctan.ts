import type { Output } from "../../host/output.js";
import { recordOutputs } from "../../project/build/publisher.js";
import { inspectProject, type InspectOptions } from "../../project/check/inspect.js";
import type { UploadFields } from "../../project/config/index.js";
import { packRelease } from "../../project/ctan/index.js";
import { verdictsOf } from "../../project/ctan/releases.js";
import { buildOptions, judgeManuals } from "../build-flags.js";
import type { Call } from "../call.js";
import { ignoredIds } from "./check.js";

const DAY = 86_400_000;

export interface Packed {
  archive: Output;
  fields: UploadFields;
}

export async function run(call: Call): Promise<void> {
  await pack(call, { target: "ctan" });
}

/** Builds, checks and writes the archives. If anything is wrong, there are none. */
export async function pack(call: Call, options: Pick<InspectOptions, "target" | "sending">): Promise<Packed[]> {
  const { flags, reporter } = call;
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const build = buildOptions(call);
  // With no time of day in them, all archives of one day are the same.
  if (!build.fixedTime) settings.now = new Date(Math.floor(settings.now.getTime() / DAY) * DAY);
  const { releases, findings } = await inspectProject(directory, settings, {
    ...build,
    ...options,
    formats: ["pdf", "man"],
    ignored: ignoredIds(call),
  });
  reporter.report(findings, settings);
  judgeManuals(call, verdictsOf(releases.map(({ release }) => release)));
  if (reporter.failed) {
    reporter.say("no archive was written");
    return [];
  }
  const packed = releases.map((each) => ({
    ...each,
    outputs: packRelease(each.release, each.layout, each.fields, flags.has("tds")),
  }));
  for (const { release, outputs } of packed) {
    const { config, host, inputs } = release;
    reporter.report(await recordOutputs(settings.out, directory, outputs, [...inputs, ...host.inputs]), settings);
    reporter.made(
      config.origins[0] ?? config.directory,
      outputs.map(({ name }) => name),
      settings.out,
    );
  }
  return packed.map(({ outputs: [archive], fields }) => ({ archive, fields }));
}
