import type { Input } from "./input.js";
import type { Tokenizer } from "./tokenizer.js";

const RENEWALS = 5;
/** The budget is spent in this many parts, after each of which the source is looked at. */
const STINTS = 16;
/** A manual reads its source a few times at most. A loop reads it without end. */
const READINGS_THAT_ADVANCE = 4;

/** The limit is on work since the source last advanced, so a long manual passes and a loop does not. */
export class Budget {
  /** Of this stint. */
  left: number;
  private readonly stint: number;
  private idleStints = 0;
  private renewals = 0;
  private reached: [source: Tokenizer | undefined, line: number, column: number] = [undefined, 0, 0];
  /** The open files that count as sources. */
  private readonly sources = new WeakSet<Tokenizer>();
  private readonly readings = new Map<string, number>();

  constructor(total: number) {
    this.left = this.stint = Math.ceil(total / STINTS);
  }

  /** Whether to read on in a file that is now opened counts as an advance. */
  takesAsSource(file: Tokenizer): boolean {
    if (file.isMade) return false;
    const readings = (this.readings.get(file.file) ?? 0) + 1;
    this.readings.set(file.file, readings);
    if (readings <= READINGS_THAT_ADVANCE) this.sources.add(file);
    return this.sources.has(file);
  }

  /** To be called when `left` is below 0. False if the whole budget is spent. */
  nextStint(input: Input): boolean {
    const source = input.files.find((file) => this.sources.has(file));
    const { line = 0, column = 0 } = source?.place ?? {};
    const [lastSource, lastLine, lastColumn] = this.reached;
    const hasAdvanced = source !== undefined && (source !== lastSource || line !== lastLine || column !== lastColumn);
    this.reached = [source, line, column];
    this.idleStints = (hasAdvanced ? 0 : this.idleStints) + Math.ceil(-this.left / this.stint);
    this.left = this.stint;
    return this.idleStints <= STINTS;
  }

  /** Gives a client that has broken off a loop some steps to go on with. False once it has asked too often. */
  renew(): boolean {
    this.idleStints = Math.min(this.idleStints, STINTS - STINTS / 4);
    return ++this.renewals <= RENEWALS;
  }
}
