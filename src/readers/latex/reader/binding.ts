/** How a class or package is declared. */
import type { Block, Phrasing } from "../../../document/tree.js";
import type { Engine } from "../../../tex/engine.js";
import { expandable, primitive, type Meaning } from "../../../tex/meaning.js";
import { conditional } from "../../../tex/primitives/conditionals.js";
import { Cell } from "../../../tex/scopes.js";
import { stringTokens, type Token, type Tokens } from "../../../tex/tokens.js";
import { words } from "../../../tex/words.js";
import { Argument } from "./argument.js";
import type { LatexReader } from "./reader.js";
import { readValues, signatureOf } from "./signature.js";

/** Makes a command's meaning, given its name. */
export type Definition = (name: string) => Meaning;

export interface Environment {
  begin: Definition;
  end: Definition;
}

/** In `ignored`, `counts` and the other lists, names are separated by white space. */
export interface Declaration {
  /** The packages that it loads first. A class is written `article.cls`. */
  requires?: string[];

  /** Other bindings that are part of this one. */
  parts?: Binding[];
  /** Those of TeX's primitives that the real kernel builds on. */
  primitives?: Record<string, Definition>;
  commands?: Record<string, Definition>;
  environments?: Record<string, Environment>;
  /** Definitions in TeX: see `macro-block.ts`. */
  macros?: string;
  /** Commands that give way to the real file's, like `defaults` and `ignored`. */
  fallbacks?: Record<string, Definition>;
  /** Definitions in TeX of what the real file has too, and does better. */
  defaults?: string;
  /** Those of its commands whose result is only near the real one. Each use is reported. */
  approximate?: string;
  /** Commands that have no bearing on the tree, by signature. */
  ignored?: Record<string, string>;
  /** Commands that print a fixed text. */
  symbols?: Record<string, string>;
  counts?: string;
  lengths?: string;
  /** `\newif`s, without the `if`. They start false. */
  switches?: string;
  /** LaTeX counters; `inner:outer` is reset by `outer`. */
  counters?: string;
  /** Runs last, with the options that the package was given. */
  setup?: (reader: LatexReader, options: string[], overReal: boolean) => void;
}

export type Binding = () => Declaration;

/**
 * What happens when the real file is at hand. "structural": it runs, and the binding lies over it. "driver": it runs, with
 * the entry's back end. "stand-in": it runs, and the binding is not used. "no effect": it is skipped.
 */
export type BindingKind = "structural" | "driver" | "stand-in" | "no effect";

export type FindBinding = (file: string) => BindingEntry | undefined;

export interface BindingEntry {
  files: string;
  kind: BindingKind;
  binding: Binding;
  backEnd?: Binding;
  /** A tree's file needs other programs or engines, or has nothing to add, so it is not run. */
  alone?: boolean;
  /** Loading it is no reason to start the real kernel. */
  onlyWhenNeeded?: boolean;
  /** On the real kernel it is there only if its file is, since authors ask before they load it. */
  isOptional?: boolean;
}

/** A document uses few of the bindings, so each is worked out when it is first needed. */
export function binding(declare: () => Declaration): Binding {
  let declaration: Declaration | undefined;
  return () => (declaration ??= declare());
}

/** For TeX code in a template literal. */
export const tex = String.raw;

type ValueOf<Word extends string> = Word extends `!${infer Rest}`
  ? ValueOf<Rest>
  : Word extends "s" | `t${string}`
    ? boolean
    : Word extends "o" | "g" | `d${string}`
      ? Argument | undefined
      : Argument;

/** The handler's arguments for a signature such as `"s o m"`. */
export type ValuesOf<Signature extends string> = Signature extends ""
  ? []
  : Signature extends `${infer Word} ${infer Rest}`
    ? [ValueOf<Word>, ...ValuesOf<Rest>]
    : [ValueOf<Signature>];

type Handler<Signature extends string, Result> = (reader: LatexReader, ...values: ValuesOf<Signature>) => Result;

export function readerOf(engine: Engine): LatexReader {
  return engine.undisturbedClient as LatexReader;
}

/** In steps of expansion. */
const COMMAND_COST = 6;

function call<Signature extends string, Result>(
  engine: Engine,
  token: Token,
  signature: Signature,
  handler: Handler<Signature, Result>,
): Result {
  const reader = readerOf(engine);
  engine.spend(COMMAND_COST);
  const values = signature === "" ? [] : readValues(engine, signatureOf(engine, signature), token);
  const wrapped = values.map((value) => (typeof value === "object" ? new Argument(reader, value) : value));
  return handler(reader, ...(wrapped as ValuesOf<Signature>));
}

