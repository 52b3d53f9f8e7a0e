/** l3int, l3skip, l3flag and l3intarray. */
import { allocate, newRegister } from "../../../../tex/allocation.js";
import { nextExpandedNonSpace } from "../../../../tex/arguments.js";
import { POINT, romanNumeral, showGlue, showScaled, showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { scanExpression, type NumericType } from "../../../../tex/expressions.js";
import type { Cell } from "../../../../tex/scopes.js";
import { END, nameOf, stringTokens, type Tokens } from "../../../../tex/tokens.js";
import { register, type RegisterKind } from "../../../../tex/variables.js";
import { tex } from "../../reader/binding.js";
import { defineLoops } from "./booleans.js";
import { mapInline, mapTokens, mapVariable, standardVariables } from "./collections.js";
import { pushCode, type Handler, type Library } from "./library.js";
import {
  commaItems,
  definable,
  evaluate,
  expandedText,
  integerOf,
  itemsOf,
  pairsOf,
  randomInteger,
  valueOf,
} from "./values.js";

const ROMAN_WORTH: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };
const INTEGER_CONSTANTS = {
  c_zero_int: 0,
  c_one_int: 1,
  c_max_int: 2 ** 31 - 1,
  c_max_register_int: 32_767,
  c_max_char_int: 0x10_ffff,
  c__fp_prec_int: 16,
  c__fp_max_exponent_int: 10_000,
  c__fp_minus_min_exponent_int: 10_000,
};

export function relates(left: number, relation: string, right: number): boolean {
  const found = left === right ? "=" : left < right ? "<" : left > right ? ">" : "?";
  return relation.includes(found) !== relation.startsWith("!");
}

/** A chain such as `1 <= \l_n_int < 5`. */
function chainHolds(engine: Engine, chain: Tokens, type: NumericType): boolean {
  return engine.input.fenced(chain, () => {
    let left = scanExpression(engine, type).width;
    for (let count = 0; ; count++) {
      let relation = "";
      let token = nextExpandedNonSpace(engine);
      for (; /^[<=>!]$/.test(nameOf(token)); token = nextExpandedNonSpace(engine)) relation += nameOf(token);
      if (relation === "") {
        return (count > 0 && token === END) || engine.fail("missing-relation", "this comparison needs <, = or >");
      }
      engine.input.push(token);
      const right = scanExpression(engine, type).width;
      if (!relates(left, relation, right)) return false;
      left = right;
    }
  });
}

/** The `step` functions. `values` gives the steps from a start, an increment and an end. */
export function defineSteps(library: Library, type: string, forms: string[], values: Handler<string[]>): void {
  const one = stringTokens("1");
  for (const form of forms) {
    const steps = (engine: Engine, all: Tokens[]): Tokens[] => {
      const bounds = all.slice(0, form.length);
      const [first = one, step = one] = bounds.slice(0, -1);
      return values(engine, first, step, bounds.at(-1)!).map(stringTokens);
    };
    const rows = (engine: Engine, all: Tokens[]): Tokens[][] => steps(engine, all).map((step) => [step]);
    library.expands(`${type}_step_function:${form}N ${type}_step_tokens:${form}n`, (engine, ...all) =>
      mapTokens(engine, type, all.at(-1)!, rows(engine, all)),
    );
    library.does(`${type}_step_inline:${form}n`, (engine, ...all) =>
      mapInline(engine, type, all.at(-1)!, rows(engine, all)),
    );
    library.does(`${type}_step_variable:${form}Nn`, (engine, ...all) =>
      mapVariable(engine, type, all.at(-2)!, all.at(-1)!, steps(engine, all)),
    );
  }
}

export function stepCount(engine: Engine, first: number, step: number, last: number): number {
  if (step === 0) engine.fail("arithmetic", "this loop has a step of zero");
  const count = Math.max(0, Math.floor((last - first) / step + 1e-12) + 1) || 0;
  engine.spend(4 * count);
  return count;
}

