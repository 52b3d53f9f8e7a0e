import type { Engine } from "../../tex/engine.js";
import { constantMacro, macroFromSource, type Meaning } from "../../tex/meaning.js";
import { Cell } from "../../tex/scopes.js";
import { tokenize } from "../../tex/tokenizer.js";
import { controlSequence, stringTokens, type Tokens } from "../../tex/tokens.js";

/** By name: a meaning, a macro's parameters and body, or the number of a `\chardef`. */
export type Definitions = Record<string, Meaning | string | number>;

function meaningOf(definition: Definitions[string]): Meaning {
  if (typeof definition === "number") return { kind: "constant", name: "char", value: definition };
  return typeof definition === "string" ? macroFromSource(definition) : definition;
}

export function defineAll(engine: Engine, definitions: Definitions): void {
  for (const name in definitions) engine.define(name, meaningOf(definitions[name]!));
}

/** For a format's own names, which are global and come before all others. */
export function defineOnFirstUse(engine: Engine, definitions: Definitions): void {
  engine.libraries.push((name) => (Object.hasOwn(definitions, name) ? meaningOf(definitions[name]!) : undefined));
}

export function textMacro(text: string): Meaning {
  return constantMacro(stringTokens(text));
}

export function meaningNamed(engine: Engine, name: string): Meaning | undefined {
  return engine.meaningOf(controlSequence(name));
}

export function alias(engine: Engine, name: string, original: string): void {
  engine.define(name, meaningNamed(engine, original));
}

const tokenized = new Map<string, Tokens>();

/** TeX code of dtxkit's own, tokenized once. */
export function texCode(source: string): Tokens {
  let tokens = tokenized.get(source);
  if (!tokens) tokenized.set(source, (tokens = tokenize(source)));
  return tokens;
}

/** The cell of a count register that is known by name. */
export function counterNamed(engine: Engine, name: string): Cell<number> {
  const meaning = meaningNamed(engine, name);
  return meaning?.kind === "variable" && meaning.type === "integer" ? meaning.locate(engine) : new Cell(0);
}
