import { UsageError } from "../../host/diagnostics.js";
import { Host } from "../../host/host.js";
import { OutputFolder } from "../../host/output.js";
import { portableName } from "../../host/paths.js";
import { loadConfig, packagesOf, reportSkippedHooks } from "../../project/config/index.js";
import { attempt } from "../../project/settings.js";
import { parseTag, planTag } from "../../project/tag/index.js";
import { replaceFiles } from "../../project/tag/replace.js";
import { scriptOptions } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const [version, folder] = call.operands;
  const directory = call.directory(folder);
  const settings = call.settings(directory);
  const tag = parseTag(version, flags.value("date") ?? settings.now.toISOString().slice(0, 10));
  const host = new Host(settings);
  const files = await attempt(host, async () => {
    const config = await loadConfig(directory, host, {
      environment: settings.read.environment,
      limits: settings.limits,
      target: "tag",
      scriptOptions: { ...scriptOptions(call), names: version ? [version] : undefined },
    });
    const projects = [...new Set([config, ...packagesOf(config)])];
    if (!version && !flags.has("date") && !projects.some(({ script }) => script?.updateTag))
      throw new UsageError("usage: dtxkit tag VERSION [DIR], or dtxkit tag --date DATE for the date alone");
    for (const project of projects) reportSkippedHooks(project, host);
    return planTag(config, tag, host);
  });
  reporter.report(host.diagnostics.all, settings);
  if (!files || reporter.failed) return;
  if (files.length === 0) return reporter.say("no file needs to change");
  if (flags.has("dry-run"))
    return reporter.print(files.map((file) => file.diff(portableName(directory, file.path))).join("\n"));
  replaceFiles(files, new OutputFolder(settings.root));
  for (const { path } of files) reporter.say(`tagged ${reporter.shown(path)}`);
}
