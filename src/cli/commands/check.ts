import { portableName } from "../../host/paths.js";
import { githubAnnotation } from "../../project/check/github.js";
import { inspectProject } from "../../project/check/inspect.js";
import { buildOptions, counted } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const format = flags.choice("format", ["text", "github"]);
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const options = { ...buildOptions(call), formats: [], target: "ctan", ignored: ignoredIds(call) };
  const { findings } = await inspectProject(directory, settings, options);
  // The id is shown because it is what switches a finding off.
  const labelled = findings.map((finding) => ({ ...finding, message: `${finding.message} [${finding.id}]` }));
  reporter.report(flags.has("json") ? findings : labelled, settings);
  if (format === "github") {
    const repository = call.environment.GITHUB_WORKSPACE ?? settings.root;
    for (const finding of findings)
      reporter.print(githubAnnotation(finding, portableName(repository, finding.place.file)));
  }
  if (flags.has("json")) return;
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.filter(({ severity }) => severity !== "note").length - errors;
  reporter.say(`${counted(errors, "error")}, ${counted(warnings, "warning")}`);
}

export function ignoredIds({ flags }: Call): string[] {
  return flags.values("ignore").flatMap((word) => word.split(","));
}
