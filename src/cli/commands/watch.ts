import { UsageError } from "../../host/diagnostics.js";
import type { Settings } from "../../project/settings.js";
import { editorCommand } from "../../project/watch/editor-command.js";
import { watchProject } from "../../project/watch/index.js";
import { readText, type SourceLink } from "../../project/watch/jumps.js";
import type { Preview } from "../../project/watch/preview.js";
import { buildOptions, summarise } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const { reporter } = call;
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const { out } = settings;
  const options = buildOptions(call);
  const preview = await startPreview(call, settings);
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  let said: string | undefined;
  try {
    await watchProject(directory, {
      ...options,
      write: { ...options.write, ...(preview && { sourceLines: true }) },
      signal: stop.signal,
      settings: () => call.settings(directory),
      published: (delivery, changed) =>
        delivery.format === "html" && changed.length > 0 ? preview?.refresh() : undefined,
      built(report, milliseconds) {
        const failures = report.diagnostics.filter((each) => reporter.fails(each));
        const pages = [...report.made.values()].flatMap(({ names }) => names).filter((name) => name.endsWith(".html"));
        const home = pages.includes("index.html") ? "index.html" : pages[0];
        preview?.update(home, reporter.plainText(failures, call.current), pages);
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

async function startPreview(call: Call, settings: Settings): Promise<Preview | undefined> {
  const { flags } = call;
  if (flags.has("editor") && !flags.has("serve")) throw new UsageError("--editor needs --serve");
  if (!flags.has("serve")) return undefined;
  const port = flags.value("serve");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
    throw new UsageError(`${port} is not a port`);
  return (await import("../../project/watch/preview.js")).Preview.start(
    settings.out,
    port === undefined ? undefined : Number(port),
    linkToEditor(call, settings),
  );
}

function linkToEditor({ flags, reporter }: Call, settings: Settings): SourceLink {
  const command = flags.value("editor");
  const start = command === undefined ? undefined : editorCommand(command, (fault) => reporter.say(fault));
  return {
    root: settings.root,
    textOf: (path) => readText(path, settings),
    open(place) {
      reporter.say(`${reporter.shown(place.file)}:${place.line}`);
      start?.(place);
    },
  };
}
