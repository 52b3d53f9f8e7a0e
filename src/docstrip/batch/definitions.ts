import { expandFully, readArgument } from "../../tex/arguments.js";
import type { Engine } from "../../tex/engine.js";
import { constantMacro, macroFromSource, type Meaning } from "../../tex/meaning.js";
import { writtenText } from "../../tex/primitives/files.js";
import { controlSequence, stringTokens, type Tokens } from "../../tex/tokens.js";

/** By name: a meaning, a macro's parameters and body, or the number of a `\chardef`. */
export type Definitions = Record<string, Meaning | string | number>;

export function defineAll(engine: Engine, definitions: Definitions): void {
  for (const name in definitions) {
    const value = definitions[name];
    if (typeof value === "number") engine.define(name, { kind: "constant", name: "char", value });
    else engine.define(name, typeof value === "string" ? macroFromSource(value) : value);
  }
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

/** What `\write` makes of the tokens. */
export function textOf(engine: Engine, tokens: Tokens): string {
  return writtenText(engine, expandFully(engine, tokens));
}

export function textNamed(engine: Engine, name: string): string {
  return textOf(engine, [controlSequence(name)]);
}

export function readText(engine: Engine): string {
  return textOf(engine, readArgument(engine));
}

export function words(list: string): string[] {
  return list.split(/\s+/);
}
