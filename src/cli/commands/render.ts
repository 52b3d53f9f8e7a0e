import { dirname, join } from "node:path";
import { Host } from "../../host/host.js";
import { OutputFolder } from "../../host/output.js";
import { withGeneratedNeighbours } from "../../project/generated-neighbours.js";
import { readDocument, writeDocument } from "../../project/render.js";
import { attempt, readNamed } from "../../project/settings.js";
import { readers } from "../../readers/formats.js";
import { formatOfName, stemOf } from "../../readers/guess.js";
import { writers } from "../../writers/formats.js";
import type { OutputFile } from "../../writers/writer.js";
import type { Call } from "../call.js";
import { oneOf } from "../flags.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const formats = new Set((flags.values("to").join() || "pdf").split(",").map((word) => oneOf("format", word, writers)));
  const [from] = flags.values("from").slice(-1).map((word) => oneOf("format", word, readers));
  const [paper] = flags.values("paper").slice(-1).map((word) => oneOf("paper", word, { a4: true, letter: true }));
  const paths = call.operands.map((word) => call.file(word));
  for (const path of paths) {
    const settings = call.settings(dirname(path));
    if ((from ?? formatOfName(path)) === "latex") settings.fileSystem = withGeneratedNeighbours(path, { ...settings });
    const host = new Host(settings);
    await attempt(host, async () => {
      const tree = await readDocument(readNamed(path, host), host, { ...settings.read, rawHtml: flags.has("raw-html") }, from);
      const options = { stem: stemOf(path), templates: join(settings.root, "templates"), paper, splitHtml: flags.has("split") };
      const files: OutputFile[] = [];
      for (const format of formats) files.push(...(await writeDocument(tree, format, host, options)));
      if (host.diagnostics.failed()) return;
      const folder = new OutputFolder(settings.out);
      folder.write(files.map((file) => ({ ...file, origin: path })), [...paths, ...host.observed.files.keys()]);
      reporter.made(path, files.map(({ name }) => name), folder.path);
    });
    reporter.report(host.diagnostics.all, settings);
  }
}
