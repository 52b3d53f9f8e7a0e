import { asBuffer } from "../../host/encoding.js";
import { OutputFolder } from "../../host/output.js";
import { scaffold, writeScaffold } from "../../project/init/index.js";
import type { Call } from "../call.js";

export function run(call: Call): void {
  const { flags, reporter } = call;
  const [name = "", folder = name] = call.operands;
  const templates = flags.value("templates");
  const files = scaffold({
    name,
    prose: flags.choice("prose", ["markdown", "latex"]) ?? "markdown",
    author: flags.value("author"),
    now: call.settings(call.directory()).now,
    templates: templates && call.directory(templates),
  });
  const target = new OutputFolder(call.file(folder), { hidden: true });
  writeScaffold(files, target);
  reporter.made(
    name,
    files.map((file) => file.name),
    target.path,
  );
  for (const file of files.filter(({ bytes }) => asBuffer(bytes).includes("# FILL IN")))
    reporter.say(`${file.name} has a line to fill in, before it can run`);
  reporter.say(`next: dtxkit build ${reporter.shown(target.path)}`);
}
