import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { Diagnostics, InputError, startOf, UsageError } from "../../host/diagnostics.js";
import { OutputFolder } from "../../host/output.js";
import { checkRuntime } from "../../project/check/completeness.js";
import { reportTo } from "../../project/check/findings.js";
import { entriesOf } from "../../project/ctan/index.js";
import { buildReleases, layoutOf, verdictsOf } from "../../project/ctan/releases.js";
import { Installation, recordName, type Changes } from "../../project/install/index.js";
import { buildOptions, counted, judgeManuals } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const tree = personalTree(call);
  const full = flags.has("full");
  const extent = full
    ? { formats: ["pdf" as const, "man" as const] }
    : { formats: ["man" as const], manuals: "man" as const };
  const { releases, diagnostics } = await buildReleases(directory, settings, {
    ...buildOptions(call),
    target: "install",
    ...extent,
  });
  reporter.report(diagnostics.all, settings);
  if (full) {
    for (const release of releases) {
      for (const built of release.packages) checkRuntime(built, release, reportTo(release.host.diagnostics));
      reporter.report(release.host.diagnostics.all, settings);
    }
    judgeManuals(call, verdictsOf(releases));
  }
  if (reporter.failed) return reporter.say("nothing was installed");
  for (const release of releases) {
    const { config } = release;
    const entries = entriesOf(layoutOf(release, full ? "full" : "runtime").tds, "", config);
    if (entries.length === 0) {
      throw new InputError(
        "nothing-to-install",
        `${config.name} has no file for TeX to use`,
        startOf(config.origins.at(-1) ?? directory),
        {
          hint: "name the package's files as files.install in dtxkit.toml.",
        },
      );
    }
    const files = entries.map(({ path, ...rest }) => ({ name: path, ...rest }));
    changeTree(call, tree, recordName(config), (installation) => installation.install(files));
  }
}

/** `--texmfhome`, else TEXMFHOME, else where TeX Live looks by default. No TeX is asked. */
export function personalTree(call: Call): OutputFolder {
  // On Windows, TeX Live pays no heed to the HOME that Git's shell sets.
  const home = call.environment[process.platform === "win32" ? "USERPROFILE" : "HOME"] ?? homedir();
  const given = call.flags.value("texmfhome");
  const variable = call.environment.TEXMFHOME;
  if (!given && variable && (variable.includes(delimiter) || /[{$]/.test(variable))) {
    throw new UsageError(`TEXMFHOME names more than one plain folder: choose one with --texmfhome`);
  }
  const word = given || variable || (process.platform === "darwin" ? "~/Library/texmf" : "~/texmf");
  return new OutputFolder(call.file(word.replace(/^~(?=$|[\\/])/, () => home)));
}

/** Applies `change` to one package's installation, and says what it did. */
export function changeTree(
  call: Call,
  tree: OutputFolder,
  name: string,
  change: (installation: Installation) => Changes,
): void {
  const { flags, reporter } = call;
  const dryRun = flags.has("dry-run");
  const diagnostics = new Diagnostics();
  const { written, removed } = change(new Installation(tree, name, diagnostics, { dryRun, force: flags.has("force") }));
  reporter.report(diagnostics.all);
  if (diagnostics.failed()) return;
  if (dryRun) {
    for (const path of written) reporter.print(`would install ${reporter.shown(join(tree.path, path))}`);
    for (const path of removed) reporter.print(`would remove ${reporter.shown(join(tree.path, path))}`);
    return;
  }
  const done = [
    written.length > 0 && `${counted(written.length, "file")} installed`,
    removed.length > 0 && `${counted(removed.length, "file")} removed`,
  ];
  reporter.say(`${name}: ${done.filter(Boolean).join(", ") || "nothing to remove"} in ${reporter.shown(tree.path)}`);
}
