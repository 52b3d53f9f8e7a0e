/** Decimal numbers of 16 digits, as l3fp has them. One is a text that `Number` can read, such as `15e-1` or `Infinity`. */
export type Decimal = string;

const DIGITS = 16;
/** Past this exponent a number counts as infinite, or as zero. */
const LARGEST_EXPONENT = 10_000;

interface Parts {
  digits: bigint;
  exponent: number;
}

export type Rounding = "round" | "floor" | "ceil" | "trunc";

function partsOf(value: Decimal): Parts | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = /^(-?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(value) ?? [];
  if (whole === undefined) return undefined;
  return { digits: BigInt(`${sign}0${whole}${fraction}`), exponent: Number(exponent) - fraction.length };
}

function lengthOf(digits: bigint): number {
  return String(digits < 0n ? -digits : digits).length;
}

/** Drops `count` digits. A tie goes to the even neighbour. */
function shortened({ digits, exponent }: Parts, count: number, rounding: Rounding): Parts {
  if (count <= 0) return { digits, exponent };
  const unit = 10n ** BigInt(Math.min(count, lengthOf(digits) + 1));
  const sign = digits < 0n ? -1n : 1n;
  const [kept, rest] = [digits / unit, (digits % unit) * sign];
  const nearerAbove = 2n * rest > unit || (2n * rest === unit && kept % 2n !== 0n);
  const outward = rounding === "round" ? nearerAbove : rest > 0n && rounding === (sign > 0n ? "ceil" : "floor");
  return { digits: outward ? kept + sign : kept, exponent: exponent + count };
}

function decimalOf(exact: Parts): Decimal {
  let { digits, exponent } = shortened(exact, lengthOf(exact.digits) - DIGITS, "round");
  if (digits === 0n || exponent < -LARGEST_EXPONENT) return "0";
  if (exponent > LARGEST_EXPONENT) return digits < 0n ? "-Infinity" : "Infinity";
  for (; digits % 10n === 0n; exponent++) digits /= 10n;
  return `${digits}e${exponent}`;
}

export function decimal(value: string | number): Decimal {
  const parts = partsOf(String(value));
  return parts ? decimalOf(parts) : String(value);
}

function operation(
  exactly: (one: Parts, another: Parts) => Parts | undefined,
  roughly: (one: number, another: number) => number,
): (one: Decimal, another: Decimal) => Decimal {
  return (one, another) => {
    const [left, right] = [partsOf(one), partsOf(another)];
    const result = left && right && exactly(left, right);
    return result ? decimalOf(result) : decimal(roughly(Number(one), Number(another)));
  };
}

export const add = operation(
  (one, another) => {
    const exponent = Math.min(one.exponent, another.exponent);
    const scaled = (parts: Parts): bigint => parts.digits * 10n ** BigInt(parts.exponent - exponent);
    return { digits: scaled(one) + scaled(another), exponent };
  },
  (one, another) => one + another,
);

export const multiply = operation(
  (one, another) => ({ digits: one.digits * another.digits, exponent: one.exponent + another.exponent }),
  (one, another) => one * another,
);

export const divide = operation(
  (one, another) => {
    if (another.digits === 0n) return undefined;
    return { digits: (one.digits * 10n ** 60n) / another.digits, exponent: one.exponent - another.exponent - 60 };
  },
  (one, another) => one / another,
);

export const power = operation(
  (base, exponent) => {
    const times = Number(exponent.digits) * 10 ** exponent.exponent;
    return Number.isInteger(times) && times >= 0 && times <= 1000
      ? { digits: base.digits ** BigInt(times), exponent: base.exponent * times }
      : undefined;
  },
  (base, exponent) => base ** exponent,
);

export function negate(value: Decimal): Decimal {
  return multiply(value, "-1");
}

export function subtract(one: Decimal, another: Decimal): Decimal {
  return add(one, negate(another));
}

/** Below, at or above zero as `one` is to `another`; NaN if they have no order. */
export function compare(one: Decimal, another: Decimal): number {
  return one === another && one !== "NaN" ? 0 : Number(subtract(one, another).replace(/e.*/, ""));
}

export function squareRoot(value: Decimal): Decimal {
  const parts = partsOf(value);
  if (!parts || parts.digits <= 0n) return decimal(Math.sqrt(Number(value)));
  const shift = 60 + (parts.exponent & 1);
  const square = parts.digits * 10n ** BigInt(shift);
  let root = BigInt(Math.round(Math.sqrt(Number(square))));
  for (let step = 0; step < 3; step++) root = (root + square / root) / 2n;
  return decimalOf({ digits: root, exponent: (parts.exponent - shift) / 2 });
}

export function rounded(value: Decimal, places: number, rounding: Rounding): Decimal {
  const parts = partsOf(value);
  return parts && Number.isInteger(places) ? decimalOf(shortened(parts, -places - parts.exponent, rounding)) : value;
}

export function showDecimal(value: Decimal, style: "plain" | "scientific" | "short"): string {
  const parts = partsOf(value);
  if (!parts) return value.toLowerCase().replace("inity", "");
  const sign = parts.digits < 0n ? "-" : "";
  const digits = String(parts.digits).slice(sign.length);
  const point = digits.length + parts.exponent;
  if (style === "scientific") return `${sign}${digits[0]}.${digits.slice(1).padEnd(DIGITS - 1, "0")}e${point - 1}`;
  if (style === "short" && (point > DIGITS || point < -2))
    return `${sign}${digits.replace(/^.(?=.)/, "$&.")}e${point - 1}`;
  if (parts.exponent >= 0) return sign + digits.padEnd(point, "0");
  return sign + (point > 0 ? `${digits.slice(0, point)}.${digits.slice(point)}` : `0.${"0".repeat(-point)}${digits}`);
}
