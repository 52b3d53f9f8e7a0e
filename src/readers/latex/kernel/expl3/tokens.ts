/** l3token: characters, tests on tokens, and looking ahead. */
import { characterOf, nextNonSpace } from "../../../../tex/arguments.js";
import type { Engine } from "../../../../tex/engine.js";
import type { Meaning } from "../../../../tex/meaning.js";
import { sameMeaning } from "../../../../tex/primitives/conditionals.js";
import * as T from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import { defineBreaks, mapInline, mapTokens } from "./collections.js";
import type { Library } from "./library.js";
import { substituted } from "./sequences.js";
import { integerOf, itemsOf, meaningOf, pairsOf, single, valueOf } from "./values.js";

type Comparison = (engine: Engine, one: T.Token, another: T.Token) => boolean;

/** In the order of their codes. */
const CATEGORY_NAMES = `escape group_begin group_end math_toggle alignment end_line parameter math_superscript math_subscript
  ignore space letter other active comment invalid`;

const CONSTANT_TOKENS: Record<string, [character: string, category: number]> = {
  group_begin: ["{", 1],
  group_end: ["}", 2],
  math_toggle: ["$", 3],
  alignment: ["&", 4],
  parameter: ["#", 6],
  math_superscript: ["^", 7],
  math_subscript: ["_", 8],
  space: [" ", 10],
  catcode_letter: ["A", 11],
  catcode_other: ["1", 12],
};

/** The character that `\if` and `\ifcat` would see; `END` for a command. */
function seen(engine: Engine, token: T.Token): T.Token {
  const character = characterOf(engine, token);
  return character === T.END && T.isActive(token)
    ? T.characterToken(T.nameOf(token).codePointAt(0)!, T.ACTIVE)
    : character;
}

export const TOKEN_COMPARISONS: Record<string, Comparison> = {
  meaning: (engine, one, another) => sameMeaning(engine.meaningOf(one), engine.meaningOf(another)),
  catcode: (engine, one, another) => T.categoryOf(seen(engine, one)) === T.categoryOf(seen(engine, another)),
  charcode: (engine, one, another) => T.codeOf(seen(engine, one)) === T.codeOf(seen(engine, another)),
};

export function makeCharacter(code: number, category: number): T.Token {
  return category === T.ACTIVE ? T.activeCharacter(code) : T.characterToken(code, category);
}

/** As l3regex and l3tl-analysis number them: 0 for a control sequence. */
export function categoryNumber(token: T.Token): number {
  return T.isActive(token) ? T.ACTIVE : T.categoryOf(token);
}

function characterCode(engine: Engine, tokens: T.Tokens): number {
  const code = integerOf(engine, tokens);
  return code >= 0 && code <= 0x10_ffff ? code : engine.fail("bad-character", `${code} is not a character code`);
}

function defineCharacters(library: Library): void {
  const codeOf = (token: T.Tokens): number => T.nameOf(single(token)).codePointAt(0) ?? 0;
  CATEGORY_NAMES.split(/\s+/).forEach((name, category) => {
    library.does(`char_set_catcode_${name}:N`, (engine, token) =>
      engine.set(engine.state.categories.at(codeOf(token)), category),
    );
    library.does(`char_set_catcode_${name}:n`, (engine, code) =>
      engine.set(engine.state.categories.at(characterCode(engine, code)), category),
    );
    library.tests(`token_if_${name}:N`, (engine, token) => {
      const character = seen(engine, single(token));
      return character !== T.END && T.categoryOf(character) === category;
    });
  });
  for (const table of ["catcode", "lccode", "uccode", "mathcode", "sfcode"]) {
    library.macros(`protected \\char_set_${table}:nn #1#2 { \\${table} \\numexpr #1 \\relax = \\numexpr #2 \\relax }
      \\char_value_${table}:n #1 { \\the \\${table} \\numexpr #1 \\relax }`);
  }
  library.scoped("char_set_active_eq:NN char_set_active_eq:nN", (name, global) =>
    library.does(name, (engine, character, original) =>
      engine.define(
        T.activeCharacter(name.endsWith("NN") ? codeOf(character) : characterCode(engine, character)),
        meaningOf(engine, original),
        global,
      ),
    ),
  );
  library.yields("char_generate:nn", (engine, code, wanted) => {
    const category = integerOf(engine, wanted);
    if (![1, 2, 3, 4, 6, 7, 8, 10, 11, 12, 13].includes(category)) {
      engine.fail("bad-character", `no token has category ${category}`);
    }
    return [makeCharacter(characterCode(engine, code), category)];
  });
  library.expands("codepoint_str_generate:n codepoint_generate:nn", (engine, code) =>
    String.fromCodePoint(characterCode(engine, code)),
  );
  for (const [name, [character, category]] of Object.entries(CONSTANT_TOKENS)) {
    library.define(`c_${name}_token`, () => ({
      kind: "character",
      token: T.characterToken(character.charCodeAt(0), category),
    }));
  }
  library.holds("c_catcode_active_tl", [T.controlSequence("exp_not:N"), T.activeCharacter(42)]);
  library.holds("c_catcode_active_space_tl", [T.activeCharacter(32)]);
  library.holds(
    "l_char_special_seq",
    [...' "#$%&\\^_{}~'].flatMap((name) => T.braced([T.controlSequence(name)])),
  );
  library.holds(
    "l_char_active_seq",
    [...'"$&^_~'].flatMap((name) => T.braced([T.controlSequence(name)])),
  );
}

