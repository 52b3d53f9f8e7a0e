import type { State } from "./state.js";

const isOpening = (word: string): boolean => word === "(" || word === "[";
const isClosing = (word: string): boolean => /^[.,:;)\]?!]$/.test(word);
const isDelimiter = (word: string): boolean => isOpening(word) || isClosing(word) || word === "|";

/** A macro that may stand anywhere on a line. It takes the arguments that it wants, and the line goes on after them. */
export type InlineMacro = (state: State, line: Line) => void;

/** The arguments of one line. Any of them may be the name of a further macro. */
export class Line {
  private at = 0;
  /** Where the punctuation at its end starts, which stays outside the line's brackets. */
  private readonly tail: number;

  constructor(
    private readonly args: string[],
    private readonly state: State,
    private readonly macros: ReadonlyMap<string, InlineMacro>,
  ) {
    this.tail = args.findLastIndex((word) => !isClosing(word)) + 1;
  }

  get isAtMacro(): boolean {
    return this.macros.has(this.args[this.at] ?? "");
  }

  /** Whether the macro that is running is the first on the line. */
  get isFirst(): boolean {
    return this.at === 1;
  }

  get isAtEnd(): boolean {
    return this.at >= this.args.length;
  }

  isBefore(macro: string): boolean {
    return this.args[this.at] === macro;
  }

  startsWith(macro: string): boolean {
    return this.args[0] === macro;
  }

  run(): void {
    for (let word; (word = this.args[this.at]) !== undefined;) {
      if (this.at >= this.tail) this.state.closeWithLine(true);
      this.at++;
      const macro = this.macros.get(word);
      if (macro) macro(this.state, this);
      else this.plain(word);
    }
  }

  /** The next argument, unless it is a macro or punctuation. */
  word(): string | undefined {
    const word = this.args[this.at];
    return word === undefined || this.isAtMacro || isDelimiter(word) ? undefined : this.args[this.at++];
  }

  words(): string[] {
    const words: string[] = [];
    for (let word; (word = this.word()) !== undefined;) words.push(word);
    return words;
  }

  /** All up to the punctuation at the line's end. */
  rest(): string[] {
    return this.args.slice(this.at, (this.at = Math.max(this.at, this.tail)));
  }

  /** The next argument, whatever it is. */
  any(): string | undefined {
    return this.args[this.at] === undefined ? undefined : this.args[this.at++];
  }

  /** Prints the opening brackets that come before a macro's own text. */
  leadIn(): void {
    while (isOpening(this.args[this.at] ?? "")) this.plain(this.args[this.at++]!);
  }

  /** Hands each word up to the next macro to `print`, and prints the punctuation among them. `otherwise` stands for none. */
  each(print: (word: string) => void, otherwise?: () => void): void {
    this.leadIn();
    const first = this.word();
    if (first === undefined) otherwise?.();
    else print(first);
    while (this.at < this.tail && !this.isAtMacro) {
      const word = this.args[this.at++]!;
      if (isDelimiter(word)) this.plain(word);
      else print(word);
    }
  }

  private plain(word: string): void {
    const { words } = this.state;
    if (isOpening(word)) words.opening(word);
    else if (isClosing(word)) words.closing(word);
    else words.add(word);
  }
}
