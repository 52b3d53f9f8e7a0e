import type { Place } from "../host/diagnostics.js";
import type { Tokenizer } from "./tokenizer.js";

/** The part of a conditional that is being read. */
export const TEST = 0;
export const TRUE_PART = 1;
export const ELSE_PART = 2;

/** The conditionals whose `\fi` has not come yet, the innermost last. */
export class OpenConditionals {
  length = 0;
  readonly parts: number[] = [0];
  /** e-TeX's number for each test, negative after `\unless`. */
  readonly types: number[] = [0];
  private readonly files: (Tokenizer | undefined)[] = [undefined];
  readonly lines: number[] = [0];

  /** Gives its index. */
  open(part: number, type: number, file: Tokenizer | undefined): number {
    const index = this.length++;
    this.parts[index] = part;
    this.types[index] = type;
    this.files[index] = file;
    this.lines[index] = file === undefined ? 0 : file.lineNumber;
    return index;
  }

  placeOf(index: number): Place | undefined {
    const file = this.files[index];
    return file && { file: file.file, line: Math.max(1, this.lines[index]!), column: 1 };
  }
}
