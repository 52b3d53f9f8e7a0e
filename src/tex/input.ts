import type { Place } from "../host/diagnostics.js";
import type { Limits } from "../host/limits.js";
import type { State } from "./state.js";
import type { Tokenizer } from "./tokenizer.js";
import {
  ALIGNMENT_TAB,
  BEGIN_GROUP,
  depthChange,
  END,
  END_GROUP,
  NAMED,
  NOT_EXPANDED,
  OTHER,
  SPACE,
  SPACER,
  stringTokens,
  type Token,
  type Tokens,
} from "./tokens.js";

interface Level {
  tokenizer: Tokenizer | undefined;
  floor: number;
}

/** A cell of an alignment. As in TeX, it ends as soon as an `&` or `\cr` outside braces is read, by whatever command. */
export interface OpenCell {
  /** How many more `{` than `}` have been read in it. */
  braces: number;
  /** If `token` ends the cell, it has what comes next read in its place, and gives true. */
  ends(token: Token): boolean;
}

/** It has raised the floor, to learn which of the pending tokens are read. */
export interface Tap {
  readonly trueFloor: number;
  /** Lowers the floor by one token, or gives up. */
  more(): void;
  stop(): void;
}

/**
 * Where tokens come from: one stack of pending tokens, the next on top, and the files opened between them.
 * A level without a file is a fence, at which the input seems to end.
 */
export class Input {
  /** Set when `next` gives a token that `\noexpand` protected. */
  suppressed = false;
  /** The innermost file, whether or not a fence stands in front of it. */
  file: Tokenizer | undefined;
  cell: OpenCell | undefined;
  tap: Tap | undefined;
  /** The inner loops of this folder work on these three directly. Tokens below `floor` come after the open file. */
  stack = new Int32Array(1024);
  top = 0;
  floor = 0;
  /** The file that comes after the pending tokens. None at a fence. */
  tokenizer: Tokenizer | undefined;
  private readonly outer: Level[] = [];
  private lastPlace: Place;
  private readonly state: State;
  private readonly limits: Limits;
  private readonly overflow: (limit: keyof Limits) => never;

  constructor(state: State, limits: Limits, start: Place, overflow: (limit: keyof Limits) => never) {
    this.state = state;
    this.limits = limits;
    this.lastPlace = start;
    this.overflow = overflow;
  }

  get place(): Place {
    return this.file?.place ?? this.lastPlace;
  }

  /** The open files, innermost first. */
  get files(): Tokenizer[] {
    return [this.tokenizer, ...this.outer.map(({ tokenizer }) => tokenizer).reverse()].filter(
      (file) => file !== undefined,
    );
  }

  /** The file that the very next token comes from, if it does come from one. */
  get directFile(): Tokenizer | undefined {
    return this.top > (this.tap?.trueFloor ?? this.floor) ? undefined : this.tokenizer;
  }

  /** Whether there are tokens to read before the next file or fence. */
  get hasPending(): boolean {
    return this.top > this.floor;
  }

  /** How many files and fences are open. */
  get depth(): number {
    return this.outer.length;
  }

  next(): Token {
    if (this.cell !== undefined) return this.nextInCell();
    if (this.top > this.floor) {
      const token = this.stack[this.top - 1]!;
      if ((token & 15) !== NOT_EXPANDED) {
        this.top--;
        return token;
      }
    }
    return this.take();
  }

  private nextInCell(): Token {
    for (;;) {
      const token = this.take();
      const { cell } = this;
      if (!cell) return token;
      const category = token & 15;
      if (category === BEGIN_GROUP) cell.braces++;
      else if (category === END_GROUP) cell.braces--;
      else if (cell.braces === 0 && (category === ALIGNMENT_TAB || category === NAMED) && cell.ends(token)) continue;
      return token;
    }
  }

  /** Runs `read` as if no cell were open. */
  outsideCell<Result>(read: () => Result): Result {
    const { cell } = this;
    this.cell = undefined;
    try {
      return read();
    } finally {
      this.cell = cell;
    }
  }

  private take(): Token {
    for (;;) {
      if (this.top > this.floor) {
        const token = this.stack[--this.top]!;
        if ((token & 15) !== NOT_EXPANDED) return token;
        this.suppressed = true;
        return token - NOT_EXPANDED;
      }
      const { tokenizer, tap } = this;
      if (tap !== undefined) {
        tap.more();
        continue;
      }
      if (!tokenizer) return END;
      const token = tokenizer.next();
      if (token !== END) return token;
      if (tokenizer.finished || tokenizer.ending) this.leave();
      else this.pushAll(this.state.everyEof.value);
      tokenizer.finished = true;
    }
  }

