import { UsageError } from "../../host/diagnostics.js";
import { buildProject } from "../../project/build/index.js";
import { originOf } from "../../project/where.js";
import type { Call } from "../call.js";

export async function run(call: Call): Promise<void> {
  const [word = "", folder] = call.operands;
  const [, name, line] = /^(.+?):([1-9]\d*)(?::\d*)*$/.exec(word) ?? [];
  if (!name) throw new UsageError(`${word}: write FILE:LINE, such as tray.sty:120`);
  const directory = call.directory(folder);
  const settings = call.settings(directory);
  const built = await buildProject(directory, settings, { manuals: false });
  call.reporter.report(
    built.diagnostics.all.filter(({ severity }) => severity === "error"),
    settings,
  );
  const origin = await originOf({ file: call.file(name), line: Number(line), column: 1 }, built);
  const file = call.reporter.shown(origin.file);
  call.reporter.print(call.flags.has("json") ? JSON.stringify({ file, line: origin.line }) : `${file}:${origin.line}`);
}
