import type { Engine } from "./engine.js";
import type { Calls } from "./replay/calls.js";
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

export class Macro {
  readonly kind = "macro";
  /** A built-in or saved macro holds its source here until it is first used: see `macroText`. */
  text: MacroText | string | (() => MacroText);
  readonly long: boolean;
  readonly protected: boolean;
  readonly outer: boolean;
  /** It expands to itself, so to expand it fully is a fault. */
  quark = false;
  calls = 0;
  /** For a long body that is often used: the runs between its slots, as they lie on the input stack. */
  runs: Int32Array[] | undefined = undefined;
  /** How often the main loop must still meet it before it looks for a recording. */
  wait = 6;
  recorded: Calls | undefined = undefined;
  /** Stands for its whole definition, once that has been asked for. */
  fingerprint = 0;

  constructor(text: Macro["text"], long: boolean, isProtected: boolean, outer = false) {
    this.text = text;
    this.long = long;
    this.protected = isProtected;
    this.outer = outer;
  }

  with(text: Macro["text"], isProtected = this.protected): Macro {
    return new Macro(text, this.long, isProtected, this.outer);
  }
}

/** What the meanings have in common that run code of ours. */
interface Native {
  name: string;
  /** It reads and changes nothing but the engine's own state. */
  pure: boolean;
}

export interface Expandable extends Native {
  kind: "expandable";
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

export interface Command extends Native {
  kind: "command";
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
export interface Assignment extends Native {
  kind: "assignment";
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

export interface VariableOf<Type extends ValueType> extends Native {
  kind: "variable";
  type: Type;
  /** Its glue is in math units. */
  mu?: boolean;
  /** Takes the place of the usual assignment. */
  assign?: ((engine: Engine, global: boolean) => void) | undefined;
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
  return { kind: "expandable", name, expand, final, protected: isProtected, branch, test, opaque, pure: false };
}

export function primitive(name: string, run: Command["run"], opaque = false): Command {
  return { kind: "command", name, run, opaque, pure: false };
}

export function assignment(name: string, assign: Assignment["assign"]): Assignment {
  return { kind: "assignment", name, assign, pure: false };
}

export function variable<Type extends ValueType>(
  name: string,
  type: Type,
  locate: VariableOf<Type>["locate"],
  { mu = false, assign, pure = false }: Pick<Partial<Variable>, "mu" | "assign" | "pure"> = {},
): VariableOf<Type> {
  return { kind: "variable", name, type, locate, mu, assign, pure };
}

const NONE: Tokens = [];
const NO_DELIMITERS: Tokens[] = [];

export function withoutParameters(body: Tokens): MacroText {
  return { prefix: NONE, delimiters: NO_DELIMITERS, body };
}

/** A macro without parameters. */
export function constantMacro(body: Tokens): Macro {
  return new Macro(withoutParameters(body), false, false);
}

/** A macro from its parameter text and body, such as `#1#2{#2}`, in which `@` is a letter. */
export function macroFromSource(source: string, flags: { protected?: boolean; long?: boolean } = {}): Macro {
  return new Macro(source, flags.long ?? source[0] !== "{", flags.protected ?? false);
}

export function rigid(width: number): Glue {
  return { width, stretch: 0, stretchOrder: 0, shrink: 0, shrinkOrder: 0 };
}

export const relax = primitive("relax", () => {});

/** What the inner loops must know of a meaning, as a number. Those from `MACRO` on can be expanded. */
export const UNASKED = 0;
export const UNDEFINED = 1;
export const CHARACTER = 2;
export const CONSTANT = 3;
export const VARIABLE = 4;
export const ASSIGNMENT = 5;
export const COMMAND = 6;
export const MACRO = 7;
const EXPANDABLE = 8;
export const IF = 9;
export const ELSE = 10;
export const OR = 11;
export const FI = 12;

const BRANCH_ROLES = { if: IF, else: ELSE, or: OR, fi: FI };

export function roleOf(meaning: Meaning | undefined): number {
  switch (meaning?.kind) {
    case undefined:
      return UNDEFINED;
    case "macro":
      return MACRO;
    case "command":
      return COMMAND;
    case "expandable":
      return meaning.branch ? BRANCH_ROLES[meaning.branch] : EXPANDABLE;
    case "character":
      return CHARACTER;
    case "constant":
      return CONSTANT;
    case "variable":
      return VARIABLE;
    case "assignment":
      return ASSIGNMENT;
  }
}