function defineMeaningTests(library: Library): void {
  const isRegister = (kind: string) => (meaning: Meaning) =>
    meaning.kind === "variable" && new RegExp(`^${kind}\\d`).test(meaning.name);
  const tests: Record<string, (meaning: Meaning) => boolean> = {
    macro: ({ kind }) => kind === "macro",
    expandable: ({ kind }) => kind === "macro" || kind === "expandable",
    primitive: ({ kind }) => kind === "command" || kind === "assignment",
    long_macro: (meaning) => meaning.kind === "macro" && meaning.long && !meaning.protected,
    protected_macro: (meaning) => meaning.kind === "macro" && !meaning.long && meaning.protected,
    protected_long_macro: (meaning) => meaning.kind === "macro" && meaning.long && meaning.protected,
    chardef: (meaning) => meaning.kind === "constant" && meaning.name === "char",
    mathchardef: (meaning) => meaning.kind === "constant" && meaning.name === "mathchar",
    int_register: isRegister("count"),
    dim_register: isRegister("dimen"),
    skip_register: isRegister("skip"),
    muskip_register: isRegister("muskip"),
    toks_register: isRegister("toks"),
  };
  for (const [name, test] of Object.entries(tests)) {
    library.tests(`token_if_${name}:N`, (engine, token) => {
      const meaning = meaningOf(engine, token);
      return meaning !== undefined && test(meaning);
    });
  }
  library.tests("token_if_cs:N", (engine, token) => seen(engine, single(token)) === T.END);
}

function peek(engine: Engine, skipsSpaces = false): T.Token {
  const token = skipsSpaces ? nextNonSpace(engine) : engine.input.next();
  engine.input.push(token);
  engine.define("l_peek_token", engine.meaningOf(token));
  return token;
}

export function defineTokens(library: Library): void {
  defineCharacters(library);
  defineMeaningTests(library);
  for (const [kind, same] of Object.entries(TOKEN_COMPARISONS)) {
    library.tests(`token_if_eq_${kind}:NN`, (engine, one, another) => same(engine, single(one), single(another)));
    library.cases(
      `token_case_${kind}:Nn`,
      (engine, token, list) => pairsOf(itemsOf(list)).find(([test]) => same(engine, single(token), single(test)))?.[1],
    );
    for (const manner of ["", "_remove", "_ignore_spaces", "_remove_ignore_spaces"]) {
      library.tests(
        `peek_${kind}${manner}:N`,
        (engine, wanted) => {
          const matches = same(engine, peek(engine, manner.endsWith("spaces")), single(wanted));
          if (matches && manner.startsWith("_remove")) engine.input.next();
          return matches;
        },
        true,
      );
    }
  }
  library.tests(
    "peek_N_type:",
    (engine) => ![T.BEGIN_GROUP, T.END_GROUP, T.SPACER].includes(T.categoryOf(seen(engine, peek(engine)))),
    true,
  );
  library.does("peek_remove_spaces:n", (engine, code) => {
    peek(engine, true);
    return code;
  });
  for (const letter of "Nn") {
    library.does(`tl_analysis_map_inline:${letter}n`, (engine, list, code) =>
      mapInline(engine, "tl", code, (letter === "N" ? valueOf(engine, list) : list).map(analysed)),
    );
  }
  library.define("l_peek_token g_peek_token", () => ({ kind: "character", token: T.other("?") }));
  defineBreaks(library, "peek_analysis");
  library.does("peek_analysis_map_inline:n", (engine, code) => {
    const token = engine.input.next();
    if (token === T.END) return [];
    const again = [T.controlSequence("__peek_analysis_again:nNNn"), ...T.braced(code)];
    return mapTokens(engine, "peek_analysis", [...substituted(engine, code, analysed(token)), ...again], [[]]);
  });
  library.macros(tex`
    \token_to_str:N = \string
    protected \__peek_analysis_again:nNNn #1#2#3#4 { \peek_analysis_map_inline:n {#1} }
    \token_to_meaning:N = \meaning
    protected \peek_after:Nw { \futurelet \l_peek_token }
    protected \peek_gafter:Nw { \global \futurelet \g_peek_token }
  `);
}

/** Code that expands to the token, its character code, and its category as a hexadecimal digit. */
function analysed(token: T.Token): T.Tokens[] {
  const category = categoryNumber(token);
  const code = T.stringTokens(String(category === T.NAMED ? -1 : T.nameOf(token).codePointAt(0)));
  const generated = [
    T.controlSequence("char_generate:nn"),
    ...T.braced(code),
    ...T.braced(T.stringTokens(String(category))),
  ];
  const source = T.isNamed(token)
    ? [T.controlSequence("exp_not:n"), ...T.braced([token])]
    : T.depthChange(token) === 0
      ? [token]
      : generated;
  return [source, code, T.stringTokens(category.toString(16).toUpperCase())];
}
