import type { SourceText } from "./source-text.js";

/** Whole lines of a source, each with its end. */
export interface Lines {
  readonly source: SourceText;
  /** Where the first starts. */
  readonly offset: number;
  /** At least the length of the text. */
  readonly extent: number;
  text(): string;
  /** For each line of the text, how many lines after the first it stands in the source. Without this, 0, 1, 2 and so on. */
  distances?(): number[];
}

/** Lines that had to be changed on their way from the source. */
export function rewritten(source: SourceText, offset: number, text: string): Lines {
  return { source, offset, extent: text.length, text: () => text };
}

/** Lines that stand together in a source. They become text, without their comments or their guard, only when wanted. */
export class Span implements Lines {
  constructor(
    readonly source: SourceText,
    readonly offset: number,
    readonly extent: number,
    /** What each line starts with. Without a guard, the lines are code and comments. */
    private readonly guard: string,
  ) {}

  text(): string {
    const { guard, offset } = this;
    const raw = this.source.slice(offset + guard.length, offset + this.extent);
    return guard === "" ? raw.replace(/(?:\n%.*)+/g, "") : raw.replaceAll(`\n${guard}`, "\n");
  }

  distances(): number[] {
    const lines = this.source.slice(this.offset, this.offset + this.extent - 1).split("\n");
    return lines.flatMap((line, index) => (this.guard === "" && line.startsWith("%") ? [] : index));
  }
}
