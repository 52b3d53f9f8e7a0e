import { nextNonSpaceNonRelax, readGeneralText } from "./arguments.js";
import { showGlue, showScaled, showToken } from "./display.js";
import type { Engine } from "./engine.js";
import { scanDimension, scanGlue } from "./lengths.js";
import { ASSIGNMENT, COMMAND, UNDEFINED, VARIABLE, variable, type ValueType, type Variable } from "./meaning.js";
import { internalQuantity, scanInteger, skipEquals } from "./numbers.js";
import type { Cell } from "./scopes.js";
import { isNamed, stringTokens, type Token, type Tokens } from "./tokens.js";

function scanTokenList(engine: Engine): Tokens {
  const token = nextNonSpaceNonRelax(engine);
  const meaning = engine.meaningOf(token);
  if (meaning?.kind === "variable" && meaning.type === "tokens") return engine.read(engine.locate(meaning));
  engine.input.push(token);
  return readGeneralText(engine);
}

export function assignVariable(engine: Engine, target: Variable, global: boolean): void {
  if (!target.pure) engine.disturb(target);
  if (target.assign) return target.assign(engine, global);
  const cell: Cell<unknown> = target.locate(engine);
  skipEquals(engine);
  const { type } = target;
  if (type === "dimension") engine.set(cell, scanDimension(engine), global);
  else if (type === "integer") engine.set(cell, scanInteger(engine), global);
  else engine.set(cell, type === "tokens" ? scanTokenList(engine) : scanGlue(engine), global);
}

/** What `\the` gives for `token`. */
export function valueTokens(engine: Engine, token: Token): Tokens {
  const role = isNamed(token) ? engine.roleOf(token) : UNDEFINED;
  const meaning = role === VARIABLE ? (engine.meaningOf(token) as Variable) : undefined;
  if (meaning?.type === "tokens") return engine.read(engine.locate(meaning));
  if ((role === COMMAND || role === ASSIGNMENT) && engine.client.fontIdentifier)
    return [engine.client.fontIdentifier(token)];
  const quantity = internalQuantity(engine, token);
  if (!quantity) engine.fail("not-a-value", `${showToken(token)} has no value for \\the`);
  if (quantity.type === "glue") return stringTokens(showGlue(quantity.glue, quantity.mu ? "mu" : "pt"));
  return stringTokens(quantity.type === "integer" ? String(quantity.value) : `${showScaled(quantity.value)}pt`);
}

export const registerTypes = {
  count: "integer",
  dimen: "dimension",
  skip: "glue",
  muskip: "glue",
  toks: "tokens",
} satisfies Record<string, ValueType>;

export type RegisterKind = keyof typeof registerTypes;

const PURE = { pure: true };

/** The register with this number; without one, the primitive that reads the number. */
export function register(kind: RegisterKind, number?: number): Variable {
  const name = `${kind}${number ?? ""}`;
  switch (kind) {
    case "count":
      return variable(name, "integer", (engine) => engine.state.counts.at(number ?? scanInteger(engine)), PURE);
    case "dimen":
      return variable(name, "dimension", (engine) => engine.state.dimensions.at(number ?? scanInteger(engine)), PURE);
    case "skip":
      return variable(name, "glue", (engine) => engine.state.skips.at(number ?? scanInteger(engine)), PURE);
    case "muskip":
      return variable(name, "glue", (engine) => engine.state.mathSkips.at(number ?? scanInteger(engine)), {
        ...PURE,
        mu: true,
      });
    case "toks":
      return variable(name, "tokens", (engine) => engine.state.tokenLists.at(number ?? scanInteger(engine)), PURE);
  }
}
