import type { Engine } from "./engine.js";
import type { Cell } from "./scopes.js";
import type { Token, Tokens } from "./tokens.js";

export interface MacroText {
  /** What must follow the name, before the first argument. */
  prefix: Tokens;
  /** What ends each argument; empty for an undelimited one. */
  delimiters: readonly Tokens[];
  /** Arguments stand in it as `ARGUMENT_SLOT` tokens. */
  body: Tokens;
}

export interface Macro {
  kind: "macro";
  /** A built-in macro holds its source here until it is first used: see `macroText`. */
  text: MacroText | string;
  long: boolean;
  protected: boolean;
  outer?: boolean;
  /** It expands to itself, so to expand it fully is a fault. */
  quark?: boolean;
}

export interface Expandable {
  kind: "expandable";
  name: string;
  /** Reads its arguments, and returns or pushes what it expands to. */
  expand: (engine: Engine, token: Token) => Tokens | void;
  /** `\edef` keeps the result as it is, as for `\the`. */
  final?: boolean;
  /** `\edef` does not expand it. */
  protected?: boolean;
  /** Its part in a conditional, which matters while a branch is skipped. */
  branch?: "if" | "else" | "or" | "fi";
  test?: (engine: Engine) => boolean;
  /** See `Command`. */
  opaque?: boolean;
}

export interface Command {
  kind: "command";
  name: string;
  run: (engine: Engine, token: Token) => void;
  /**
   * It stands in for a macro. One step of expansion gives a second name for it, as for LaTeX's robust commands,
   * so that code can append to it without making a loop.
   */
  opaque?: boolean;
}

export interface Prefixes {
  global: boolean;
  outer?: boolean;
  long: boolean;
  protected: boolean;
}

/** A command that `\global` may precede. */
export interface Assignment {
  kind: "assignment";
  name: string;
  assign: (engine: Engine, prefixes: Prefixes) => void;
}

/** Lengths are in scaled points. Orders count the l's of `fill`. */
export interface Glue {
  width: number;
  stretch: number;
  stretchOrder: number;
  shrink: number;
  shrinkOrder: number;
}

export interface ValueTypes {
  integer: number;
  dimension: number;
  glue: Glue;
  tokens: Tokens;
}

export type ValueType = keyof ValueTypes;

export interface VariableOf<Type extends ValueType> {
  kind: "variable";
  name: string;
  type: Type;
  /** Its glue is in math units. */
  mu?: boolean;
  /** Takes the place of the usual assignment. */
  assign?: (engine: Engine, global: boolean) => void;
  /** Finds the value, reading an index where there is one, as for `\count`. */
  locate: (engine: Engine) => Cell<ValueTypes[Type]>;
}

/** A register, a parameter, a code table or an expression. */
export type Variable = { [Type in ValueType]: VariableOf<Type> }[ValueType];

/** The work of `\chardef` or `\mathchardef`. */
export interface Constant {
  kind: "constant";
  name: "char" | "mathchar";
  value: number;
}

/** A character, or a name that was `\let` to one. */
export interface Character {
  kind: "character";
  token: Token;
}

export type Meaning = Macro | Expandable | Command | Assignment | Variable | Constant | Character;

export function expandable(name: string, expand: Expandable["expand"], flags: Partial<Expandable> = {}): Expandable {
  const { final = false, protected: isProtected = false, branch, test, opaque = false } = flags;
  return { kind: "expandable", name, expand, final, protected: isProtected, branch, test, opaque };
}

export function primitive(name: string, run: Command["run"], opaque = false): Command {
  return { kind: "command", name, run, opaque };
}

export function assignment(name: string, assign: Assignment["assign"]): Assignment {
  return { kind: "assignment", name, assign };
}

export function variable<Type extends ValueType>(
  name: string,
  type: Type,
  locate: VariableOf<Type>["locate"],
): VariableOf<Type> {
  return { kind: "variable", name, type, locate };
}

const NONE: Tokens = [];
const NO_DELIMITERS: Tokens[] = [];

/** A macro without parameters. */
export function constantMacro(body: Tokens): Macro {
  return newMacro({ prefix: NONE, delimiters: NO_DELIMITERS, body }, false, false);
}

/** A macro from its parameter text and body, such as `#1#2{#2}`, in which `@` is a letter. */
export function macroFromSource(source: string, flags: { protected?: boolean; long?: boolean } = {}): Macro {
  return newMacro(source, flags.long ?? source[0] !== "{", flags.protected ?? false);
}

export function rigid(width: number): Glue {
  return { width, stretch: 0, stretchOrder: 0, shrink: 0, shrinkOrder: 0 };
}

export const relax = primitive("relax", () => {});

/** What the expander must know of a meaning, as a number. Those from `EXPANDABLE` on are expandable primitives. */
export const UNDEFINED = 0;
export const INERT = 1;
export const MACRO = 2;
export const EXPANDABLE = 3;
export const IF = 4;
export const ELSE = 5;
export const OR = 6;
export const FI = 7;

const BRANCH_ROLES = { if: IF, else: ELSE, or: OR, fi: FI };

export function roleOf(meaning: Meaning | undefined): number {
  if (meaning === undefined) return UNDEFINED;
  if (meaning.kind === "macro") return MACRO;
  return meaning.kind !== "expandable" ? INERT : meaning.branch ? BRANCH_ROLES[meaning.branch] : EXPANDABLE;
}

/** Every macro is made here, so that all have one shape and calls stay quick. */
export function newMacro(text: MacroText | string, long: boolean, isProtected: boolean, outer = false): Macro {
  return { kind: "macro", text, long, protected: isProtected, outer, quark: false };
}
