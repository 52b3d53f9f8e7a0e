import type { SourceText } from "./source-text.js";

/** Whole lines, each with its end. */
export interface Lines {
  readonly text: string;
  /** For each line of `text`, how many lines after the first it stands in the source. Without this, 0, 1, 2 and so on. */
  distances?(): number[];
}

/** Lines that stand together in a source. They become text, without their comments or their guard, only when wanted. */
export class Span implements Lines {
  constructor(
    private readonly source: SourceText,
    private readonly start: number,
    private readonly end: number,
    private readonly guardLength = 0,
  ) {}

  get text(): string {
    const { guardLength } = this;
    const raw = this.source.slice(this.start, this.end);
    if (guardLength === 0) return raw.replace(/(?:\n%.*)+/g, "");
    return raw.slice(guardLength).replaceAll(`\n${raw.slice(0, guardLength)}`, "\n");
  }

  distances(): number[] {
    const lines = this.source.slice(this.start, this.end - 1).split("\n");
    return lines.flatMap((line, index) => (this.guardLength === 0 && line.startsWith("%") ? [] : index));
  }
}
