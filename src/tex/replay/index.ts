import type { Engine } from "../engine.js";
import { MACRO, type Expandable, type Macro } from "../meaning.js";
import { NAMED, type Token } from "../tokens.js";
import { CallMemo } from "./calls.js";
import { SavedPreamble } from "./preamble.js";

/** Spares the engine work that it has done before: in a preamble that of earlier runs, and then the calls that repeat. */
export class Replayer {
  private readonly engine: Engine;
  private readonly memo: CallMemo;
  private preamble: SavedPreamble | undefined;

  /** `key` names the preamble's entry in the cache. */
  constructor(engine: Engine, key: string) {
    this.engine = engine;
    this.memo = new CallMemo(engine);
    this.preamble = new SavedPreamble(engine, key);
  }

  endPreamble(): void {
    this.preamble?.save();
    this.preamble = undefined;
  }

  /** As `Engine.nextExpanded`, for the main loop. */
  nextStatement(): Token {
    const { engine, memo } = this;
    const { input, names } = engine;
    this.preamble?.advance();
    for (;;) {
      if (input.tap !== undefined && input.top <= input.floor + 1) engine.recording!.pause();
      input.suppressed = false;
      const token = input.next();
      if ((token & 15) !== NAMED || input.suppressed) return token;
      const role = engine.roleOf(token);
      if (role < MACRO) return token;
      const meaning = names.meanings[token >> 4];
      if (role !== MACRO) {
        engine.expandPrimitive(token, meaning as Expandable);
        this.preamble?.advance();
      } else if (this.preamble !== undefined || --(meaning as Macro).wait >= 0 || !memo.replays(meaning as Macro))
        engine.call(token, meaning as Macro);
    }
  }
}
