import { dirname } from "node:path";
import { UsageError } from "../../host/diagnostics.js";
import { bindAll, crossLink, openDocument, renderDocument, type NamedDocument } from "../../project/documents.js";
import { writeResults } from "../../project/results.js";
import { attempt } from "../../project/settings.js";
import { readers } from "../../readers/formats.js";
import type { Call } from "../call.js";
import { formatsOf, oneOf } from "../flags.js";

export async function run(call: Call): Promise<void> {
  const { flags, reporter } = call;
  const formats = formatsOf(flags) ?? ["pdf"];
  const [from] = flags
    .values("from")
    .slice(-1)
    .map((word) => oneOf("format", word, readers));
  const paper = flags.choice("paper", ["a4", "letter"]);
  const bind = flags.value("bind");
  if (flags.has("title") && !bind) throw new UsageError("--title needs --bind");

  let documents: NamedDocument[] = [];
  for (const path of new Set(call.operands.map((word) => call.file(word)))) {
    const settings = call.settings(dirname(path));
    if (flags.has("raw-html")) settings.read.rawHtml = true;
    reporter.progress(`reading ${reporter.shown(path)}`);
    documents.push(await openDocument(path, settings, from));
  }
  const inputs = documents.flatMap(({ host }) => host.inputs);
  if (bind) documents = bindAll(documents, bind, flags.value("title"));
  refuseNamesakes(documents);
  crossLink(documents);

  for (const document of documents) {
    const { path, host, settings, write } = document;
    write.paper = paper ?? write.paper;
    write.splitHtml ||= flags.has("split");
    write.synctex = flags.has("synctex");
    reporter.progress(`typesetting ${reporter.shown(path)}`);
    const files = await renderDocument(document, formats);
    if (files) {
      await attempt(host, async () => {
        await writeResults(
          settings.out,
          files.map((file) => ({ ...file, origin: path })),
          inputs,
          host,
        );
        reporter.made(
          path,
          files.map(({ name }) => name),
          settings.out,
        );
      });
    }
    reporter.report(host.diagnostics.all, settings);
  }
}

function refuseNamesakes(documents: NamedDocument[]): void {
  const paths = new Map<string, string>();
  for (const {
    path,
    write: { stem },
  } of documents.filter(({ tree }) => tree)) {
    if (paths.has(stem)) throw new UsageError(`${paths.get(stem)} and ${path} would both be written as ${stem}`);
    paths.set(stem, path);
  }
}
