import { nextExpandedNonSpace, readDefinable } from "../arguments.js";
import { showToken } from "../display.js";
import type { Engine } from "../engine.js";
import { scanExpression, scanNumeric, type NumericType } from "../expressions.js";
import { addGlue, mapGlue } from "../lengths.js";
import { assignment, relax, rigid, variable, type Assignment, type Glue, type Variable } from "../meaning.js";
import { scanCharacterCode, scanInteger, scanKeyword, skipEquals } from "../numbers.js";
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

function arithmetic(name: string, apply: (engine: Engine, value: () => Glue, type: NumericType) => Glue): Assignment {
  return assignment(name, (engine: Engine, { global }) => {
    const token = nextExpandedNonSpace(engine);
    const target = engine.meaningOf(token);
    if (target?.kind !== "variable" || target.type === "tokens") {
      engine.fail("not-a-register", `\\${name} cannot change ${showToken(token)}`);
    }
    const compute = (value: () => Glue): Glue => {
      scanKeyword(engine, "by");
      return apply(engine, value, target.type);
    };
    if (target.type === "glue") {
      const cell = target.locate(engine);
      engine.set(
        cell,
        compute(() => cell.value),
        global,
      );
    } else {
      const cell = target.locate(engine);
      engine.set(cell, compute(() => rigid(cell.value)).width, global);
    }
  });
}

/** A value that is computed each time. Assigning to it changes nothing. */
export function reading(name: string, type: "integer" | "dimension", read: (engine: Engine) => number): Variable {
  return variable(name, type, (engine) => new Cell(read(engine))) as Variable;
}

function codeTable(name: string, initial: number): Variable {
  return variable(name, "integer", (engine) => engine.state.cell(`${name} ${scanCharacterCode(engine)}`, initial));
}

export const registerPrimitives = [
  ...registerKinds.map((kind) => register(kind)),
  ...registerKinds.map(registerDefiner),
  arithmetic("advance", (engine, value, type) => addGlue(scanNumeric(engine, type), value())),
  arithmetic("multiply", (engine, value) => {
    const factor = scanInteger(engine);
    return mapGlue(value(), (part) => part * factor);
  }),
  arithmetic("divide", (engine, value) => {
    const divisor = scanInteger(engine);
    if (divisor === 0) engine.fail("arithmetic", "this divides by zero");
    return mapGlue(value(), (part) => part / divisor);
  }),
  variable("catcode", "integer", (engine) => engine.state.categories.at(scanCharacterCode(engine))),
  variable("lccode", "integer", (engine) => engine.state.lowerCase.at(scanCharacterCode(engine))),
  variable("uccode", "integer", (engine) => engine.state.upperCase.at(scanCharacterCode(engine))),
  codeTable("sfcode", 1000),
  codeTable("mathcode", 0),
  codeTable("delcode", -1),
  reading("numexpr", "integer", (engine) => scanExpression(engine, "integer").width),
  reading("dimexpr", "dimension", (engine) => scanExpression(engine, "dimension").width),
  variable("glueexpr", "glue", (engine) => new Cell(scanExpression(engine, "glue"))),
  variable("muexpr", "glue", (engine) => new Cell(scanExpression(engine, "glue"))),
  reading("inputlineno", "integer", (engine) => engine.place.line),
  reading("currentgrouplevel", "integer", (engine) => engine.scopes.depth),
  reading("currentiflevel", "integer", (engine) => engine.conditionals.length),
  reading("eTeXversion", "integer", () => 2),
  reading("pdftexversion", "integer", () => 140),
  reading("pdfshellescape", "integer", () => 0),
];
