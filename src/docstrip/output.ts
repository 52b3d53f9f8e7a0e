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

/** A part of a file, up to `end`: lines of a source, or lines that all come from one place. */
type Piece = { end: number } & ({ source: SourceText; offset: number; hasComments: boolean } | { origin: LineOrigin });

const NO_ROOM = Buffer.alloc(0);
const LEAST_SPARE_ROOM = 2 ** 15;
const MOST_SPARE_ROOM = 2 ** 26;

/** A file being written. It notes where its pieces come from, and works out their lines only when asked. */
export class Output {
  readonly sources: GeneratedFile["sources"] = [];
  directoryLabel: string | undefined;
  private readonly pieces: Piece[] = [];
  /** Text goes into bytes at once, where the garbage collector need not copy it. */
  private bytes = NO_ROOM;
  private size = 0;

  /** `place` is where the batch file asks for it. */
  constructor(
    readonly name: string,
    readonly place: Place,
    private readonly budget: OutputBudget,
  ) {}

  /** `text` is whole lines. */
  addText(text: string, origin: LineOrigin = this.place): void {
    this.pieces.push({ end: this.write(text), origin });
  }

  /** `text` is what has become of the lines. */
  addLines(text: string, { source, offset, hasComments }: Lines): void {
    this.pieces.push({ end: this.write(text), source, offset, hasComments });
  }

  finish(): GeneratedFile {
    const { name, sources, directoryLabel } = this;
    const bytes = this.bytes.subarray(0, this.size);
    return { name, bytes, sources, ...(directoryLabel && { directoryLabel }), lineMap: () => this.lineMap() };
  }

  /** Room that is never touched costs little, but each copy does. */
  private grow(more: number): void {
    const { size } = this;
    const larger = Buffer.allocUnsafeSlow(size + more + Math.min(LEAST_SPARE_ROOM + 6 * size, MOST_SPARE_ROOM));
    if (size > 0) this.bytes.copy(larger, 0, 0, size);
    this.bytes = larger;
  }

  private write(text: string): number {
    this.budget.spend(text.length, this.place);
    if (this.size + text.length > this.bytes.length) this.grow(text.length);
    return (this.size += this.bytes.write(text, this.size, "latin1"));
  }

  private lineMap(): LineOrigin[] {
    return this.pieces.flatMap((piece, at) => {
      const lineEnds = this.bytes.toString("latin1", this.pieces[at - 1]?.end, piece.end).match(/\n/g) ?? [];
      if ("origin" in piece) return lineEnds.map(() => ({ file: piece.origin.file, line: piece.origin.line }));
      const { source, offset, hasComments } = piece;
      let line = source.lineAt(offset);
      return lineEnds.map(() => {
        while (hasComments && source.isComment(line)) line++;
        return { file: source.path, line: line++ };
      });
    });
  }
}
