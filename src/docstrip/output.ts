import type { Place } from "../host/diagnostics.js";
import { limitExceeded, type Limits } from "../host/limits.js";
import type { Lines } from "./lines.js";
import { replaceModuleName } from "./module-name.js";
import type { GeneratedFile, LineOrigin } from "./results.js";

/** Counts the bytes of all the files of one run. */
export class OutputBudget {
  left: number;

  constructor(private readonly limits: Limits) {
    this.left = limits.outputBytes;
  }

  spend(bytes: number, place: Place): void {
    this.left -= bytes;
    if (this.left < 0) throw limitExceeded(this.limits, "outputBytes", place);
  }
}

/** Lines of a source, or text whose lines all come from one place. `end` is known once the piece is written out. */
type Piece = { end: number } & (
  { lines: Lines; moduleName: string } | { lines: undefined; text: string; origin: LineOrigin }
);

const MOST_WAITING_BYTES = 2 ** 23;

/**
 * A file being written. Its pieces wait until their size is known, since a buffer that grows would touch several times
 * the memory, which takes longer than the filtering. Their lines are worked out only when asked for.
 */
export class Output {
  readonly sources: GeneratedFile["sources"] = [];
  directoryLabel: string | undefined;
  private readonly pieces: Piece[] = [];
  private piecesWritten = 0;
  private waitingBytes = 0;
  private bytes: Buffer | undefined;
  private size = 0;

  /** `place` is where the batch file asks for it. */
  constructor(
    readonly name: string,
    readonly place: Place,
    private readonly budget: OutputBudget,
  ) {}

  /** `text` is whole lines. */
  addText(text: string, origin: LineOrigin = this.place): void {
    this.add({ end: 0, lines: undefined, text, origin }, text.length);
  }

  addLines(lines: Lines, moduleName: string): void {
    // A module's name makes code a little longer.
    this.add({ end: 0, lines, moduleName }, lines.extent + (moduleName === "" ? 0 : lines.extent >> 2));
  }

  finish(): GeneratedFile {
    const { name, sources, directoryLabel } = this;
    const bytes = this.writeWaiting().subarray(0, this.size);
    return { name, bytes, sources, ...(directoryLabel && { directoryLabel }), lineMap: () => this.lineMap(bytes) };
  }

  private add(piece: Piece, likelyBytes: number): void {
    this.pieces.push(piece);
    this.waitingBytes += likelyBytes;
    if (this.waitingBytes > MOST_WAITING_BYTES || this.waitingBytes > this.budget.left) this.writeWaiting();
  }

  private writeWaiting(): Buffer {
    const { pieces } = this;
    let bytes = this.withRoomFor(this.waitingBytes);
    for (; this.piecesWritten < pieces.length; this.piecesWritten++) {
      const piece = pieces[this.piecesWritten]!;
      const text = piece.lines ? replaceModuleName(piece.lines.text(), piece.moduleName) : piece.text;
      this.budget.spend(text.length, this.place);
      if (this.size + text.length > bytes.length) bytes = this.withRoomFor(text.length);
      piece.end = this.size += bytes.write(text, this.size, "latin1");
    }
    this.waitingBytes = 0;
    return bytes;
  }

  private withRoomFor(more: number): Buffer {
    const { bytes, size } = this;
    if (bytes && size + more <= bytes.length) return bytes;
    this.bytes = Buffer.allocUnsafeSlow(2 * size + more);
    bytes?.copy(this.bytes, 0, 0, size);
    return this.bytes;
  }

  private lineMap(bytes: Buffer): LineOrigin[] {
    return this.pieces.flatMap((piece, at) => {
      const lineEnds = bytes.toString("latin1", this.pieces[at - 1]?.end, piece.end).match(/\n/g) ?? [];
      if (!piece.lines) return lineEnds.map(() => ({ file: piece.origin.file, line: piece.origin.line }));
      const { source, offset } = piece.lines;
      const first = source.lineAt(offset);
      const distances = piece.lines.distances?.();
      return lineEnds.map((_, index) => ({ file: source.path, line: first + (distances?.[index] ?? index) }));
    });
  }
}
