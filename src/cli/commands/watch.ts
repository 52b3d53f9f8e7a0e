import { UsageError } from "../../host/diagnostics.js";
import type { BuildReport } from "../../project/build/builder.js";
import { watchProject } from "../../project/watch/index.js";
import type { Preview } from "../../project/watch/preview.js";
import { buildOptions, summarise } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { reporter } = call;
  const directory = call.directory(call.operands[0]);
  const { out } = call.settings(directory);
  const options = buildOptions(call);
  const preview = await startPreview(call, out);
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  let said: string | undefined;
  try {
    await watchProject(directory, {
      ...options,
      signal: stop.signal,
      settings: () => call.settings(directory),
      published: (delivery, changed) =>
        delivery.format === "html" && changed.length > 0 ? preview?.refresh() : undefined,
      built(report, milliseconds) {
        const failures = report.diagnostics.filter((each) => reporter.fails(each));
        preview?.update(homeOf(report), reporter.plainText(failures, call.current));
        const first = said === undefined;
        const news = JSON.stringify(report.diagnostics);
        const eventful = news !== said || report.changed.size > 0 || report.removed.length > 0;
        if (eventful) summarise(call, report, out, milliseconds, !first);
        const address = preview ? `, with a preview at ${preview.url}` : "";
        if (first) reporter.say(`watching ${reporter.shown(directory)}${address} (Ctrl-C ends it)`);
        reporter.endProgress();
        said = news;
      },
    });
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
    await preview?.close();
  }
  reporter.failed = false;
}

async function startPreview({ flags }: Call, out: string): Promise<Preview | undefined> {
  if (!flags.has("serve")) return undefined;
  const port = flags.value("serve");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
    throw new UsageError(`${port} is not a port`);
  return (await import("../../project/watch/preview.js")).Preview.start(
    out,
    port === undefined ? undefined : Number(port),
  );
}

function homeOf({ made }: BuildReport): string | undefined {
  const pages = [...made.values()].flatMap(({ names }) => names).filter((name) => name.endsWith(".html"));
  return pages.find((name) => name === "index.html") ?? pages[0];
}
