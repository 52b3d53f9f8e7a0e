import { closingFault, type BlockMark } from "./blocks.js";
import { guardHolds, type Guard } from "./guard.js";
import { rewritten, type Lines } from "./lines.js";
import type { Output } from "./output.js";
import type { Chunk, Scan } from "./scanner.js";

/** An output, with the options that it reads one source with. */
export interface Target {
  output: Output;
  options: ReadonlySet<string>;
}

/** Sends chunks to their outputs. As in docstrip, blocks, the module and empty lines last from source to source. */
export class Filter {
  metaPrefix = "%%";
  moduleName = "";
  afterEmptyLine = false;
  targets: Target[] = [];
  private selection = new Selection([]);
  /** What was selected outside each block that the current source has opened. */
  private outer: Selection[] = [];
  private readonly blocks: BlockMark[] = [];

  /** The targets for which every open block is true. */
  get active(): Target[] {
    return this.selection.targets;
  }

  start(targets: Target[]): void {
    this.targets = targets;
    this.selection = new Selection(targets);
    this.outer = [];
  }

  /** One pass over a source, for all the targets at once. */
  run({ chunks, startsEmpty, endsEmpty }: Scan): void {
    for (let at = startsEmpty && this.afterEmptyLine ? 1 : 0; at < chunks.length; at++) this.apply(chunks[at]!);
    this.afterEmptyLine = endsEmpty ?? this.afterEmptyLine;
  }

  apply(chunk: Chunk): void {
    const { selection } = this;
    switch (chunk.kind) {
      case "guarded":
        return selection.where(chunk.guard, !chunk.negated).copy(chunk.lines, this.moduleName);
      case "code":
        return selection.copy(chunk.lines, this.moduleName);
      case "open":
        this.blocks.push(chunk);
        this.outer.push(selection);
        this.selection = selection.where(chunk.guard, true);
        return;
      case "close": {
        const fault = closingFault(this.blocks.pop(), chunk);
        if (fault) throw fault;
        this.selection = this.outer.pop() ?? selection;
        return;
      }
      case "verbatim":
        return selection.copy(chunk.lines, "");
      case "meta": {
        const { lines } = chunk;
        return selection.copy(rewritten(lines.source, lines.offset, this.metaPrefix + lines.text()), "");
      }
      case "module":
        this.moduleName = chunk.name;
        return;
      case "fault":
        throw chunk.error;
    }
  }
}

/** Some of the targets. A source repeats a few guards, so each is worked out once. */
class Selection {
  private passing: Map<Guard, Selection> | undefined;
  private failing: Map<Guard, Selection> | undefined;

  constructor(readonly targets: Target[]) {}

  where(guard: Guard, holds: boolean): Selection {
    if (this.targets.length === 0) return this;
    const known = holds ? (this.passing ??= new Map()) : (this.failing ??= new Map());
    let selection = known.get(guard);
    if (!selection) {
      selection = new Selection(this.targets.filter(({ options }) => guardHolds(guard, options) === holds));
      known.set(guard, selection);
    }
    return selection;
  }

  copy(lines: Lines, moduleName: string): void {
    const { targets } = this;
    for (let at = 0; at < targets.length; at++) targets[at]!.output.addLines(lines, moduleName);
  }
}
