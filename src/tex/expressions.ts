/** e-TeX's `\numexpr` and its relatives. Integers and dimensions are computed as rigid glue. */
import { nextExpandedNonSpace } from "./arguments.js";
import type { Engine } from "./engine.js";
import { addGlue, mapGlue, scanDimension, scanGlue } from "./lengths.js";
import { relax, rigid, type Glue } from "./meaning.js";
import { scanInteger } from "./numbers.js";
import { isNamed, other, type Token } from "./tokens.js";

export type NumericType = "integer" | "dimension" | "glue";

const PLUS = other("+");
const MINUS = other("-");
const TIMES = other("*");
const OVER = other("/");
const OPEN = other("(");
const CLOSE = other(")");

export function scanNumeric(engine: Engine, type: NumericType): Glue {
  if (type === "glue") return scanGlue(engine);
  return rigid(type === "integer" ? scanInteger(engine) : scanDimension(engine));
}

export function scanExpression(engine: Engine, type: NumericType): Glue {
  const { value, stop } = scanSum(engine, type);
  if (!isNamed(stop) || engine.currentMeaning(stop) !== relax) engine.input.push(stop);
  return value;
}

function scanSum(engine: Engine, type: NumericType): { value: Glue; stop: Token } {
  let sum = rigid(0);
  for (let sign = 1; ;) {
    const { value, stop } = scanProduct(engine, type);
    sum = addGlue(sum, sign > 0 ? value : mapGlue(value, (part) => -part));
    if (stop !== PLUS && stop !== MINUS) return { value: sum, stop };
    sign = stop === PLUS ? 1 : -1;
  }
}

function scanProduct(engine: Engine, type: NumericType): { value: Glue; stop: Token } {
  let value = scanOperand(engine, type);
  let stop = nextExpandedNonSpace(engine);
  while (stop === TIMES || stop === OVER) {
    // A product that is divided at once may be larger than an integer.
    let times = 1;
    let over = 1;
    if (stop === TIMES) {
      times = scanOperand(engine, "integer").width;
      stop = nextExpandedNonSpace(engine);
    }
    if (stop === OVER) {
      over = scanOperand(engine, "integer").width;
      if (over === 0) engine.fail("arithmetic", "this divides by zero");
      stop = nextExpandedNonSpace(engine);
    }
    value = mapGlue(value, (part) => Math.sign(part * times * over) * Math.round(Math.abs((part * times) / over)));
  }
  return { value, stop };
}

function scanOperand(engine: Engine, type: NumericType): Glue {
  const token = nextExpandedNonSpace(engine);
  if (token !== OPEN) {
    engine.input.push(token);
    return scanNumeric(engine, type);
  }
  const { value, stop } = engine.nested(() => scanSum(engine, type));
  if (stop !== CLOSE) {
    engine.input.push(stop);
    engine.fail("arithmetic", "a ) is missing in this expression");
  }
  return value;
}
