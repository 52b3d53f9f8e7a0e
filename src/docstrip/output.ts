import type { Place } from "../host/diagnostics.js";
import { limitExceeded, type Limits } from "../host/limits.js";
import type { GeneratedFile, LineOrigin } from "./results.js";
import type { SourceText } from "./source-text.js";

/** Counts the bytes of all the files of one run. */
export class OutputBudget {
  private spent = 0;

  constructor(private readonly limits: Limits) {}

  spend(bytes: number, place: Place): void {
    this.spent += bytes;
    if (this.spent > this.limits.outputBytes) throw limitExceeded(this.limits, "outputBytes", place);
  }
}

/** A file being written. It keeps its pieces, and works out their lines only when asked. */
export class Output {
  readonly sources: GeneratedFile["sources"] = [];
  directoryLabel: string | undefined;
  private readonly texts: string[] = [];
  private readonly origins: (SourceText | LineOrigin)[] = [];
  private readonly offsets: number[] = [];

  /** `place` is where the batch file asks for it. */
  constructor(readonly name: string, readonly place: Place, private readonly budget: OutputBudget) {}

  /** Adds whole lines that stand one after another in `source`. */
  copy(text: string, source: SourceText, offset: number): void {
    this.add(text, source, offset);
  }

  /** Adds whole lines that all come from one place. */
  write(text: string, origin: LineOrigin = this.place): void {
    this.add(text, origin, 0);
  }

  finish(): GeneratedFile {
    const { name, sources, directoryLabel } = this;
    const bytes = Buffer.from(this.texts.join(""), "latin1");
    return { name, bytes, sources, ...(directoryLabel && { directoryLabel }), lineMap: () => this.lineMap() };
  }

  private add(text: string, origin: SourceText | LineOrigin, offset: number): void {
    this.budget.spend(text.length, this.place);
    this.texts.push(text);
    this.origins.push(origin);
    this.offsets.push(offset);
  }

  private lineMap(): LineOrigin[] {
    return this.origins.flatMap((origin, piece) => {
      const lines = this.texts[piece]?.match(/\n/g) ?? [];
      if ("file" in origin) return lines.map(() => ({ file: origin.file, line: origin.line }));
      const first = origin.lineAt(this.offsets[piece] ?? 0);
      return lines.map((_, index) => ({ file: origin.path, line: first + index }));
    });
  }
}
