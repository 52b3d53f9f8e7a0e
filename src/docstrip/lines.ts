/** Lines that stand together in a source, with comments or a guard still in them until someone wants the rest. */
export class Lines {
  private stripped: string | undefined;

  constructor(readonly raw: string, private readonly drop?: "comments" | number) {}

  /** Whole lines, each with its end. */
  get text(): string {
    const { raw, drop } = this;
    if (drop === undefined) return raw;
    if (drop === "comments") return (this.stripped ??= raw.replace(/(?:\n%.*)+/g, ""));
    return (this.stripped ??= raw.slice(drop).replaceAll(`\n${raw.slice(0, drop)}`, "\n"));
  }

  /** For each line of `text`, how many lines after the first it stands in the source. */
  distances(): number[] {
    const lines = this.raw.split("\n").slice(0, -1);
    return lines.flatMap((line, index) => (this.drop === "comments" && line.startsWith("%") ? [] : index));
  }
}
