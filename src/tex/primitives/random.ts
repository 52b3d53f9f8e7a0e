/** pdfTeX's random numbers: a lagged Fibonacci sequence of 28-bit fractions, as METAFONT has. */
import type { Engine } from "../engine.js";
import { primitive } from "../meaning.js";
import { scanInteger } from "../numbers.js";
import { textual } from "./expansion.js";
import { reading } from "./registers.js";

const ONE = 2 ** 28;
const LAG = 55;

class Sequence {
  private readonly values = new Int32Array(LAG);
  private left = 0;

  constructor(readonly seed: number) {
    let [j, k] = [seed, 1];
    while (j >= ONE) j = Math.floor(j / 2);
    for (let index = 0; index < LAG; index++) {
      [j, k] = [k, (j - k) & (ONE - 1)];
      this.values[(index * 21) % LAG] = j;
    }
    for (let round = 0; round < 3; round++) this.refill();
  }

  next(): number {
    if (this.left === 0) this.refill();
    else this.left--;
    return this.values[this.left]!;
  }

  private refill(): void {
    const { values } = this;
    for (let index = 0; index < LAG; index++)
      values[index] = (values[index]! - values[(index + 31) % LAG]!) & (ONE - 1);
    this.left = LAG - 1;
  }
}

const sequences = new WeakMap<Engine, Sequence>();

/** Without a seed of the document's, it is a fixed one, so that a build can be repeated. */
function sequenceOf(engine: Engine): Sequence {
  if (!sequences.has(engine)) sequences.set(engine, new Sequence(1));
  return sequences.get(engine)!;
}

function uniform(engine: Engine, limit: number): number {
  const value = Number((BigInt(Math.abs(limit)) * BigInt(sequenceOf(engine).next()) + BigInt(ONE / 2)) / BigInt(ONE));
  return value === Math.abs(limit) ? 0 : Math.sign(limit) * value;
}

/** By the ratio of uniforms, in 65536ths. */
function normal(engine: Engine): number {
  for (const sequence = sequenceOf(engine); ;) {
    const top = Math.round((112_429 * (sequence.next() - ONE / 2)) / ONE);
    const bottom = sequence.next();
    const value = Math.round((top * ONE) / bottom);
    if (Math.abs(top) < bottom && (value / 65_536) ** 2 <= -4 * Math.log(bottom / ONE)) return value;
  }
}

export const randomPrimitives = [
  primitive("pdfsetrandomseed", (engine) => void sequences.set(engine, new Sequence(Math.abs(scanInteger(engine))))),
  reading("pdfrandomseed", "integer", (engine) => sequenceOf(engine).seed),
  textual("pdfuniformdeviate", (engine) => String(uniform(engine, scanInteger(engine)))),
  textual("pdfnormaldeviate", (engine) => String(normal(engine))),
];
