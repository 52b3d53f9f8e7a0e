import type { Place } from "../host/diagnostics.js";
import { limitExceeded, type Limits } from "../host/limits.js";
import type { Lines } from "./lines.js";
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

/** Where a piece of a file comes from: lines of a source, or one place for all its lines. */
type Origin = { source: SourceText; offset: number; lines: Lines } | LineOrigin;

/** A file being written. It keeps its pieces, and works out their lines only when asked. */
export class Output {
  readonly sources: GeneratedFile["sources"] = [];
  directoryLabel: string | undefined;
  private size = 0;
  /** Text goes into bytes at once, where the garbage collector need not copy it. */
  private bytes = Buffer.alloc(4096);
  private readonly ends: number[] = [];
  private readonly origins: Origin[] = [];

  /** `place` is where the batch file asks for it. */
  constructor(
    readonly name: string,
    readonly place: Place,
    private readonly budget: OutputBudget,
  ) {}

  /** `text` is whole lines. */
  add(text: string, origin: Origin = this.place): void {
    this.budget.spend(text.length, this.place);
    if (this.size + text.length > this.bytes.length) {
      const larger = Buffer.alloc(4 * (this.size + text.length));
      this.bytes.copy(larger, 0, 0, this.size);
      this.bytes = larger;
    }
    this.size += this.bytes.write(text, this.size, "latin1");
    this.ends.push(this.size);
    this.origins.push(origin);
  }

  finish(): GeneratedFile {
    const { name, sources, directoryLabel } = this;
    const bytes = this.bytes.subarray(0, this.size);
    return { name, bytes, sources, ...(directoryLabel && { directoryLabel }), lineMap: () => this.lineMap() };
  }

  private lineMap(): LineOrigin[] {
    return this.origins.flatMap((origin, piece) => {
      const lineEnds = this.bytes.toString("latin1", this.ends[piece - 1], this.ends[piece]).match(/\n/g) ?? [];
      if ("file" in origin) return lineEnds.map(() => ({ file: origin.file, line: origin.line }));
      const first = origin.source.lineAt(origin.offset);
      const distances = origin.lines.distances?.();
      return lineEnds.map((_, index) => ({ file: origin.source.path, line: first + (distances?.[index] ?? index) }));
    });
  }
}
