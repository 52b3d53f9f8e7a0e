/** The table of expl3's functions. A function reads the arguments that its name's signature lists. */
import { readArgument } from "../../../../tex/arguments.js";
import type { Engine } from "../../../../tex/engine.js";
import { compileBody, compileMacro, pushBody } from "../../../../tex/macros.js";
import { constantMacro, expandable, Macro, primitive, type Meaning } from "../../../../tex/meaning.js";
import {
  BEGIN_GROUP,
  categoryOf,
  controlSequence,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { words } from "../../reader/binding.js";
import { explTokens } from "./syntax.js";
import { store } from "./values.js";

export type Handler<Result> = (engine: Engine, ...values: Tokens[]) => Result;
type Output = Tokens | string | number | void;
type Maker = (engine: Engine) => Meaning | undefined;

const TRUE = "c_true_bool";
const FALSE = "c_false_bool";

export function splitName(name: string): [stem: string, signature: string] {
  const colon = name.indexOf(":");
  return colon < 0 ? [name, ""] : [name.slice(0, colon), name.slice(colon + 1)];
}

export function conditionalName(name: string, form: string): string {
  return form === "p" ? name.replace(":", "_p:") : name + form;
}

function readAll(engine: Engine, count: number, owner: Token): Tokens[] {
  const values: Tokens[] = [];
  while (values.length < count) values.push(readArgument(engine, owner));
  return values;
}

function asTokens(output: Output): Tokens | void {
  return typeof output === "string" || typeof output === "number" ? stringTokens(String(output)) : output;
}

const templates = new Map<string, Tokens>();

/** Has expl3 code read next, with `values` for its `#1`, `#2` and so on. */
export function pushCode(engine: Engine, template: string, ...values: Tokens[]): void {
  if (!templates.has(template)) templates.set(template, compileBody(explTokens(template), 9));
  pushBody(engine, templates.get(template)!, values);
}

/** Wherever it takes `names`, they are separated by white space. */
export class Library {
  readonly makers = new Map<string, Maker>();
  /** By the part of a name before its colon. */
  readonly signatures = new Map<string, string[]>();

  define(names: string, make: (engine: Engine, name: string) => Meaning | undefined): void {
    for (const name of words(names)) {
      const [stem, signature] = splitName(name);
      this.makers.set(name, (engine) => make(engine, name));
      this.signatures.set(stem, [...(this.signatures.get(stem) ?? []), signature]);
    }
  }

  /** An expandable function. */
  expands(names: string, handler: Handler<Output>, final = false): void {
    this.define(names, (_, name) => {
      const count = splitName(name)[1].length;
      return expandable(name, (engine, token) => asTokens(handler(engine, ...readAll(engine, count, token))), {
        final,
      });
    });
  }

  /** An expandable function whose result stands as if in `\exp_not:n`. */
  yields(names: string, handler: Handler<Output>): void {
    this.expands(names, handler, true);
  }

  /** A protected function. The tokens that it returns are read next. */
  does(names: string, handler: Handler<Tokens | void>): void {
    this.define(names, (_, name) => {
      const count = splitName(name)[1].length;
      return primitive(name, (engine, token) =>
        engine.input.pushAll(handler(engine, ...readAll(engine, count, token)) ?? []),
      );
    });
  }

  ignores(names: string): void {
    this.does(names, () => {});
  }

  /** Calls `define` for a local function such as `tl_set:Nn`, and for its global twin. */
  scoped(names: string, define: (name: string, global: boolean) => void): void {
    for (const name of words(names)) {
      define(name, false);
      define(name.replace("_", "_g"), true);
    }
  }

  /** A function, with its global twin, that stores what `handler` gives in its first argument. */
  assigns(names: string, handler: Handler<Tokens>): void {
    this.scoped(names, (name, global) =>
      this.does(name, (engine, ...values) => store(engine, values[0]!, handler(engine, ...values), global)),
    );
  }

  /** A conditional with its `T`, `F` and `TF` forms, and with a predicate if it is expandable. */
  tests(names: string, test: Handler<boolean>, isProtected = false): void {
    for (const name of words(names)) {
      const count = splitName(name)[1].length;
      for (const form of ["T", "F", "TF"]) {
        const choose: Handler<Tokens | void> = (engine, ...values) => {
          const branch = form.indexOf(test(engine, ...values.slice(0, count)) ? "T" : "F");
          return branch < 0 ? undefined : values[count + branch];
        };
        if (isProtected) this.does(name + form, choose);
        else this.expands(name + form, choose);
      }
      if (isProtected) continue;
      this.expands(conditionalName(name, "p"), (engine, ...values) => [
        controlSequence(test(engine, ...values) ? TRUE : FALSE),
      ]);
    }
  }

  /** A function such as `\str_case:nn`, whose `T` and `F` branches follow the case that `find` gives. */
  cases(names: string, find: Handler<Tokens | undefined>): void {
    for (const name of words(names)) {
      const count = splitName(name)[1].length;
      for (const form of ["", "T", "F", "TF"]) {
        this.expands(name + form, (engine, ...values) => {
          const found = find(engine, ...values.slice(0, count));
          const branch = form.indexOf(found ? "T" : "F");
          return [...(found ?? []), ...(branch < 0 ? [] : values[count + branch]!)];
        });
      }
    }
  }

  /** Token lists that start with this content. */
  holds(names: string, content: Tokens | string | ((engine: Engine) => string)): void {
    this.define(names, (engine) => constantMacro(asTokens(typeof content === "function" ? content(engine) : content)!));
  }

  /**
   * Definitions in expl3's syntax, one a line: `\name #1 { body }`, the same after `protected`, or `\name \other = \old`.
   * A line that starts with `+` goes on with the one before.
   */
  macros(block: string): void {
    for (const line of block
      .replace(/\n *\+/g, " ")
      .trim()
      .split(/\n */)) {
      const [, aliases, original] = /^((?:\\\S+ )+)= \\(\S+)$/.exec(line) ?? [];
      if (aliases) {
        this.define(aliases.replaceAll("\\", ""), (engine) => engine.meaningOf(controlSequence(original!)));
        continue;
      }
      const [, isProtected, name, source] = /^(protected )?\\(\S+) (.*)$/.exec(line)!;
      this.define(name!, () => {
        const tokens = explTokens(source!);
        const start = tokens.findIndex((token) => categoryOf(token) === BEGIN_GROUP) + 1;
        const text = compileMacro(tokens.slice(0, start), tokens.slice(start, -1));
        return new Macro(text, start > 1, isProtected !== undefined);
      });
    }
  }
}
