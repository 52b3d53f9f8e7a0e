/** l3fp's expressions. Functions other than the square root are computed in binary, so their last digit may differ. */
import type { Engine } from "../../../../../tex/engine.js";
import { relates } from "../numbers.js";
import {
  add,
  compare,
  decimal,
  divide,
  multiply,
  negate,
  power,
  rounded,
  squareRoot,
  subtract,
  type Decimal,
} from "./decimal.js";

const CONSTANTS: Record<string, string> = {
  pi: "3.141592653589793",
  deg: "0.0174532925199433",
  inf: "Infinity",
  nan: "NaN",
  true: "1",
  false: "0",
  pt: "1",
  in: "72.27",
  pc: "12",
  cm: "28.45275590551181",
  mm: "2.845275590551181",
  bp: "1.00375",
  dd: "1.07000856496063",
  cc: "12.84010277952756",
  sp: "1.52587890625e-5",
  em: "10.00002",
  ex: "4.30554",
};

const CIRCULAR: Record<string, (angle: number) => number> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  cot: (x) => 1 / Math.tan(x),
  csc: (x) => 1 / Math.sin(x),
  sec: (x) => 1 / Math.cos(x),
};

const INVERSE: Record<string, (value: number, second?: number) => number> = {
  asin: Math.asin,
  acos: Math.acos,
  atan: (y, x = 1) => Math.atan2(y, x),
  acot: (x, y = 1) => Math.atan2(y, x),
  acsc: (x) => Math.asin(1 / x),
  asec: (x) => Math.acos(1 / x),
};

type Combination = (left: Decimal, right: Decimal, operator: string) => Decimal;

const LEXEME = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]+|\*\*|&&|\|\||!?[<=>][<=>?]*|./gis;

function factorial(count: number): Decimal {
  let product = 1n;
  // The result is infinite well before this many factors.
  for (let factor = 2; factor <= Math.min(count, 3300); factor++) product *= BigInt(factor);
  return decimal(String(product));
}

function applied(name: string, values: Decimal[]): Decimal | undefined {
  const [first = "NaN", second] = values;
  const [x = Number.NaN, y] = values.map(Number);
  const inRadians = name.replace(/d$/, "");
  const unit = name === inRadians ? 1 : Math.PI / 180;
  // In degrees, the results at right angles and their like are exact.
  const tidy = (value: number): Decimal => decimal(unit === 1 ? value : Number(value.toFixed(15)).toPrecision(15));
  if (Object.hasOwn(CIRCULAR, inRadians)) return tidy(CIRCULAR[inRadians]!(x * unit));
  if (Object.hasOwn(INVERSE, inRadians)) return tidy(INVERSE[inRadians]!(x, y) / unit);
  switch (name) {
    case "round":
    case "floor":
    case "ceil":
    case "trunc":
      return rounded(first, Number(second ?? 0), name);
    case "max":
    case "min":
      return values.reduce((best, value) => (compare(value, best) > 0 === (name === "max") ? value : best));
    case "abs":
      return first.replace(/^-/, "");
    case "sign":
      return decimal(Math.sign(x));
    case "sqrt":
      return squareRoot(first);
    case "exp":
      return decimal(Math.exp(x));
    case "ln":
      return decimal(Math.log(x));
    case "logb":
      return decimal(Math.floor(Math.log10(Math.abs(x))));
    case "fact":
      return factorial(x);
    default:
      return undefined;
  }
}

class Parser {
  private readonly lexemes: string[];
  private readonly engine: Engine;
  private at = 0;

  constructor(engine: Engine, source: string) {
    this.engine = engine;
    this.lexemes = source.match(LEXEME) ?? [];
    engine.spend(4 * this.lexemes.length);
  }

  whole(): Decimal {
    const value = this.choice();
    return this.at < this.lexemes.length ? this.fail() : value;
  }

  private fail(found = this.lexemes[this.at]): never {
    this.engine.fail(
      "arithmetic",
      found ? `${found} is out of place in this expression` : "this expression ends too soon",
    );
  }

  private take(pattern: RegExp): string | undefined {
    return pattern.test(this.lexemes[this.at] ?? "") ? this.lexemes[this.at++] : undefined;
  }

  private chain(pattern: RegExp, operand: () => Decimal, combine: Combination): Decimal {
    let value = this.engine.nested(operand);
    for (let operator; (operator = this.take(pattern));) value = combine(value, this.engine.nested(operand), operator);
    return value;
  }

  private choice(): Decimal {
    const both = (): Decimal =>
      this.chain(
        /^&&$/,
        () => this.comparison(),
        (left, right) => (left === "0" ? left : right),
      );
    const test = this.chain(/^\|\|$/, both, (left, right) => (left === "0" ? right : left));
    if (!this.take(/^\?$/)) return test;
    const yes = this.engine.nested(() => this.choice());
    const no = this.take(/^:$/) ? this.engine.nested(() => this.choice()) : this.fail();
    return test === "0" ? no : yes;
  }

  private comparison(): Decimal {
    let last = this.sum();
    let all: boolean | undefined;
    for (let relation; (relation = this.take(/^!?[<=>]/));) {
      const next = this.sum();
      all = relates(compare(last, next), relation, 0) && all !== false;
      last = next;
    }
    return all === undefined ? last : decimal(Number(all));
  }

  private sum(): Decimal {
    const product = (): Decimal =>
      this.chain(
        /^[*/]$/,
        () => this.juxtaposed(),
        (left, right, sign) => (sign === "*" ? multiply : divide)(left, right),
      );
    return this.chain(/^[+-]$/, product, (left, right, sign) => (sign === "+" ? add : subtract)(left, right));
  }

  private juxtaposed(): Decimal {
    let value = this.signed();
    while (/^[\w.(]/.test(this.lexemes[this.at] ?? "")) value = multiply(value, this.signed());
    return value;
  }

  private signed(): Decimal {
    return this.engine.nested(() => {
      const sign = this.take(/^[-+!]$/);
      if (sign === "!") return decimal(Number(this.signed() === "0"));
      if (sign) return sign === "-" ? negate(this.signed()) : this.signed();
      const base = this.operand();
      return this.take(/^(\^|\*\*)$/) ? power(base, this.signed()) : base;
    });
  }

  private list(): Decimal[] {
    const values = [this.choice()];
    while (this.take(/^,$/)) values.push(this.choice());
    return this.take(/^\)$/) ? values : this.fail();
  }

  private operand(): Decimal {
    if (this.take(/^\($/)) {
      const values = this.list();
      return values.length === 1 ? values[0]! : this.fail(",");
    }
    const number = this.take(/^\.?\d/);
    if (number) return decimal(number);
    const word = this.take(/^[a-z]/i)?.toLowerCase() ?? this.fail();
    if (Object.hasOwn(CONSTANTS, word)) return decimal(CONSTANTS[word]!);
    return applied(word, this.take(/^\($/) ? this.list() : [this.signed()]) ?? this.fail(word);
  }
}

export function evaluateExpression(engine: Engine, source: string): Decimal {
  return new Parser(engine, source).whole();
}
