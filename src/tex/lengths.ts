/** Reading dimensions and glue, with TeX's own rounding. */
import { characterOf, nextExpandedNonSpace } from "./arguments.js";
import { POINT } from "./display.js";
import type { Engine } from "./engine.js";
import { rigid, type Glue } from "./meaning.js";
import {
  digitValue,
  internalQuantity,
  isKeyLetter,
  scanConstant,
  scanKeyword,
  scanSigns,
  skipOneSpace,
  type Quantity,
} from "./numbers.js";
import { categoryOf, other, SPACER, type Token } from "./tokens.js";

const MAX_DIMENSION = 2 ** 30 - 1;
const FULL_STOP = other(".");
const COMMA = other(",");

/** Points to a unit, as a fraction. The font's units are those of 10-point Computer Modern. */
const UNITS: [name: string, numerator: number, denominator: number][] = [
  ["pt", 1, 1],
  ["em", 655_361, POINT],
  ["ex", 282_168, POINT],
  ["in", 7227, 100],
  ["pc", 12, 1],
  ["cm", 7227, 254],
  ["mm", 7227, 2540],
  ["bp", 7227, 7200],
  ["px", 7227, 7200],
  ["dd", 1238, 1157],
  ["cc", 14_856, 1157],
  ["nd", 685, 642],
  ["nc", 1370, 107],
  ["sp", 1, POINT],
  ["mu", 1, 1],
];

interface Amount {
  value: number;
  order: number;
}

/** The digits after a decimal mark, in 65536ths. */
function scanFraction(engine: Engine): number {
  // Only 17 digits count. They are kept in two numbers, with a 1 before the first.
  let early = 1;
  let late = 1;
  let token = engine.nextExpanded();
  for (let digit = digitValue(token, 10); digit >= 0; digit = digitValue((token = engine.nextExpanded()), 10)) {
    if (early < 1e8) early = 10 * early + digit;
    else if (late < 1e9) late = 10 * late + digit;
  }
  if (categoryOf(characterOf(engine, token)) !== SPACER) engine.input.push(token);
  return (shiftIn(early, shiftIn(late, 0)) + 1) >> 1;
}

function shiftIn(digits: number, sum: number): number {
  for (; digits > 1; digits = (digits / 10) | 0) sum = ((sum + (digits % 10) * 2 * POINT) / 10) | 0;
  return sum;
}

/** A decimal number, in 65536ths. */
export function scanFactor(engine: Engine, first: Token): number {
  if (first === FULL_STOP || first === COMMA) return scanFraction(engine);
  const { value, stop } = scanConstant(engine, first);
  if (stop !== FULL_STOP && stop !== COMMA) return value * POINT;
  engine.input.next();
  return value * POINT + scanFraction(engine);
}

function scanUnit(engine: Engine, factor: number, infinite: boolean): Amount {
  if (infinite && scanKeyword(engine, "fil")) {
    let order = 1;
    while (order < 3 && scanKeyword(engine, "l")) order++;
    return { value: factor, order };
  }
  const token = nextExpandedNonSpace(engine);
  const unit = internalQuantity(engine, token);
  if (unit) return { value: Math.trunc((factor * unit.value) / POINT), order: 0 };
  if (isKeyLetter(token, "p".charCodeAt(0))) {
    const second = engine.nextExpanded();
    if (isKeyLetter(second, "t".charCodeAt(0))) {
      skipOneSpace(engine);
      return { value: factor, order: 0 };
    }
    engine.input.push(second);
  }
  engine.input.push(token);
  return scanNamedUnit(engine, factor);
}

function scanNamedUnit(engine: Engine, factor: number): Amount {
  scanKeyword(engine, "true");
  const named = UNITS.find(([name]) => scanKeyword(engine, name));
  if (!named) engine.fail("missing-unit", "this length has no unit");
  skipOneSpace(engine);
  const [name, numerator, denominator] = named;
  const ofFont = name === "em" || name === "ex" ? engine.ask(name) : undefined;
  return { value: Math.trunc((factor * (ofFont ?? numerator)) / denominator), order: 0 };
}

function finishAmount(
  engine: Engine,
  sign: number,
  token: Token,
  known: Quantity | undefined,
  infinite: boolean,
): Amount {
  if (known && known.type !== "integer") return { value: (sign * known.value) | 0, order: 0 };
  const { value, order } = scanUnit(engine, known ? known.value * POINT : scanFactor(engine, token), infinite);
  return { value: (sign * Math.max(-MAX_DIMENSION, Math.min(value, MAX_DIMENSION))) | 0, order };
}

function scanAmount(engine: Engine, infinite: boolean): Amount {
  const { sign, token } = scanSigns(engine);
  return finishAmount(engine, sign, token, internalQuantity(engine, token), infinite);
}

export function scanDimension(engine: Engine): number {
  return scanAmount(engine, false).value;
}

export function scanGlue(engine: Engine): Glue {
  const { sign, token } = scanSigns(engine);
  const known = internalQuantity(engine, token);
  if (known?.type === "glue") return mapGlue(known.glue, (part) => sign * part);
  const glue = rigid(finishAmount(engine, sign, token, known, false).value);
  if (scanKeyword(engine, "plus")) ({ value: glue.stretch, order: glue.stretchOrder } = scanAmount(engine, true));
  if (scanKeyword(engine, "minus")) ({ value: glue.shrink, order: glue.shrinkOrder } = scanAmount(engine, true));
  return glue;
}

export function mapGlue(glue: Glue, change: (part: number) => number): Glue {
  return { ...glue, width: change(glue.width) | 0, stretch: change(glue.stretch) | 0, shrink: change(glue.shrink) | 0 };
}

export function addGlue(one: Glue, another: Glue): Glue {
  const add = (a: number, aOrder: number, b: number, bOrder: number): [number, number] => {
    if (aOrder === bOrder) return [a + b, aOrder];
    return b === 0 || (aOrder > bOrder && a !== 0) ? [a, aOrder] : [b, bOrder];
  };
  const [stretch, stretchOrder] = add(one.stretch, one.stretchOrder, another.stretch, another.stretchOrder);
  const [shrink, shrinkOrder] = add(one.shrink, one.shrinkOrder, another.shrink, another.shrinkOrder);
  return { width: (one.width + another.width) | 0, stretch, stretchOrder, shrink, shrinkOrder };
}
