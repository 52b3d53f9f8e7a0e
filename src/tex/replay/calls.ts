/**
 * Packages work the same things out again and again: pgf parses each length anew, and siunitx each unit. So a macro that
 * the main loop often meets is recorded, with the tokens that it takes from the input, and replayed while that pays.
 */
import type { Engine } from "../engine.js";
import type { Tap } from "../input.js";
import { MACRO, type Macro } from "../meaning.js";
import { END, isNamed, type Token } from "../tokens.js";
import { Recording, type Trace } from "./recording.js";
import { holds, replay } from "./traces.js";

/** Costs are in calls of a macro. */
const LEAST_COST = 10;
const COST_OF_LOOKING = 2;
const COST_OF_RECORDING = 20;
/** So many recordings may be in vain before a macro is left alone for a while. */
const PATIENCE = 6;
const MOST_TOKENS = 500;
/** For one list of tokens. */
const MOST_TRACES = 12;
/** In reads and writes, over all macros. */
const MOST_KEPT = 3_000_000;

interface Call {
  taken: Token[];
  /** What it left on the input, or `END`. */
  left: Token;
  trace: Trace;
}

const mix = (hash: number, token: Token): number => (Math.imul(hash, 31) + token) & 0x3fffffff;

/** The recorded calls of one macro. */
export class Calls {
  readonly byHash = new Map<number, Call[]>();
  /** How many tokens they took, in rising order. */
  readonly lengths: number[] = [];
  /** The work that replaying has saved, less what it has cost. */
  credit = 0;
  rest = 16;

  /** Counts a recording as lost until it is replayed. */
  charge(macro: Macro, cost: number, times: number): void {
    const price = COST_OF_RECORDING + cost;
    if ((this.credit -= times * price) >= -PATIENCE * price) return;
    macro.wait = this.rest = Math.min(4 * this.rest, 2 ** 24);
    this.credit = 0;
  }

  add(call: Call): void {
    const hash = call.taken.reduce(mix, 0);
    const calls = this.byHash.get(hash);
    if (!calls) this.byHash.set(hash, [call]);
    else if (calls.unshift(call) > MOST_TRACES) calls.pop();
    const { length } = call.taken;
    const at = this.lengths.findIndex((other) => other >= length);
    if (this.lengths[at] !== length) this.lengths.splice(at < 0 ? this.lengths.length : at, 0, length);
  }
}

class CallRecording extends Recording implements Tap {
  private readonly taken: Token[] = [];
  readonly trueFloor: number;
  private readonly macro: Macro;
  private readonly memo: CallMemo;

  constructor(engine: Engine, macro: Macro, memo: CallMemo) {
    super(engine);
    const { input } = engine;
    this.macro = macro;
    this.memo = memo;
    this.trueFloor = input.floor;
    input.floor = input.top;
    input.tap = this;
  }

  more(): void {
    const { input } = this.engine;
    if (input.floor === this.trueFloor || this.taken.length === MOST_TOKENS) this.stop();
    else this.taken.push(input.stack[--input.floor]!);
  }

  pause(): void {
    const { engine } = this;
    const { stack, top, floor } = engine.input;
    if (!this.isBalanced || engine.conditionals.length !== this.conditionals) return;
    // A last command, such as `\ignorespaces`, would look at what follows the call.
    const left = top > floor ? stack[floor]! : END;
    if (left === END || (isNamed(left) && engine.peekRole(left >> 4) < MACRO)) this.end(this.cost >= LEAST_COST, left);
  }

  override stop(): void {
    this.end(false);
  }

  private end(isKept: boolean, left = END): void {
    const { engine, macro, taken } = this;
    engine.input.floor = this.trueFloor;
    engine.input.tap = undefined;
    super.stop();
    const calls = (macro.recorded ??= new Calls());
    calls.charge(macro, this.cost, isKept ? 1 : 4);
    if (!isKept) return;
    const trace = this.traceUpTo(this.extent);
    this.memo.kept += trace.names.length + trace.roles.length + 4 * trace.writes.length + taken.length;
    calls.add({ taken, left, trace });
  }
}

export class CallMemo {
  kept = 0;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Does the work of a macro that the main loop has just read, if it can. If not, it may start to record that. */
  replays(macro: Macro): boolean {
    const { engine } = this;
    macro.wait = 0;
    if (!engine.canReplay) return false;
    if (macro.recorded && this.find(macro.recorded)) return true;
    if (engine.recording === undefined && this.kept < MOST_KEPT)
      engine.recording = new CallRecording(engine, macro, this);
    else if (!macro.recorded) macro.wait = 4;
    else macro.recorded.charge(macro, 0, COST_OF_LOOKING / COST_OF_RECORDING);
    return false;
  }

  private find(calls: Calls): boolean {
    const { engine } = this;
    const { input } = engine;
    const { stack, top } = input;
    const { lengths } = calls;
    const available = top - (input.tap?.trueFloor ?? input.floor);
    for (let index = 0, hashed = 0, hash = 0; index < lengths.length && lengths[index]! <= available; index++) {
      while (hashed < lengths[index]!) hash = mix(hash, stack[top - ++hashed]!);
      const candidates = calls.byHash.get(hash);
      for (let at = 0; candidates !== undefined && at < candidates.length; at++) {
        const { taken, left, trace } = candidates[at]!;
        let same = 0;
        while (same < hashed && taken[same] === stack[top - 1 - same]) same++;
        if (same < hashed || taken.length !== hashed || !holds(engine, trace)) continue;
        while (input.floor > top - hashed) input.tap!.more();
        input.top = top - hashed;
        input.push(left);
        replay(engine, trace);
        calls.credit += trace.cost - COST_OF_LOOKING;
        return true;
      }
    }
    return false;
  }
}
