import type { SourceText } from "./source-text.js";

/** Whole lines that stand together in a source, each with its end. They are stripped only when an output wants them. */
export class Lines {
  constructor(
    readonly source: SourceText,
    /** Where the first starts. */
    readonly offset: number,
    private readonly raw: string,
    /** Whether some are comments, which are left out. The first is not. */
    readonly hasComments = false,
    /** What each starts with, which is left out. */
    private readonly tag = "",
  ) {}

  text(): string {
    const { raw, tag } = this;
    if (this.hasComments) return raw.replace(/(?:\n%[^\n]*)+/g, "");
    return tag === "" ? raw : raw.slice(tag.length).replaceAll(`\n${tag}`, "\n");
  }
}