  /**
   * Moves the letters, other characters and spaces that come next to `tokens`, or some of them. Most of a long argument
   * is such runs, and this takes them several times as fast as `next`.
   */
  takeCharacters(tokens: Token[]): void {
    const { stack, floor } = this;
    let { top } = this;
    if (top === floor && this.tap === undefined) return this.tokenizer?.takeCharacters(tokens);
    for (let length = tokens.length; top > floor; top--) {
      const token = stack[top - 1]!;
      if ((token & 15) < SPACER || (token & 15) > OTHER) break;
      tokens[length++] = token;
    }
    this.top = top;
  }

  /** Takes all the tokens that come before the next file or fence. */
  takePending(): Token[] {
    const tokens: Token[] = [];
    while (this.hasPending) tokens.push(this.take());
    return tokens;
  }

  peek(): Token {
    const token = this.next();
    this.push(token);
    return token;
  }

  /** Puts back a token that was read, so that a cell does not count a brace twice. */
  push(token: Token): void {
    if (token === END) return;
    if (this.cell !== undefined) this.cell.braces -= depthChange(token);
    if (this.top === this.stack.length) this.grow(this.top + 1);
    this.stack[this.top++] = token;
  }

  /** As `push`, for tokens whose braces need not match. */
  putBack(tokens: Tokens): void {
    for (let index = tokens.length - 1; index >= 0; index--) this.push(tokens[index]!);
  }

  pushAll(tokens: Tokens, start = 0, end = tokens.length): void {
    if (this.top + end - start > this.stack.length) this.grow(this.top + end - start);
    const { stack } = this;
    let { top } = this;
    for (let index = end - 1; index >= start; index--) stack[top++] = tokens[index]!;
    this.top = top;
  }

  /** Pushes the characters of a text, as `\string` makes them. */
  pushText(text: string): void {
    const { length } = text;
    if (this.top + length > this.stack.length) this.grow(this.top + length);
    const { stack, top } = this;
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code >= 0xd800) return this.pushAll(stringTokens(text));
      stack[top + length - 1 - index] = code === 32 ? SPACE : (code << 4) | OTHER;
    }
    this.top = top + length;
  }

  open(tokenizer: Tokenizer): void {
    const openFiles = this.outer.filter((level) => level.tokenizer).length;
    if (openFiles >= this.limits.includeDepth) this.overflow("includeDepth");
    this.enter(tokenizer);
    this.file = tokenizer;
  }

  /** Runs `read` on `tokens` alone. What it leaves of them is dropped. */
  fenced<Result>(tokens: Tokens, read: () => Result): Result {
    const { depth, cell } = this;
    if (depth > 2 * this.limits.nesting) this.overflow("nesting");
    this.enter(undefined);
    this.cell = undefined;
    try {
      this.pushAll(tokens);
      return read();
    } finally {
      this.unwindTo(depth);
      this.cell = cell;
    }
  }

  /** Closes every file and fence above `depth`, with the tokens that are pending in them. */
  unwindTo(depth: number): void {
    while (this.outer.length > depth) this.leave();
  }

  private enter(tokenizer: Tokenizer | undefined): void {
    this.tap?.stop();
    this.outer.push({ tokenizer: this.tokenizer, floor: this.floor });
    this.tokenizer = tokenizer;
    this.floor = this.top;
  }

  private leave(): void {
    const closed = this.tokenizer;
    const level = this.outer.pop()!;
    this.top = this.floor;
    this.floor = level.floor;
    this.tokenizer = level.tokenizer;
    if (!closed) return;
    this.lastPlace = closed.place;
    this.file = level.tokenizer ?? this.outer.findLast((outer) => outer.tokenizer)?.tokenizer;
  }

  grow(size: number): Int32Array<ArrayBuffer> {
    if (size > this.limits.tokenMemory) this.overflow("tokenMemory");
    return (this.stack = enlarged(this.stack, Math.min(2 * size, this.limits.tokenMemory)));
  }
}

export function enlarged(tokens: Int32Array, size: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(size);
  larger.set(tokens);
  return larger;
}
