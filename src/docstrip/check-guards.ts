import type { Host, Source } from "../host/host.js";
import { closingFault, shownExpression, type BlockMark } from "./blocks.js";
import { guardOptions } from "./guard.js";
import { LineCodes } from "./line-codes.js";
import { Scanner, type Chunk } from "./scanner.js";
import { fromBytes, SourceText } from "./source-text.js";

/**
 * Reports every faulty guard of a source, and warns of blocks left open.
 * Returns the options that its guards name, each with the first line that does.
 */
export function checkGuards(file: Source, { diagnostics }: Host): Map<string, number> {
  const source = new SourceText(file);
  const blocks: BlockMark[] = [];
  const options = new Map<string, number>();
  const take = (chunk: Chunk): void => {
    if (chunk.kind === "fault") diagnostics.add(chunk.error.diagnostic);
    if (chunk.kind === "open") blocks.push(chunk);
    if (chunk.kind === "close") {
      const fault = closingFault(blocks.pop(), chunk);
      if (fault) diagnostics.add(fault.diagnostic);
    }
    if (!("guard" in chunk)) return;
    const { offset } = chunk.kind === "guarded" ? chunk.lines : chunk;
    for (const option of guardOptions(chunk.guard).map(fromBytes)) {
      if (!options.has(option)) options.set(option, source.lineAt(offset));
    }
  };
  new Scanner(source, new LineCodes(), { take, afterEmptyLine: false }).scan();
  for (const block of blocks) {
    const name = shownExpression(block);
    diagnostics.report("warning", "guard-unclosed", `block <*${name}> is never closed`, source.placeOf(block.offset), {
      hint: `end it with %</${name}>.`,
      length: name.length + 4,
    });
  }
  return options;
}