/** For the commands whose arguments are all mandatory, how many there are. */
export const plainArguments = new WeakMap<Meaning, number>();

/** A command. The nodes that it returns are added to the paragraph. */
export function command<const Signature extends string>(
  signature: Signature,
  handler: Handler<Signature, Phrasing | Phrasing[] | void>,
): Definition {
  const run = (engine: Engine, token: Token): void => {
    const result = call(engine, token, signature, handler);
    if (!result) return;
    for (const node of Array.isArray(result) ? result : [result]) readerOf(engine).builder.inline(node);
  };
  return (name) => {
    const meaning = primitive(name, run, true);
    if (/^m( m)*$/.test(signature)) plainArguments.set(meaning, (signature.length + 1) / 2);
    return meaning;
  };
}

/** A command that reads its arguments and does nothing, even where the real file defines it. */
export function ignore(signature: string): Definition {
  const definition = command(signature, () => {});
  return /^[m ]*$/.test(signature) ? purely(definition) : definition;
}

/**
 * Lets the engine record and replay what a command does. It must then touch the reader's state only through the engine's
 * `read`, `set` and `ask`, or call `engine.disturb` first.
 */
export function purely(definition: Definition): Definition {
  return (name) => Object.assign(definition(name), { pure: true });
}

/** A command that a recording can go past, where `isDone` has done all that `handler` would. */
export function pureIf(isDone: (reader: LatexReader) => boolean, handler: (reader: LatexReader) => void): Definition {
  return purely(
    command("", (reader) => {
      if (reader.engine.recording !== undefined && isDone(reader)) return;
      reader.engine.disturb();
      handler(reader);
    }),
  );
}

/** A command that expands: to tokens, or to the characters of a string. If `final`, `\edef` leaves the result alone. */
export function expansion<const Signature extends string>(
  signature: Signature,
  handler: Handler<Signature, Tokens | string | void>,
  flags: { final?: boolean; protected?: boolean } = {},
): Definition {
  return (name) =>
    expandable(
      name,
      (engine, token) => {
        const result = call(engine, token, signature, handler);
        return typeof result === "string" ? stringTokens(result) : result;
      },
      flags,
    );
}

/** A test that two branches follow, as in `\@ifundefined{name}{yes}{no}`. */
export function choice<const Signature extends string>(
  signature: Signature,
  test: Handler<Signature, boolean>,
): Definition {
  return (name) =>
    expandable(name, (engine, token) => {
      const holds = call(engine, token, signature, test);
      return readValues(engine, signatureOf(engine, "m m"), token)[holds ? 0 : 1] as Tokens;
    });
}

/** A test that `\else` and `\fi` follow. */
export function ifTest(test: (reader: LatexReader) => boolean): Definition {
  return (name) => conditional(name, (engine) => test(readerOf(engine)));
}

export function environment<const Signature extends string>(
  signature: Signature,
  begin: Handler<Signature, void>,
  end: (reader: LatexReader) => void = () => {},
): Environment {
  return { begin: command(signature, begin), end: command("", end) };
}

/** An environment whose body becomes one block. `begin` returns the function that makes it. */
export function blockEnvironment<const Signature extends string>(
  signature: Signature,
  begin: Handler<Signature, (blocks: Block[]) => Block>,
): Environment {
  const kind = `block ${blockKinds++}`;
  return environment(
    signature,
    (reader, ...values) => {
      reader.builder.endParagraph();
      reader.engine.set(reader.builder.alignment, undefined);
      reader.builder.openBlock(kind, begin(reader, ...values));
    },
    (reader) => reader.builder.close(kind),
  );
}

let blockKinds = 0;

/** State that a binding keeps for each document. */
export function perDocument<State>(create: () => State): (reader: LatexReader) => State {
  const stateOf = unobserved(create);
  return (reader) => {
    reader.dependsOn?.(stateOf, stateOf);
    return stateOf(reader);
  };
}

/** The same, for state on which no kept picture depends, or whose users call `dependsOn` for a part of it. */
export function unobserved<State>(create: () => State): (reader: LatexReader) => State {
  const states = new WeakMap<LatexReader, State>();
  return (reader) => {
    if (!states.has(reader)) states.set(reader, create());
    return states.get(reader)!;
  };
}

/** State that groups restore. Change it with `reader.engine.set`. */
export function scoped<State>(initial: State): (reader: LatexReader) => Cell<State> {
  return perDocument(() => new Cell(initial));
}

export { words };

/** The same definition under several names. */
export function each<Item>(names: string, make: (name: string) => Item): Record<string, Item> {
  return Object.fromEntries(words(names).map((name) => [name, make(name)]));
}
