import { nextExpandedNonSpace, readDefinable } from "../arguments.js";
import { showToken } from "../display.js";
import type { Engine } from "../engine.js";
import { scanExpression, scanNumberExpression, type NumericType } from "../expressions.js";
import { addGlue, mapGlue, scanDimension, scanGlue } from "../lengths.js";
import { assignment, relax, variable, type Assignment, type Glue, type Variable } from "../meaning.js";
import { scanCharacterCode, scanInteger, scanKeyword, skipEquals } from "../numbers.js";
import { ELSE_PART, TEST } from "../open-conditionals.js";
import { Cell } from "../scopes.js";
import { register, registerTypes, type RegisterKind } from "../variables.js";

const registerKinds = Object.keys(registerTypes) as RegisterKind[];

function registerDefiner(kind: RegisterKind): Assignment {
  return assignment(`${kind}def`, (engine, { global }) => {
    const target = readDefinable(engine);
    engine.define(target, relax, global);
    skipEquals(engine);
    engine.define(target, register(kind, scanInteger(engine)), global);
  });
}

/** `change` makes the new value from the old. `changeGlue` reads its own operand, if that is no integer. */
function arithmetic(
  name: string,
  scan: (engine: Engine, type: NumericType) => number,
  change: (value: number, operand: number) => number,
  changeGlue?: (engine: Engine, cell: Cell<Glue>) => Glue,
): Assignment {
  return assignment(name, (engine: Engine, { global }) => {
    const token = nextExpandedNonSpace(engine);
    const target = engine.meaningOf(token);
    if (target?.kind !== "variable" || target.type === "tokens") {
      engine.fail("not-a-register", `\\${name} cannot change ${showToken(token)}`);
    }
    if (target.type === "glue") {
      const cell = engine.locate(target);
      engine.read(cell);
      scanKeyword(engine, "by");
      if (changeGlue) return engine.set(cell, changeGlue(engine, cell), global);
      const operand = scan(engine, target.type);
      return engine.set(
        cell,
        mapGlue(cell.value, (part) => change(part, operand)),
        global,
      );
    }
    const cell = engine.locate(target);
    engine.read(cell);
    scanKeyword(engine, "by");
    const operand = scan(engine, target.type);
    engine.set(cell, change(cell.value, operand) | 0, global);
  });
}

function scanDivisor(engine: Engine): number {
  return scanInteger(engine) || engine.fail("arithmetic", "this divides by zero");
}

/** A value that is computed each time. Assigning to it changes nothing. */
export function reading(name: string, type: "integer" | "dimension", read: (engine: Engine) => number): Variable {
  return variable(name, type, (engine) => new Cell(read(engine))) as Variable;
}

function glueReading(name: string, mu: boolean, read: (engine: Engine) => Glue): Variable {
  return variable(name, "glue", (engine) => new Cell(read(engine)), { mu });
}

/** `\parshape` and the lists of penalties. An assignment gives a count, and then that many entries. */
function numberList(
  name: string,
  scanEntry: (engine: Engine) => number[],
  read: (engine: Engine, list: number[]) => number,
): Variable {
  const list = (engine: Engine): Cell<number[]> => engine.state.cell<number[]>(name, []);
  return {
    ...reading(name, "integer", (engine) => read(engine, list(engine).value)),
    assign(engine, global) {
      skipEquals(engine);
      const entries: number[] = [];
      for (let count = scanInteger(engine); count > 0; count--) entries.push(...scanEntry(engine));
      engine.set(list(engine), entries, global);
    },
  };
}

function penalties(name: string): Variable {
  return numberList(
    name,
    (engine) => [scanInteger(engine)],
    (engine, list) => {
      const index = scanInteger(engine);
      return index === 0 ? list.length : (list[Math.min(index, list.length) - 1] ?? 0);
    },
  );
}

/** `place` gives the index in the shape's list of indents and lengths. */
function shapeReading(name: string, place: (number: number) => number): Variable {
  return reading(name, "dimension", (engine) => {
    const index = place(scanInteger(engine));
    const shape = engine.state.cell<number[]>("parshape", []).value;
    return shape[Math.min(index, shape.length - 2 + (index & 1))] ?? 0;
  });
}

export const registerPrimitives = [
  ...registerKinds.map((kind) => register(kind)),
  ...registerKinds.map(registerDefiner),
  arithmetic(
    "advance",
    (engine, type) => (type === "integer" ? scanInteger(engine) : scanDimension(engine)),
    (value, operand) => value + operand,
    (engine, cell) => addGlue(scanGlue(engine), cell.value),
  ),
  arithmetic("multiply", scanInteger, (value, factor) => value * factor),
  arithmetic("divide", scanDivisor, (value, divisor) => value / divisor),
  variable("catcode", "integer", (engine) => engine.state.categories.at(scanCharacterCode(engine))),
  variable("lccode", "integer", (engine) => engine.state.lowerCase.at(scanCharacterCode(engine))),
  variable("uccode", "integer", (engine) => engine.state.upperCase.at(scanCharacterCode(engine))),
  variable("sfcode", "integer", (engine) => engine.state.spaceFactors.at(scanCharacterCode(engine))),
  variable("mathcode", "integer", (engine) => engine.state.mathCodes.at(scanCharacterCode(engine))),
  variable("delcode", "integer", (engine) => engine.state.delimiterCodes.at(scanCharacterCode(engine))),
  reading("numexpr", "integer", (engine) => scanNumberExpression(engine, "integer")),
  reading("dimexpr", "dimension", (engine) => scanNumberExpression(engine, "dimension")),
  glueReading("glueexpr", false, (engine) => scanExpression(engine, "glue")),
  glueReading("muexpr", true, (engine) => scanExpression(engine, "glue")),
  glueReading("mutoglue", false, scanGlue),
  glueReading("gluetomu", true, scanGlue),
  reading("gluestretch", "dimension", (engine) => scanGlue(engine).stretch),
  reading("glueshrink", "dimension", (engine) => scanGlue(engine).shrink),
  reading("gluestretchorder", "integer", (engine) => scanGlue(engine).stretchOrder),
  reading("glueshrinkorder", "integer", (engine) => scanGlue(engine).shrinkOrder),
  numberList(
    "parshape",
    (engine) => [scanDimension(engine), scanDimension(engine)],
    (_, list) => list.length / 2,
  ),
  shapeReading("parshapeindent", (line) => 2 * line - 2),
  shapeReading("parshapelength", (line) => 2 * line - 1),
  shapeReading("parshapedimen", (index) => index - 1),
  ...["interline", "club", "widow", "displaywidow"].map((kind) => penalties(`${kind}penalties`)),
  reading("currentgrouptype", "integer", (engine) => engine.scopes.groups.at(-1)?.type ?? 0),
  reading("currentiftype", "integer", ({ conditionals }) => conditionals.types[conditionals.length - 1] ?? 0),
  reading("currentifbranch", "integer", ({ conditionals }) => {
    const part = conditionals.parts[conditionals.length - 1] ?? TEST;
    return part === TEST ? 0 : part === ELSE_PART ? -1 : 1;
  }),
  reading("inputlineno", "integer", (engine) => engine.input.file?.lineNumber ?? 0),
  reading("currentgrouplevel", "integer", (engine) => engine.scopes.depth),
  reading("currentiflevel", "integer", (engine) => engine.conditionals.length),
  reading("eTeXversion", "integer", () => 2),
  reading("pdftexversion", "integer", () => 140),
  reading("pdfshellescape", "integer", () => 0),
];
