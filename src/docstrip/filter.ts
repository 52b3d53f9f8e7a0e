import { closingFault, type BlockMark } from "./blocks.js";
import { guardHolds, type Guard } from "./guard.js";
import type { Lines } from "./lines.js";
import { replaceModuleName } from "./module-name.js";
import type { Output } from "./output.js";
import type { Chunk, ChunkTaker } from "./scanner.js";

/** An output, with the options that it reads one source with. */
export interface Target {
  output: Output;
  options: ReadonlySet<string>;
}

/** Sends chunks to their outputs. As in docstrip, blocks, the module and empty lines last from source to source. */
export class Filter implements ChunkTaker {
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

  take(chunk: Chunk): void {
    const { selection } = this;
    switch (chunk.kind) {
      case "guarded":
        return this.copyCode(selection.where(chunk.guard, !chunk.negated), chunk.lines);
      case "code":
        return this.copyCode(selection, chunk.lines);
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
        return selection.copy(chunk.lines.text(), chunk.lines);
      case "meta":
        return selection.copy(this.metaPrefix + chunk.lines.text(), chunk.lines);
      case "module":
        this.moduleName = chunk.name;
        return;
      case "fault":
        throw chunk.error;
    }
  }

  private copyCode(selection: Selection, lines: Lines): void {
    if (selection.targets.length > 0) selection.copy(replaceModuleName(lines.text(), this.moduleName), lines);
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

  copy(text: string, lines: Lines): void {
    const { targets } = this;
    for (let at = 0; at < targets.length; at++) targets[at]!.output.addLines(text, lines);
  }
}
