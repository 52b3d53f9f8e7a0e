import type { Block } from "../../document/tree.js";
import { startOf } from "../../host/diagnostics.js";
import type { Reader } from "../reader.js";
import { manPage } from "../shared/man-page.js";
import { Input } from "./input.js";
import { Interpreter } from "./interpreter.js";
import { Mdoc } from "./mdoc/index.js";
import { Page } from "./page.js";
import { structure } from "./structure.js";

export const readRoff: Reader = (source, host) => {
  const input = new Input(host, source.path);
  const aliases = input.open(source).flatMap((line) => /^\.\\" *@([\w.+:-]+) *$/.exec(line)?.[1] ?? []);
  const { header, blocks } = format(input, source.path);
  if (!header) {
    input.report(
      "warning",
      "missing-title",
      "this page has no .TH or .Dt line",
      "its name and section come from the file's name.",
      startOf(source.path),
    );
  }
  const [name, section, date, product, manual] = header ?? [];
  return manPage(blocks, source.path, { name, section, date, source: product, manual, aliases });
};

/** Reads all that is on `input`. `header` has the arguments of `.TH`. */
export function format(input: Input, file: string): { header: string[] | undefined; blocks: Block[] } {
  const page = new Page(input, file, (started) => new Mdoc(started));
  new Interpreter(input, page).run();
  page.closeAll();
  page.mdoc?.finish();
  return { header: page.header, blocks: structure(page.layout.chunks, input.host, file) };
}