function defineRegisters(library: Library, type: string, kind: RegisterKind, primitive: string): void {
  const zero = kind === "count" ? "0" : "0pt";
  library.does(`${type}_new:N`, (engine, name) => newRegister(engine, kind, definable(engine, name)));
  library.define(standardVariables(type, "c_zero"), (engine) => register(kind, allocate(engine, kind)));
  library.expands(`${type}_use:N`, (engine, variable) => pushCode(engine, tex`\the #1`, variable));
  library.macros(`protected \\${type}_const:Nn #1 { \\${type}_new:N #1 \\${type}_gset:Nn #1 }`);
  for (const [scope, prefix] of [
    ["", ""],
    ["g", "\\global"],
  ]) {
    const name = `protected \\${type}_${scope}`;
    library.macros(`${name}set:Nn #1#2 { ${prefix} #1 = \\${primitive} #2 \\relax \\relax }
      ${name}set_eq:NN #1#2 { ${prefix} #1 = #2 \\relax }
      ${name}add:Nn #1#2 { ${prefix} \\advance #1 \\${primitive} #2 \\relax \\relax }
      ${name}sub:Nn #1#2 { ${prefix} \\advance #1 - \\${primitive} #2 \\relax \\relax }
      ${name}zero:N #1 { ${prefix} #1 = ${zero} \\relax }
      ${name}zero_new:N #1 { \\cs_if_exist:NF #1 { \\${type}_new:N #1 } \\${type}_${scope}zero:N #1 }`);
  }
}

function defineArithmetic(library: Library, type: string, numeric: NumericType, show: (value: number) => string): void {
  const value = (engine: Engine, tokens: Tokens): number => evaluate(engine, tokens, numeric).width;
  const compare: Handler<boolean> = (engine, left, relation, right) =>
    relates(value(engine, left), expandedText(engine, relation), value(engine, right));
  const chain: Handler<boolean> = (engine, tokens) => chainHolds(engine, tokens, numeric);
  library.expands(`${type}_eval:n`, (engine, tokens) => show(value(engine, tokens)));
  library.expands(`${type}_abs:n`, (engine, tokens) => show(Math.abs(value(engine, tokens))));
  library.expands(`${type}_sign:n`, (engine, tokens) => Math.sign(value(engine, tokens)));
  library.expands(`${type}_max:nn`, (engine, one, another) =>
    show(Math.max(value(engine, one), value(engine, another))),
  );
  library.expands(`${type}_min:nn`, (engine, one, another) =>
    show(Math.min(value(engine, one), value(engine, another))),
  );
  library.tests(`${type}_compare:nNn`, compare);
  library.tests(`${type}_compare:n`, chain);
  library.cases(`${type}_case:nn`, (engine, tokens, list) => {
    const wanted = value(engine, tokens);
    return pairsOf(itemsOf(list)).find(([test]) => value(engine, test) === wanted)?.[1];
  });
  defineLoops(library, type, "nNn", compare);
  defineLoops(library, type, "n", chain);
  defineSteps(library, type, ["n", "nn", "nnn"], (engine, ...bounds) => {
    const [first = 0, step = 1, last = 0] = bounds.map((bound) => value(engine, bound));
    return Array.from({ length: stepCount(engine, first, step, last) }, (_, index) => show(first + index * step));
  });
}

/** Text in which letters are letters, as `\int_to_alph:n` gives it. */
function lettered(text: string): Tokens {
  return stringTokens(text).map((token) => (/[a-z]/i.test(nameOf(token)) ? token - 1 : token));
}

