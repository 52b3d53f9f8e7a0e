/** e-TeX's `\numexpr` and its relatives. */
import { nextExpandedNonSpace } from "./arguments.js";
import type { Engine } from "./engine.js";
import { addGlue, mapGlue, scanDimension, scanGlue } from "./lengths.js";
import { relax, rigid, type Glue } from "./meaning.js";
import { MAX_INTEGER, scanInteger } from "./numbers.js";
import { isNamed, other } from "./tokens.js";

export type NumericType = "integer" | "dimension" | "glue";

interface Arithmetic<Value> {
  scan(engine: Engine): Value;
  add(one: Value, another: Value, sign: number): Value;
  scale(value: Value, times: number, over: number): Value;
}

const PLUS = other("+");
const MINUS = other("-");
const TIMES = other("*");
const OVER = other("/");
const OPEN = other("(");
const CLOSE = other(")");

/** Rounds half away from zero. A product that is divided at once may be larger than an integer. */
function scaled(value: number, times: number, over: number): number {
  const product = value * times;
  if (over === 1) return product;
  const size = Math.abs(product);
  const divisor = Math.abs(over);
  const rounded =
    size < 2 ** 50
      ? Math.floor((2 * size + divisor) / (2 * divisor))
      : Number((2n * BigInt(Math.abs(value)) * BigInt(Math.abs(times)) + BigInt(divisor)) / BigInt(2 * divisor));
  return product < 0 === over < 0 ? rounded : -rounded;
}

const sum = (one: number, another: number, sign: number): number => one + sign * another;
const INTEGERS: Arithmetic<number> = { scan: (engine) => scanInteger(engine), add: sum, scale: scaled };
const DIMENSIONS: Arithmetic<number> = { scan: (engine) => scanDimension(engine), add: sum, scale: scaled };
const GLUES: Arithmetic<Glue> = {
  scan: (engine) => scanGlue(engine),
  add: (one, another, sign) =>
    addGlue(
      one,
      mapGlue(another, (part) => sign * part),
    ),
  scale: (value, times, over) => mapGlue(value, (part) => scaled(part, times, over)),
};

export function scanExpression(engine: Engine, type: NumericType): Glue {
  return type === "glue" ? scanSum(engine, GLUES, false) : rigid(scanNumberExpression(engine, type));
}

export function scanNumberExpression(engine: Engine, type: "integer" | "dimension"): number {
  const value = scanSum(engine, type === "integer" ? INTEGERS : DIMENSIONS, false);
  if (Math.abs(value) > MAX_INTEGER) engine.fail("arithmetic", "this number is too large");
  return value | 0;
}

function scanSum<Value>(engine: Engine, arithmetic: Arithmetic<Value>, inBrackets: boolean): Value {
  let total: Value | undefined;
  for (let sign = 1; ;) {
    let term = scanOperand(engine, arithmetic);
    let stop = nextExpandedNonSpace(engine);
    while (stop === TIMES || stop === OVER) {
      let times = 1;
      let over = 1;
      if (stop === TIMES) {
        times = scanOperand(engine, INTEGERS);
        stop = nextExpandedNonSpace(engine);
      }
      if (stop === OVER) {
        over = scanOperand(engine, INTEGERS);
        if (over === 0) engine.fail("arithmetic", "this divides by zero");
        stop = nextExpandedNonSpace(engine);
      }
      term = arithmetic.scale(term, times, over);
    }
    total = total === undefined ? term : arithmetic.add(total, term, sign);
    if (stop === PLUS || stop === MINUS) {
      sign = stop === PLUS ? 1 : -1;
      continue;
    }
    if (inBrackets ? stop === CLOSE : isNamed(stop) && engine.currentMeaning(stop) === relax) return total;
    engine.input.push(stop);
    if (inBrackets) engine.fail("arithmetic", "a ) is missing in this expression");
    return total;
  }
}

function scanOperand<Value>(engine: Engine, arithmetic: Arithmetic<Value>): Value {
  const token = nextExpandedNonSpace(engine);
  if (token === OPEN) return engine.nested(() => scanSum(engine, arithmetic, true));
  engine.input.push(token);
  return arithmetic.scan(engine);
}
