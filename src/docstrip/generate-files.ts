import { basename, dirname, resolve } from "node:path";
import { startOf, type Place } from "../host/diagnostics.js";
import type { Host, Source } from "../host/host.js";
import { Filter } from "./filter.js";
import { LineCodes } from "./line-codes.js";
import { stockNotice } from "./notices.js";
import { checkedOutputName } from "./output-name.js";
import { Output, OutputBudget } from "./output.js";
import type { GeneratedFile } from "./results.js";
import { Scanner } from "./scanner.js";
import { SourceText, toBytes } from "./source-text.js";

export interface FileRequest {
  name: string;
  source: Source;
  options: string[];
  /** Text in place of the stock notice, without comment signs. With `false` there is no preamble or postamble. */
  preamble?: string | false;
  /** Where the file is asked for. */
  place?: Place;
}

/** Generates files with no batch file. They also go into the host's scratch layer, beside their source. */
export function generateFiles(requests: FileRequest[], host: Host): GeneratedFile[] {
  const budget = new OutputBudget(host.limits);
  const codes = new LineCodes();
  const made = requests.map((request) => {
    const { source, options, place = startOf(source.path) } = request;
    const output = new Output(checkedOutputName(request.name, place), place, budget);
    const filter = new Filter();
    const isLua = /\.lua$/i.test(request.name);
    const prefix = (filter.metaPrefix = isLua ? "--" : "%%");
    const comment = (lines: string[]): void => {
      if (request.preamble !== false) output.addText(toBytes(lines.map((line) => `${prefix}${line}\n`).join("")));
    };
    output.sources.push({ path: source.path, options });
    comment(preamble(request));
    filter.start([{ output, options: new Set(options.map(toBytes)) }]);
    new Scanner(new SourceText(source), codes, filter).scan();
    if (!isLua && request.preamble !== false) output.addText("\\endinput\n");
    comment(["", ` End of file \`${request.name}'.`]);
    return { file: output.finish(), folder: dirname(source.path) };
  });
  for (const { file, folder } of made) host.writeScratch(resolve(folder, file.name), file.bytes);
  return made.map(({ file }) => file);
}

function preamble({ name, source, options, preamble: own }: FileRequest): string[] {
  const from = basename(source.path);
  const notice = own ? own.trimEnd().split(/\r\n?|\n/) : stockNotice(name, from);
  return [
    "",
    ` This is file \`${name}',`,
    " generated with the docstrip utility.",
    "",
    " The original source files were:",
    "",
    ` ${from} ${options.length > 0 ? ` (with options: \`${options.join()}')` : ""}`,
    ...notice.map((line) => ` ${line}`),
  ];
}
