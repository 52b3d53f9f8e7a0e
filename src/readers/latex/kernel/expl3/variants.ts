/** l3expan: variants of functions, which prepare their arguments before the base function sees them. */
import { expandFully, readArgument, readExpanding } from "../../../../tex/arguments.js";
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { compileBody } from "../../../../tex/macros.js";
import { expandable, relax, type Meaning } from "../../../../tex/meaning.js";
import { expandOnce } from "../../../../tex/primitives/expansion.js";
import {
  braced,
  categoryOf,
  controlSequence,
  nameOf,
  SPACER,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import { conditionalName, splitName, type Library } from "./library.js";
import { commaItems, exists, expandedOnce, nameFrom, single, valueOf } from "./values.js";

function expandLeading(engine: Engine): void {
  const first = engine.nextExpanded();
  if (categoryOf(first) !== SPACER) engine.input.push(first);
}

/** As in the body of an `\edef`, where `##` stands for `#`. */
function expandedAsDefinition(engine: Engine, tokens: Tokens): Tokens {
  const literal = new Set<number>();
  const expanded = engine.input.fenced(tokens, () =>
    readExpanding(engine, false, (start, end) => {
      for (let index = start; index < end; index++) literal.add(index);
    }),
  );
  return compileBody(expanded, 0, literal);
}

/** An argument as a letter of a signature prepares it, without braces. */
export function prepared(engine: Engine, letter: string, tokens: Tokens, declares = true): Tokens {
  switch (letter) {
    case "c": {
      const name = nameFrom(engine, tokens);
      if (declares && !engine.meaningOf(name)) engine.define(name, relax);
      return [name];
    }
    case "o":
      return expandedOnce(engine, tokens);
    case "V":
      return valueOf(engine, tokens);
    case "v":
      return valueOf(engine, [nameFrom(engine, tokens)]);
    case "e":
      return expandFully(engine, tokens);
    case "x":
      return expandedAsDefinition(engine, tokens);
    case "f":
      return engine.input.fenced(tokens, () => {
        expandLeading(engine);
        return engine.input.takePending();
      });
    default:
      return tokens;
  }
}

/** Reads an argument for each letter, and gives them ready for a function. */
function readPrepared(engine: Engine, letters: string, owner: Token, declares = true): Tokens {
  const values = [...letters].map(() => readArgument(engine, owner));
  return values.flatMap((value, index) => {
    const letter = letters[index]!;
    const result = prepared(engine, letter, value, declares);
    return letter === "N" || letter === "c" ? result : braced(result);
  });
}

function variant(engine: Engine, name: string, base: Token): Meaning {
  const [[stem, signature], [, original]] = [splitName(name), splitName(nameOf(base))];
  const kept = [...signature].map((letter, index) =>
    letter !== original[index] ? letter : letter === "N" ? "N" : "n",
  );
  const letters = kept.slice(0, kept.findLastIndex((_, index) => signature[index] !== original[index]) + 1).join("");
  const meaning = engine.meaningOf(base);
  const isExpandable = (meaning?.kind === "macro" || meaning?.kind === "expandable") && !meaning.protected;
  // A test for a name must not bring that name into being.
  const declares = !/_if_(exist|free)/.test(stem);
  return expandable(name, (current, token) => [base, ...readPrepared(current, letters, token, declares)], {
    protected: !isExpandable || letters.includes("x"),
  });
}

function lastUnbraced(name: string, letters: string): Meaning {
  const last = letters.at(-1)!;
  return expandable(
    name,
    (engine, token) => {
      const before = readPrepared(engine, letters.slice(0, -1), token);
      const value = readArgument(engine, token);
      // These two expand in place, where they can reach what follows.
      engine.input.pushAll(last === "o" || last === "f" ? value : prepared(engine, last, value));
      if (last === "o") expandOnce(engine);
      if (last === "f") expandLeading(engine);
      return before;
    },
    { protected: letters.includes("x") },
  );
}

function derives(signature: string, base: string): boolean {
  return (
    signature.length === base.length &&
    [...signature].every(
      (letter, index) =>
        letter === base[index] ||
        (base[index] === "N" ? letter === "c" : base[index] === "n" && "oVvexf".includes(letter)),
    )
  );
}

/** Any variant of a built-in function, and any `\exp_args:…`. */
export function variantOnDemand(library: Library, engine: Engine, name: string): Meaning | undefined {
  const [stem, signature] = splitName(name);
  if (/^N[NncoVvexf]+$/.test(signature)) {
    if (stem === "exp_last_unbraced") return lastUnbraced(name, signature);
    if (stem === "exp_args") {
      return expandable(name, (current, token) => readPrepared(current, signature, token), {
        protected: signature.includes("x"),
      });
    }
  }
  // `\cs_set:cpx` comes from `\cs_set:Npx`, not from `\cs_set:Npn`.
  const changes = (candidate: string): number =>
    [...candidate].filter((letter, index) => letter !== signature[index]).length;
  const candidates = library.signatures.get(stem)?.filter((candidate) => derives(signature, candidate)) ?? [];
  const [base] = candidates.sort((one, another) => changes(one) - changes(another));
  return base === undefined ? undefined : variant(engine, name, controlSequence(`${stem}:${base}`));
}

function generateVariants(engine: Engine, base: string, list: Tokens): void {
  const [stem, signature] = splitName(base);
  for (const letters of commaItems(list).map((item) => showTokens(engine, item))) {
    const name = `${stem}:${letters}${signature.slice(letters.length)}`;
    if (!exists(engine, [controlSequence(name)]))
      engine.define(name, variant(engine, name, controlSequence(base)), true);
  }
}

export function defineExpansion(library: Library): void {
  library.does("cs_generate_variant:Nn", (engine, base, list) => generateVariants(engine, nameOf(single(base)), list));
  library.does("prg_generate_conditional_variant:Nnn", (engine, base, list, forms) => {
    for (const form of commaItems(forms)) {
      generateVariants(engine, conditionalName(nameOf(single(base)), showTokens(engine, form)), list);
    }
  });
  library.ignores("exp_args_generate:n");
  for (const letter of "oVvef") library.yields(`exp_not:${letter}`, (engine, value) => prepared(engine, letter, value));
  library.expands("use:c", (engine, name) => prepared(engine, "c", name));
  library.expands("exp_last_two_unbraced:Noo", (engine, target, first, second) => [
    ...target,
    ...expandedOnce(engine, first),
    ...expandedOnce(engine, second),
  ]);
  library.macros(tex`
    \exp_after:wN = \expandafter
    \exp_not:N = \noexpand
    \exp_not:n = \unexpanded
    \exp:w = \romannumeral
    \exp_end: = \c_false_bool
    \exp_stop_f: { ~ }
    \exp_end_continue_f:w { \@charcode \^^@ }
    \exp_end_continue_f:nw #1 { \@charcode \^^@ #1 }
    \exp_args:cc #1 { \exp_args:Nc \exp_args:Nc {#1} }
  `);
}