function defineConversions(library: Library): void {
  const alphabetic = (value: number): string =>
    value <= 0 ? "" : alphabetic(Math.floor((value - 1) / 26)) + String.fromCharCode(97 + ((value - 1) % 26));
  const radixOf = (engine: Engine, tokens: Tokens): number => Math.max(2, Math.min(36, integerOf(engine, tokens)));
  const writers: Record<string, (engine: Engine, value: number, base: Tokens) => string> = {
    "alph:n": (_, value) => alphabetic(value),
    "roman:n": (engine, value) => (engine.spend(Math.abs(value) >> 8), romanNumeral(value)),
    "hex:n": (_, value) => value.toString(16),
    "oct:n": (_, value) => value.toString(8),
    "bin:n": (_, value) => value.toString(2),
    "arabic:n": (_, value) => String(value),
    "base:nn": (engine, value, base) => value.toString(radixOf(engine, base)),
  };
  for (const [name, write] of Object.entries(writers)) {
    library.expands(`int_to_${name}`, (engine, value, base) => lettered(write(engine, integerOf(engine, value), base)));
    library.expands(`int_to_${name[0]!.toUpperCase()}${name.slice(1)}`, (engine, value, base) =>
      lettered(write(engine, integerOf(engine, value), base).toUpperCase()),
    );
  }
  for (const [name, radix] of Object.entries({ bin: 2, oct: 8, hex: 16 })) {
    library.expands(`int_from_${name}:n`, (engine, digits) => Number.parseInt(showTokens(engine, digits), radix) || 0);
  }
  library.expands("int_to_symbols:nnn", (engine, value, total, list) => {
    const [symbols, base, digits] = [pairsOf(itemsOf(list)), Math.max(2, integerOf(engine, total)), [] as Tokens[]];
    for (let rest = integerOf(engine, value); rest > 0; rest = Math.floor((rest - 1) / base)) {
      digits.unshift(symbols.find(([number]) => integerOf(engine, number) === ((rest - 1) % base) + 1)?.[1] ?? []);
    }
    return digits.flat();
  });
  library.expands(
    "int_from_base:nn",
    (engine, digits, base) => Number.parseInt(showTokens(engine, digits), radixOf(engine, base)) || 0,
  );
  library.expands("int_from_alph:n", (engine, letters) =>
    [...showTokens(engine, letters)].reduce((sum, letter) => 26 * sum + (letter.charCodeAt(0) & 31), 0),
  );
  library.expands("int_from_roman:n", (engine, letters) => {
    const worths = [...showTokens(engine, letters).toLowerCase()].map((letter) => ROMAN_WORTH[letter] ?? Number.NaN);
    const total = worths.reduce((sum, worth, index) => sum + (worth < (worths[index + 1] ?? 0) ? -worth : worth), 0);
    return Number.isNaN(total) ? -1 : total;
  });
}

function defineFlagsAndArrays(library: Library): void {
  const flag = (engine: Engine, name: Tokens): Cell<number> => engine.state.cell(`flag ${showTokens(engine, name)}`, 0);
  const array = (engine: Engine, name: Tokens): Cell<number[]> =>
    engine.state.cell<number[]>(`array ${showTokens(engine, name)}`, []);
  const declare = (engine: Engine, name: Tokens, values: number[]): void => {
    array(engine, name).value = values;
    pushCode(engine, tex`\tl_new:N #1`, name);
  };
  const position = (engine: Engine, name: Tokens, tokens: Tokens): number => {
    const index = integerOf(engine, tokens);
    return index >= 1 && index <= array(engine, name).value.length
      ? index - 1
      : engine.fail("package-error", `this array has no item ${index}`);
  };
  library.does("flag_new:N", (engine, name) => declare(engine, name, []));
  library.ignores("flag_new:n");
  for (const letter of "Nn") {
    library.does(`flag_clear:${letter} flag_clear_new:${letter}`, (engine, name) => engine.set(flag(engine, name), 0));
    library.expands(`flag_raise:${letter}`, (engine, name) =>
      engine.set(flag(engine, name), flag(engine, name).value + 1),
    );
    library.expands(`flag_ensure_raised:${letter}`, (engine, name) =>
      engine.set(flag(engine, name), flag(engine, name).value || 1),
    );
    library.expands(`flag_height:${letter}`, (engine, name) => flag(engine, name).value);
    library.tests(`flag_if_raised:${letter}`, (engine, name) => flag(engine, name).value > 0);
  }
  library.does("intarray_new:Nn", (engine, name, size) =>
    declare(
      engine,
      name,
      Array.from({ length: stepCount(engine, 1, 1, integerOf(engine, size)) }, () => 0),
    ),
  );
  library.does("intarray_const_from_clist:Nn", (engine, name, list) =>
    declare(
      engine,
      name,
      commaItems(list).map((item) => integerOf(engine, item)),
    ),
  );
  library.does("intarray_gzero:N", (engine, name) => {
    engine.spend(array(engine, name).value.fill(0).length >> 4);
  });
  library.does(
    "intarray_gset:Nnn",
    (engine, name, index, value) =>
      void (array(engine, name).value[position(engine, name, index)] = integerOf(engine, value)),
  );
  library.expands(
    "intarray_item:Nn",
    (engine, name, index) => array(engine, name).value[position(engine, name, index)],
  );
  library.expands("intarray_count:N", (engine, name) => array(engine, name).value.length);
}

