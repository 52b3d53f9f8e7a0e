import { fileURLToPath } from "node:url";
import { UsageError } from "../../host/diagnostics.js";
import { FetchError } from "../../project/fetch/fetch-error.js";
import { fetchPackages } from "../../project/fetch/index.js";
import { DEFAULT_REPOSITORY, kilobytes } from "../../project/fetch/repository.js";
import { counted } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter, environment } = call;
  if (flags.values("texmf").some((word) => word !== "none"))
    throw new UsageError("fetch takes no --texmf: a build with a tree of its own does not use dtxkit.lock");
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  let downloads = 0;
  try {
    const { lockFile, lockChanged, packages, diagnostics } = await fetchPackages(directory, settings, {
      repository: repositoryOf(call),
      environment,
      update: flags.has("update"),
      reading: (activity, source) => reporter.progress(`${activity} ${reporter.shown(source)}`),
      progress: (text) => reporter.progress(text),
      downloaded({ name, revision }, bytes) {
        downloads++;
        reporter.say(`got ${name}, revision ${revision} (${kilobytes(bytes)})`);
      },
    });
    reporter.report(diagnostics, settings);
    const state = lockChanged ? "written" : "unchanged";
    reporter.say(
      `${reporter.shown(lockFile)} ${state}: ${counted(packages.length, "package")}, ${downloads} downloaded`,
    );
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    reporter.complain(error.id, error.message, error.hint);
  }
}

function repositoryOf(call: Call): URL | string {
  const word = call.flags.value("repository") ?? (call.environment.DTXKIT_REPOSITORY || DEFAULT_REPOSITORY);
  // A drive's letter is no scheme.
  if (!/^[a-z][a-z\d+.-]+:\/\//i.test(word)) return call.directory(word);
  const address = URL.parse(word);
  if (address?.protocol === "file:" && (!address.host || process.platform === "win32"))
    return call.directory(fileURLToPath(address));
  if (address && /^https?:$/.test(address.protocol)) return address;
  throw new UsageError("the repository must be a folder, or an http or https address");
}
