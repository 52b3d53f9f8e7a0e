import { closingFault, type BlockMark } from "./blocks.js";
import { guardHolds } from "./guard.js";
import type { Lines } from "./lines.js";
import { replaceModuleName } from "./module-name.js";
import type { Output } from "./output.js";
import type { Chunk, Scan } from "./scanner.js";
import type { SourceText } from "./source-text.js";

/** An output, with the options that it reads one source with. */
export interface Target {
  output: Output;
  options: ReadonlySet<string>;
  /** How many of the open blocks lie in or at one that is false for this target. */
  falseDepth: number;
}

/** Sends chunks to their outputs. As in docstrip, blocks, the module and empty lines last from source to source. */
export class Filter {
  metaPrefix = "%%";
  moduleName = "";
  afterEmptyLine = false;
  /** The targets for which every open block is true. */
  active: Target[] = [];
  targets: Target[] = [];
  private readonly blocks: BlockMark[] = [];

  start(targets: Target[]): void {
    this.targets = targets;
    this.active = targets;
  }

  /** One pass over a source, for all the targets at once. */
  run(source: SourceText, { chunks, startsEmpty, endsEmpty }: Scan): void {
    for (const chunk of startsEmpty && this.afterEmptyLine ? chunks.slice(1) : chunks) this.apply(chunk, source);
    this.afterEmptyLine = endsEmpty ?? this.afterEmptyLine;
  }

  apply(chunk: Chunk, source: SourceText): void {
    const { offset } = chunk;
    switch (chunk.kind) {
      case "code":
      case "verbatim":
      case "meta":
        return this.copy(this.active, chunk, source);
      case "guarded": {
        const chosen = this.active.filter(({ options }) => guardHolds(chunk.guard, options) !== chunk.negated);
        return this.copy(chosen, chunk, source);
      }
      case "open":
        this.blocks.push({ expression: chunk.expression, source, offset });
        for (const target of this.targets) {
          if (target.falseDepth > 0 || !guardHolds(chunk.guard, target.options)) target.falseDepth++;
        }
        return this.findActive();
      case "close": {
        const fault = closingFault(this.blocks.pop(), { expression: chunk.expression, source, offset });
        if (fault) throw fault;
        for (const target of this.targets) if (target.falseDepth > 0) target.falseDepth--;
        return this.findActive();
      }
      case "module":
        this.moduleName = chunk.name;
        return;
      case "fault":
        throw chunk.error;
    }
  }

  private copy(targets: Target[], { kind, lines, offset }: Extract<Chunk, { lines: Lines }>, source: SourceText): void {
    if (targets.length === 0) return;
    let { text } = lines;
    if (kind === "meta") text = this.metaPrefix + text;
    else if (kind !== "verbatim") text = replaceModuleName(text, this.moduleName);
    for (const { output } of targets) output.add(text, { source, offset, lines });
  }

  private findActive(): void {
    this.active = this.targets.filter(({ falseDepth }) => falseDepth === 0);
  }
}