export function defineIntegers(library: Library): void {
  const divisor = (engine: Engine, tokens: Tokens): number =>
    integerOf(engine, tokens) || engine.fail("arithmetic", "this divides by zero");
  defineRegisters(library, "int", "count", "numexpr");
  defineArithmetic(library, "int", "integer", String);
  defineConversions(library);
  defineFlagsAndArrays(library);
  for (const [name, value] of Object.entries(INTEGER_CONSTANTS)) {
    library.define(name, () => ({ kind: "constant", name: "char", value }));
  }
  library.expands("int_div_truncate:nn", (engine, one, another) =>
    Math.trunc(integerOf(engine, one) / divisor(engine, another)),
  );
  library.expands("int_mod:nn", (engine, one, another) => integerOf(engine, one) % divisor(engine, another));
  library.expands("int_rand:n", (engine, last) => randomInteger(engine, 1, integerOf(engine, last)));
  library.expands("int_rand:nn", (engine, first, last) =>
    randomInteger(engine, integerOf(engine, first), integerOf(engine, last)),
  );
  library.tests("int_if_odd:n", (engine, value) => integerOf(engine, value) % 2 !== 0);
  library.tests("int_if_even:n", (engine, value) => integerOf(engine, value) % 2 === 0);
  library.tests("int_if_zero:n", (engine, value) => integerOf(engine, value) === 0);
  library.macros(tex`
    \int_div_round:nn #1#2 { \int_eval:n { (#1) / (#2) } }
    protected \int_incr:N #1 { \advance #1 \c_one_int }
    protected \int_decr:N #1 { \advance #1 - \c_one_int }
    protected \int_gincr:N { \global \int_incr:N }
    protected \int_gdecr:N { \global \int_decr:N }
    \int_value:w = \number
    \int_eval:w { \the \numexpr }
    \if_int_compare:w = \ifnum
    \if_int_odd:w = \ifodd
    \if_case:w = \ifcase
  `);
}

export function defineLengths(library: Library): void {
  const length = (engine: Engine, tokens: Tokens): number => evaluate(engine, tokens, "dimension").width;
  const glue = (engine: Engine, tokens: Tokens): string => showGlue(evaluate(engine, tokens, "glue"));
  const decimal = (scaled: number): string => showScaled(Math.round(scaled)).replace(/\.0$/, "");
  defineRegisters(library, "dim", "dimen", "dimexpr");
  defineRegisters(library, "skip", "skip", "glueexpr");
  defineRegisters(library, "muskip", "muskip", "muexpr");
  defineArithmetic(library, "dim", "dimension", (value) => `${showScaled(value)}pt`);
  library.expands("dim_to_decimal:n dim_to_fp:n", (engine, value) => decimal(length(engine, value)));
  library.expands("dim_to_decimal_in_sp:n", length);
  library.expands("dim_to_decimal_in_bp:n", (engine, value) => decimal((length(engine, value) * 800) / 803));
  library.expands("dim_to_decimal_in_unit:nn", (engine, value, unit) =>
    decimal((POINT * length(engine, value)) / (length(engine, unit) || 1)),
  );
  library.expands("dim_ratio:nn", (engine, one, another) => `${length(engine, one)}/${length(engine, another)}`);
  library.expands("skip_eval:n", glue);
  library.expands("muskip_eval:n", (engine, value) => glue(engine, value).replaceAll("pt", "mu"));
  library.expands("muskip_use:N", (engine, variable) =>
    showTokens(engine, valueOf(engine, variable)).replaceAll("pt", "mu"),
  );
  library.tests("skip_if_eq:nn", (engine, one, another) => glue(engine, one) === glue(engine, another));
  library.tests("skip_if_finite:n", (engine, value) => !glue(engine, value).includes("fil"));
  library.macros(tex`
    \c_max_dim \c_max_skip = \maxdimen
    \if_dim:w = \ifdim
    \skip_horizontal:N = \hskip
    \skip_vertical:N = \vskip
    \skip_horizontal:n #1 { \hskip \glueexpr #1 \relax \relax }
    \skip_vertical:n #1 { \vskip \glueexpr #1 \relax \relax }
  `);
}
