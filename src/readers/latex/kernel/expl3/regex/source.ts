/** The text of a pattern or of a replacement, as it is read. Spaces count only when escaped. */
import { showToken } from "../../../../../tex/display.js";
import type { Engine } from "../../../../../tex/engine.js";
import { controlSequence, type Tokens } from "../../../../../tex/tokens.js";
import { valueOf } from "../values.js";

/** Each letter stands at the code of its category. */
export const CATEGORY_LETTERS = "CBEMT?PUD?SLOA";
const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

export class Source {
  readonly engine: Engine;
  private readonly text: string;
  private at = 0;

  constructor(engine: Engine, tokens: Tokens) {
    this.engine = engine;
    this.text = tokens
      .map((token) => showToken(token))
      .join("")
      .replace(/(\\.)| /gs, "$1");
  }

  get ended(): boolean {
    return this.at >= this.text.length;
  }

  /** `pattern` is sticky. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text) ?? undefined;
    this.at += match?.[0].length ?? 0;
    return match;
  }

  /** The code of the next character, which may be written with an escape. */
  character(): number {
    const [, braced, bare] = this.take(/\\x(?:\{([\da-f]{1,5})\}|([\da-f]{1,2}))/iy) ?? [];
    if (braced ?? bare) return Number.parseInt(braced ?? bare!, 16);
    const [, escape, character] = this.take(/(\\?)(.)/suy) ?? this.fail("ends too soon");
    return (escape ? CONTROLS[character!] : undefined) ?? character!.codePointAt(0)!;
  }

  variable(name: string): Tokens {
    return valueOf(this.engine, [controlSequence(name)]);
  }

  fail(fault: string): never {
    this.engine.fail("bad-pattern", `the regular expression ${this.text} ${fault}`);
  }
}
