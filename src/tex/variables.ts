import { nextNonSpaceNonRelax, readGeneralText } from "./arguments.js";
import { showGlue, showScaled, showToken } from "./display.js";
import type { Engine } from "./engine.js";
import { scanDimension, scanGlue } from "./lengths.js";
import { variable, type ValueType, type Variable } from "./meaning.js";
import { internalQuantity, scanInteger, skipEquals } from "./numbers.js";
import { stringTokens, type Token, type Tokens } from "./tokens.js";

function scanTokenList(engine: Engine): Tokens {
  const token = nextNonSpaceNonRelax(engine);
  const meaning = engine.meaningOf(token);
  if (meaning?.kind === "variable" && meaning.type === "tokens") return meaning.locate(engine).value;
  engine.input.push(token);
  return readGeneralText(engine);
}

export function assignVariable(engine: Engine, target: Variable, global: boolean): void {
  if (target.assign) return target.assign(engine, global);
  const afterEquals = <Value>(scan: (engine: Engine) => Value): Value => {
    skipEquals(engine);
    return scan(engine);
  };
  if (target.type === "tokens") return engine.set(target.locate(engine), afterEquals(scanTokenList), global);
  if (target.type === "glue") return engine.set(target.locate(engine), afterEquals(scanGlue), global);
  engine.set(target.locate(engine), afterEquals(target.type === "integer" ? scanInteger : scanDimension), global);
}

/** What `\the` gives for `token`. */
export function valueTokens(engine: Engine, token: Token): Tokens {
  const meaning = engine.meaningOf(token);
  if (meaning?.kind === "variable" && meaning.type === "tokens") return meaning.locate(engine).value;
  if ((meaning?.kind === "command" || meaning?.kind === "assignment") && engine.client.fontIdentifier)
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

/** The register with this number; without one, the primitive that reads the number. */
export function register(kind: RegisterKind, number?: number): Variable {
  const name = `${kind}${number ?? ""}`;
  const index = (engine: Engine): number => number ?? scanInteger(engine);
  switch (kind) {
    case "count":
      return variable(name, "integer", (engine) => engine.state.counts.at(index(engine)));
    case "dimen":
      return variable(name, "dimension", (engine) => engine.state.dimensions.at(index(engine)));
    case "skip":
      return variable(name, "glue", (engine) => engine.state.skips.at(index(engine)));
    case "muskip":
      return { ...variable(name, "glue", (engine) => engine.state.mathSkips.at(index(engine))), mu: true };
    case "toks":
      return variable(name, "tokens", (engine) => engine.state.tokenLists.at(index(engine)));
  }
}
