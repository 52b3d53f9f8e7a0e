/** The quick way to call a macro: its arguments are replaced by its body straight on the input stack. */
import { enlarged, type Input } from "./input.js";
import type { Macro, MacroText } from "./meaning.js";
import { ARGUMENT_SLOT, BEGIN_GROUP, END_GROUP, NOT_EXPANDED, PAR, SPACER, type Tokens } from "./tokens.js";

/** From this length on, a block is copied sooner by the system than by a loop. */
const LONG_BLOCK = 32;
const CALLS_BEFORE_RUNS = 4;

/** The arguments of the macro being called, as they lay on the stack. */
const scratch = { held: new Int32Array(4096) };
/** Where each ends in `held`, after a 0. */
const ends = new Int32Array(20);

/** Where the group starts whose opening brace lies at `top`, or -1 if it is not all there or not plain. */
export function startOfGroup(stack: Int32Array, top: number, floor: number, long: boolean): number {
  for (let depth = 1; top > floor;) {
    const token = stack[--top]!;
    const category = token & 15;
    if (category === BEGIN_GROUP) depth++;
    else if (category === END_GROUP) {
      if (--depth === 0) return top;
    } else if (category === NOT_EXPANDED || (token === PAR && !long)) break;
  }
  return -1;
}

/** Where the first token of `delimiter` lies, or -1. */
function findDelimiter(stack: Int32Array, top: number, floor: number, delimiter: Tokens, long: boolean): number {
  const { length } = delimiter;
  const first = delimiter[0]!;
  while (top > floor) {
    const token = stack[--top]!;
    if (token === first) {
      let matched = 1;
      while (matched < length && top - matched >= floor && stack[top - matched] === delimiter[matched]) matched++;
      if (matched === length) return top;
    }
    const category = token & 15;
    if (category === BEGIN_GROUP) top = startOfGroup(stack, top, floor, long);
    else if (category === END_GROUP || category === NOT_EXPANDED || (token === PAR && !long)) break;
  }
  return -1;
}

/** Copies the arguments to `held`, and gives the top of the stack without them, or -1. */
function holdArguments(input: Input, { prefix, delimiters }: MacroText, long: boolean): number {
  const { stack, floor, cell } = input;
  let { top } = input;
  if (cell !== undefined && cell.braces === 0) return -1;
  for (let index = 0; index < prefix.length; index++) if (top === floor || stack[--top] !== prefix[index]) return -1;
  let { held } = scratch;
  for (let index = 0, size = 0; index < delimiters.length; index++) {
    const delimiter = delimiters[index]!;
    const { length } = delimiter;
    let end = top;
    let start: number;
    if (length === 0) {
      while (end > floor && (stack[end - 1]! & 15) === SPACER) end--;
      if (end === floor) return -1;
      const token = stack[(top = start = end - 1)]!;
      const category = token & 15;
      if (category === BEGIN_GROUP) {
        if ((top = startOfGroup(stack, --end, floor, long)) < 0) return -1;
        start = top + 1;
      } else if (category === END_GROUP || category === NOT_EXPANDED || (token === PAR && !long)) return -1;
    } else {
      if (cell !== undefined && (delimiter[length - 1]! & 15) === BEGIN_GROUP) return -1;
      if ((start = findDelimiter(stack, top, floor, delimiter, long) + 1) === 0) return -1;
      top = start - length;
      const mayBeGroup = end > start && (stack[start]! & 15) === END_GROUP && (stack[end - 1]! & 15) === BEGIN_GROUP;
      if (mayBeGroup && startOfGroup(stack, end - 1, start, true) === start) {
        start++;
        end--;
      }
    }
    if (size + end - start > held.length) held = scratch.held = enlarged(held, 2 * (size + end - start));
    if (end - start > 4 * LONG_BLOCK) {
      held.set(stack.subarray(start, end), size);
      size += end - start;
    } else while (start < end) held[size++] = stack[start++]!;
    ends[index + 1] = size;
  }
  return top;
}

/** Each run but the last is followed by one that holds only a slot. */
function runsOf(body: Tokens): Int32Array[] {
  const reversed = Int32Array.from(body).reverse();
  const runs = [];
  let start = 0;
  for (let index = 0; index < reversed.length; index++) {
    if ((reversed[index]! & 15) !== ARGUMENT_SLOT) continue;
    runs.push(reversed.subarray(start, index), reversed.subarray(index, (start = index + 1)));
  }
  runs.push(reversed.subarray(start));
  return runs;
}

/** `room` is what must still fit after it. */
function pushArgument(input: Input, top: number, slot: number, room: number): number {
  let at = ends[(slot >> 4) - 1]!;
  const end = ends[slot >> 4]!;
  const { held } = scratch;
  const stack = top + end - at + room > input.stack.length ? input.grow(top + end - at + room) : input.stack;
  if (end - at > 4 * LONG_BLOCK) {
    stack.set(held.subarray(at, end), top);
    return top + end - at;
  }
  while (at < end) stack[top++] = held[at++]!;
  return top;
}

function pushRuns(input: Input, top: number, runs: Int32Array[], room: number): number {
  for (let index = 0; ; index += 2) {
    const run = runs[index]!;
    const { stack } = input;
    if (run.length >= LONG_BLOCK) stack.set(run, top);
    else for (let at = 0; at < run.length; at++) stack[top + at] = run[at]!;
    top += run.length;
    if (index + 1 === runs.length) return top;
    top = pushArgument(input, top, runs[index + 1]![0]!, room);
  }
}

/**
 * Gives the number of tokens that were moved. Gives -1 and changes nothing where the call takes more care: the
 * arguments reach into a file, or are faulty.
 */
export function substitute(input: Input, macro: Macro, text: MacroText): number {
  const { body, delimiters } = text;
  const base = delimiters.length + text.prefix.length > 0 ? holdArguments(input, text, macro.long) : input.top;
  if (base < 0) return -1;
  const { length } = body;
  let stack = base + length > input.stack.length ? input.grow(base + length) : input.stack;
  let top = base;
  if (length >= LONG_BLOCK && ++macro.calls > CALLS_BEFORE_RUNS) {
    top = pushRuns(input, top, (macro.runs ??= runsOf(body)), length);
  } else {
    for (let index = length - 1; index >= 0; index--) {
      const token = body[index]!;
      if ((token & 15) !== ARGUMENT_SLOT) stack[top++] = token;
      else {
        top = pushArgument(input, top, token, index);
        stack = input.stack;
      }
    }
  }
  input.top = top;
  return top - base + ends[delimiters.length]!;
}
