/** Recording a stretch of a preamble: as many whole statements as follow one another without disturbance. */
import type { Engine } from "../engine.js";
import { fingerprintOfTokens } from "../fingerprints.js";
import type { Input } from "../input.js";
import type { Mark, Tokenizer } from "../tokenizer.js";
import { categoryOf, NOT_EXPANDED, type Token } from "../tokens.js";
import { Recording, type Extent, type Trace } from "./recording.js";

export interface Stretch {
  /** The number and the fingerprint of the tokens that were pending at its start. */
  pending: [length: number, fingerprint: number];
  /** So many of those were still there at its end. */
  unread: number;
  /** What lay above them. */
  pushed: Token[];
  /** If it read text from a file: where it began, `syntaxAt` that place, and where it ended. */
  text: [offset: number, syntax: number, end: Mark] | undefined;
  /** The conditionals that it leaves open: the part, type and line of each. */
  open: number[];
  /** Its work, in characters read. */
  size: number;
  trace: Trace;
}

/** A smaller one is run as soon as it is checked. */
const LEAST_SIZE = 200;
const SIZE_OF_A_CALL = 10;

/** Stands for all that decides how the rest of the file becomes tokens. */
export function syntaxAt({ state }: Engine, file: Tokenizer): number {
  const [lineStart, , , mode, lineEnd] = file.mark;
  const settings = [lineStart, mode, lineEnd, state.endLineChar.value, Number(state.unicode)];
  return settings.reduce((hash, value) => (Math.imul(hash, 257) + value) | 0, state.categories.digest());
}

export function fingerprintOfPending({ stack, floor, top, tokenizer }: Input): number {
  return fingerprintOfTokens(stack.subarray(floor, top), tokenizer ? 1 : 2);
}

export class StretchRecording extends Recording {
  override readonly isSaved = true;
  private readonly file: Tokenizer | undefined;
  private readonly depth: number;
  private readonly offset: number;
  private readonly syntax: number;
  private readonly fingerprint: number;
  private readonly pending: Int32Array;
  private readonly keep: (stretch: Stretch) => void;
  private reached: { end: Mark | undefined; open: number[]; extent: Extent; pending: number } | undefined;
  /** The pending tokens when it last paused. */
  private static left = new Int32Array(1024);

  constructor(engine: Engine, keep: (stretch: Stretch) => void) {
    super(engine);
    const { input } = engine;
    const file = (this.file = input.tokenizer);
    this.keep = keep;
    this.depth = input.depth;
    this.offset = file?.offset ?? 0;
    this.syntax = file?.isCode ? syntaxAt(engine, file) : 0;
    this.pending = input.stack.slice(input.floor, input.top);
    this.fingerprint = fingerprintOfPending(input);
  }

  pause(): void {
    const { engine, file } = this;
    const { input, conditionals } = engine;
    const hasRead = file !== undefined && file.offset !== this.offset;
    if (input.depth !== this.depth || input.tokenizer !== file || file?.finished || (hasRead && !file.isCode))
      return this.stop();
    // A name that `\noexpand` holds back would be saved by its number.
    if (!this.isBalanced || (input.top > input.floor && categoryOf(input.stack[input.top - 1]!) === NOT_EXPANDED))
      return;
    const open = [];
    for (let index = this.conditionals; index < conditionals.length; index++)
      open.push(conditionals.parts[index]!, conditionals.types[index]!, conditionals.lines[index]!);
    const pending = input.top - input.floor;
    if (pending > StretchRecording.left.length) StretchRecording.left = new Int32Array(2 * pending);
    if (pending > 0) StretchRecording.left.set(input.stack.subarray(input.floor, input.top));
    this.reached = { end: hasRead ? file.mark : undefined, open, extent: this.extent, pending };
  }

  override stop(): void {
    super.stop();
    if (!this.reached) return;
    const { pending, offset } = this;
    const { end, open, extent } = this.reached;
    const size = (end ? end[0] + end[2] - offset : 0) + SIZE_OF_A_CALL * extent[5];
    if (size < LEAST_SIZE) return;
    const left = StretchRecording.left.subarray(0, this.reached.pending);
    let unread = 0;
    while (unread < left.length && left[unread] === pending[unread]) unread++;
    this.keep({
      pending: [pending.length, this.fingerprint],
      unread,
      pushed: Array.from(left.subarray(unread)).reverse(),
      text: end && [offset, this.syntax, end],
      open,
      size,
      trace: this.traceUpTo(extent),
    });
  }
}
