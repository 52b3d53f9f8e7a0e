/** Booleans, boolean expressions, and the loops that they steer. */
import { nextExpandedNonSpace } from "../../../../tex/arguments.js";
import type { Engine } from "../../../../tex/engine.js";
import type { Constant } from "../../../../tex/meaning.js";
import { scanInteger } from "../../../../tex/numbers.js";
import { braced, controlSequence, END, isNamed, nameOf, type Tokens } from "../../../../tex/tokens.js";
import { readerOf, tex } from "../../reader/binding.js";
import { splitName, type Handler, type Library } from "./library.js";
import { definable, expandedText, itemsOf, meaningOf, pairsOf, single } from "./values.js";

export function booleanMeaning(value: boolean): Constant {
  return { kind: "constant", name: "char", value: Number(value) };
}

function isSet(engine: Engine, variable: Tokens): boolean {
  const meaning = meaningOf(engine, variable);
  if (meaning?.kind === "constant") return meaning.value === 1;
  if (meaning && meaning.kind !== "command") return holds(engine, variable);
  engine.client.undefinedCommand(single(variable));
  return false;
}

function accepts(engine: Engine, character: string): boolean {
  const token = nextExpandedNonSpace(engine);
  if (token !== END && !isNamed(token) && nameOf(token) === character) return true;
  engine.input.push(token);
  return false;
}

function scanOperand(engine: Engine): boolean {
  if (accepts(engine, "!")) return !engine.nested(() => scanOperand(engine));
  if (accepts(engine, "(")) {
    const value = engine.nested(() => scanDisjunction(engine));
    if (!accepts(engine, ")")) engine.fail("arithmetic", "a ) is missing in this expression");
    return value;
  }
  const token = engine.input.peek();
  if (token === END) return false;
  return isNamed(token) && !engine.meaningOf(token) ? isSet(engine, [engine.input.next()]) : scanInteger(engine) !== 0;
}

/** Every operand is evaluated, as in expl3. */
function scanDisjunction(engine: Engine): boolean {
  let any = false;
  do {
    let all = scanOperand(engine);
    while (accepts(engine, "&") && accepts(engine, "&")) all = scanOperand(engine) && all;
    any ||= all;
  } while (accepts(engine, "|") && accepts(engine, "|"));
  return any;
}

export function holds(engine: Engine, expression: Tokens): boolean {
  return engine.input.fenced(expression, () => scanDisjunction(engine));
}

/** `while_do`, `until_do`, `do_while` and `do_until`, for a test with this signature. */
export function defineLoops(library: Library, type: string, signature: string, test: Handler<boolean>): void {
  for (const word of ["while", "until"]) {
    const name = `${type}_${word}_do:${signature}n`;
    const again = (values: Tokens[]): Tokens => [...values.at(-1)!, controlSequence(name), ...values.flatMap(braced)];
    library.expands(name, (engine, ...values) => (test(engine, ...values) === (word === "while") ? again(values) : []));
    library.expands(`${type}_do_${word}:${splitName(name)[1]}`, (_, ...values) => again(values));
  }
}

export function defineBooleans(library: Library): void {
  const set = (engine: Engine, variable: Tokens, value: boolean, global: boolean): void =>
    engine.define(definable(engine, variable), booleanMeaning(value), global);
  const setters: Record<string, Handler<boolean>> = {
    "bool_set_true:N": () => true,
    "bool_set_false:N": () => false,
    "bool_set_inverse:N": (engine, variable) => !isSet(engine, variable),
    "bool_set_eq:NN": (engine, _, original) => isSet(engine, original),
    "bool_set:Nn": (engine, _, expression) => holds(engine, expression),
  };
  for (const [local, value] of Object.entries(setters)) {
    library.scoped(local, (name, global) =>
      library.does(name, (engine, ...values) => set(engine, values[0]!, value(engine, ...values), global)),
    );
  }
  library.define("c_true_bool", () => booleanMeaning(true));
  library.define("c_false_bool l_tmpa_bool l_tmpb_bool g_tmpa_bool g_tmpb_bool", () => booleanMeaning(false));
  library.tests("bool_if:N", isSet);
  library.tests("bool_if:n", holds);
  library.tests("bool_lazy_and:nn", (engine, one, another) => holds(engine, one) && holds(engine, another));
  library.tests("bool_lazy_or:nn", (engine, one, another) => holds(engine, one) || holds(engine, another));
  library.tests("bool_xor:nn", (engine, one, another) => holds(engine, one) !== holds(engine, another));
  library.tests("bool_lazy_all:n", (engine, list) => itemsOf(list).every((item) => holds(engine, item)));
  library.tests("bool_lazy_any:n", (engine, list) => itemsOf(list).some((item) => holds(engine, item)));
  library.expands("bool_to_str:N bool_to_str:n", (engine, expression) => String(holds(engine, expression)));
  library.cases(
    "bool_case:n bool_case_true:n",
    (engine, list) => pairsOf(itemsOf(list)).find(([test]) => holds(engine, test))?.[1],
  );
  library.cases(
    "bool_case_false:n",
    (engine, list) => pairsOf(itemsOf(list)).find(([test]) => !holds(engine, test))?.[1],
  );
  defineLoops(library, "bool", "N", isSet);
  defineLoops(library, "bool", "n", holds);
  library.tests("legacy_if:n", (engine, name) => readerOf(engine).isOn(expandedText(engine, name)));
  library.macros(tex`
    \bool_new:N = \bool_gset_false:N
    \bool_const:Nn = \bool_gset:Nn
    \bool_not_p:n #1 { \bool_if_p:n { ! ( #1 ) } }
    \if_bool:N \if_predicate:w = \ifodd
    protected \legacy_if_set_true:n #1 { \cs_set_eq:cN { if #1 } \if_true: }
    protected \legacy_if_set_false:n #1 { \cs_set_eq:cN { if #1 } \if_false: }
    protected \legacy_if_gset_true:n #1 { \cs_gset_eq:cN { if #1 } \if_true: }
    protected \legacy_if_gset_false:n #1 { \cs_gset_eq:cN { if #1 } \if_false: }
    protected \legacy_if_set:nn #1#2 { \bool_if:nTF {#2} \legacy_if_set_true:n \legacy_if_set_false:n {#1} }
    protected \legacy_if_gset:nn #1#2 { \bool_if:nTF {#2} \legacy_if_gset_true:n \legacy_if_gset_false:n {#1} }
  `);
}
