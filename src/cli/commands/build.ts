import { UsageError } from "../../host/diagnostics.js";
import { Builder, type BuilderOptions } from "../../project/build/builder.js";
import { folderAddress, isWebAddress } from "../../project/config/addresses.js";
import { buildOptions, counted, summarise } from "../build-flags.js";
import type { Call } from "../call.js";

export async function run(call: Call, overrides?: BuilderOptions): Promise<void> {
  const started = Date.now();
  const directory = call.directory(call.operands[0]);
  const settings = call.settings(directory);
  const threads = { count: threadCount(call), beforeStart: call.beforeThreads };
  const options: BuilderOptions = { ...buildOptions(call), threads, ...overrides };
  const siteUrl = call.flags.value("site-url");
  if (siteUrl !== undefined) {
    if (!isWebAddress(siteUrl))
      throw new UsageError(`--site-url ${siteUrl}: write an address that starts with https://`);
    options.write = { ...options.write, siteUrl: folderAddress(siteUrl) };
  }
  const folder = call.flags.value("site");
  const site = folder && new (await import("../../project/build/site.js")).Site(call.file(folder), directory, settings);
  if (site) {
    options.configured = (config) => site.configure(config);
    options.published = (delivery) => site.add(delivery);
  }
  const report = await new Builder(directory, options).build(settings);
  summarise(call, report, settings.out, Date.now() - started);
  if (!site) return;
  if (report.diagnostics.some((diagnostic) => call.reporter.fails(diagnostic)))
    call.reporter.say(`the site in ${folder} was not changed`);
  else call.reporter.say(`the site in ${folder} has ${counted(site.write().length, "file")}`);
}

function threadCount({ flags }: Call): number | undefined {
  const word = flags.value("threads");
  if (word === undefined) return undefined;
  if (!/^[1-9]\d?$/.test(word)) throw new UsageError(`--threads ${word}: write a number from 1 to 99`);
  return Number(word);
}
