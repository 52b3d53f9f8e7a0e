/** l3basics, l3prg and l3quark: defining functions, and steering their expansion. */
import { readArgument, readDelimited } from "../../../../tex/arguments.js";
import { showMeaning, showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { compileMacro, macroText } from "../../../../tex/macros.js";
import { constantMacro, expandable, Macro, primitive, relax } from "../../../../tex/meaning.js";
import { sameMeaning } from "../../../../tex/primitives/conditionals.js";
import {
  braced,
  characterToken,
  controlSequence,
  nameOf,
  OPEN_BRACE,
  other,
  PARAMETER,
  sameTokens,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import { conditionalName, splitName, type Library } from "./library.js";
import { explTokens } from "./syntax.js";
import { commaItems, definable, exists, integerOf, meaningOf, single } from "./values.js";

const HASH = characterToken(35, PARAMETER);
const BRANCH_ENDINGS: Record<string, string> = {
  p: tex`\c_true_bool \c_false_bool`,
  T: tex`\use:n \use_none:n`,
  F: "{ }",
  TF: "",
};
const ORDINALS = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

export function parameterText(count: number): Tokens {
  return Array.from({ length: Math.min(count, 9) }, (_, index) => [HASH, other(String(index + 1))]).flat();
}

function parametersFor(name: Tokens): Tokens {
  return parameterText(splitName(nameOf(single(name)))[1].length);
}

/** `\cs_new:Npn` and its many relatives. `new` does not object to a name in use: more is built in here than in LaTeX. */
function defineDefiners(library: Library): void {
  for (const verb of ["new", "set", "gset"]) {
    for (const flavour of ["", "_nopar", "_protected", "_protected_nopar"]) {
      const prefixes =
        (verb === "set" ? "" : tex`\global`) +
        (flavour.includes("nopar") ? "" : tex`\long`) +
        (flavour.includes("protected") ? tex`\protected` : "");
      for (const letter of "nxe") {
        const definer = `cs_${verb}${flavour}:Np${letter}`;
        library.macros(`protected \\${definer} { ${prefixes} \\${letter === "n" ? "def" : "edef"} }`);
        library.does(`cs_${verb}${flavour}:N${letter}`, (_, name, body) => [
          controlSequence(definer),
          ...name,
          ...parametersFor(name),
          ...braced(body),
        ]);
      }
    }
  }
  library.does("cs_generate_from_arg_count:NNnn", (engine, name, definer, count, body) => [
    ...definer,
    ...name,
    ...parameterText(integerOf(engine, count)),
    ...braced(body),
  ]);
}

function defineConditionalDefiners(library: Library): void {
  for (const verb of ["new", "set", "gset"]) {
    const global = verb !== "set";
    for (const flavour of ["", "_protected"]) {
      const define = (engine: Engine, name: Tokens, parameters: Tokens, forms: Tokens, code: Tokens): void => {
        for (const form of commaItems(forms).map((item) => showTokens(engine, item))) {
          const ending = BRANCH_ENDINGS[form] ?? engine.fail("package-error", `${form} is not a form of a conditional`);
          const text = compileMacro([...parameters, OPEN_BRACE], [...code, ...explTokens(tex`\exp_end: ${ending}`)]);
          engine.define(conditionalName(nameOf(single(name)), form), new Macro(text, true, flavour !== ""), global);
        }
      };
      library.does(`prg_${verb}${flavour}_conditional:Nnn`, (engine, name, forms, code) =>
        define(engine, name, parametersFor(name), forms, code),
      );
      library.define(`prg_${verb}${flavour}_conditional:Npnn`, (_, definer) =>
        primitive(definer, (engine, token) => {
          const name = readArgument(engine, token);
          const parameters = readDelimited(engine, [OPEN_BRACE], token);
          engine.input.push(OPEN_BRACE);
          define(engine, name, parameters, readArgument(engine, token), readArgument(engine, token));
        }),
      );
    }
    library.does(`prg_${verb}_eq_conditional:NNn`, (engine, copy, original, forms) => {
      for (const form of commaItems(forms)) {
        const inForm = (name: Tokens): Token =>
          controlSequence(conditionalName(nameOf(single(name)), showTokens(engine, form)));
        engine.define(inForm(copy), engine.meaningOf(inForm(original)), global);
      }
    });
  }
}

function defineSelectors(library: Library): void {
  for (let count = 1; count <= 9; count++) {
    const define = (name: string, body: string): void =>
      library.macros(`\\${name}:${"n".repeat(count)} ${"#1#2#3#4#5#6#7#8#9".slice(0, 2 * count)} {${body}}`);
    define("use_none", "");
    if (count <= 4) define("use", "#1#2#3#4".slice(0, 2 * count));
    ORDINALS.slice(0, count).forEach((ordinal, index) => define(`use_${ordinal}`, `#${index + 1}`));
  }
  for (const quark of ["q_nil", "q_stop", "q_recursion_stop"]) {
    library.macros(`\\use_none_delimit_by_${quark}:w #1 \\${quark} { }`);
    library.macros(`\\use_i_delimit_by_${quark}:nw #1#2 \\${quark} {#1}`);
  }
}

function defineQuarks(library: Library): void {
  const quarkNamed = (name: Tokens): Macro => Object.assign(constantMacro(name), { quark: true });
  const isQuark = (tokens: Tokens, name: string): boolean => sameTokens(tokens, [controlSequence(name)]);
  const meansQuark = (engine: Engine, token: Tokens, name: string): boolean =>
    sameMeaning(meaningOf(engine, token), engine.meaningOf(controlSequence(name)));
  library.define("q_nil q_mark q_stop q_no_value q_recursion_tail q_recursion_stop", (_, name) =>
    quarkNamed([controlSequence(name)]),
  );
  library.does("quark_new:N", (engine, name) => engine.define(definable(engine, name), quarkNamed(name), true));
  library.does("scan_new:N", (engine, name) => engine.define(definable(engine, name), relax, true));
  for (const quark of ["nil", "no_value"]) {
    library.tests(`quark_if_${quark}:N`, (engine, token) => meansQuark(engine, token, `q_${quark}`));
    library.tests(`quark_if_${quark}:n`, (_, tokens) => isQuark(tokens, `q_${quark}`));
  }
  for (const letter of "Nn") {
    const isTail = (engine: Engine, item: Tokens): boolean =>
      letter === "N" ? meansQuark(engine, item, "q_recursion_tail") : isQuark(item, "q_recursion_tail");
    library.expands(
      `quark_if_recursion_tail_stop:${letter} quark_if_recursion_tail_stop_do:${letter}n`,
      (engine, item, after = []) =>
        isTail(engine, item) ? [controlSequence("use_i_delimit_by_q_recursion_stop:nw"), ...braced(after)] : [],
    );
    library.expands(`quark_if_recursion_tail_break:${letter}N`, (engine, item, breaker) =>
      isTail(engine, item) ? breaker : [],
    );
  }
}

function defineInspection(library: Library): void {
  const part =
    (pattern: RegExp) =>
    (engine: Engine, name: Tokens): string | Tokens =>
      pattern.exec(showMeaning(engine, meaningOf(engine, name)))?.[1] ?? [controlSequence("scan_stop:")];
  library.expands("cs_prefix_spec:N", part(/^(.*?) ?macro:/s));
  library.expands("cs_parameter_spec:N cs_argument_spec:N", part(/macro:(.*?)->/s));
  library.expands("cs_replacement_spec:N", (engine, name) => {
    const meaning = meaningOf(engine, name);
    return meaning?.kind === "macro" ? showTokens(engine, macroText(meaning).body) : [controlSequence("scan_stop:")];
  });
  library.expands("cs_to_str:N", (_, name) => nameOf(single(name)));
  library.expands("cs_split_function:N", (_, token) => {
    const name = nameOf(single(token));
    return [
      ...splitName(name).flatMap((text) => braced(stringTokens(text))),
      controlSequence(`c_${name.includes(":")}_bool`),
    ];
  });
}

export function defineControl(library: Library): void {
  for (const define of [defineDefiners, defineConditionalDefiners, defineSelectors, defineQuarks, defineInspection]) {
    define(library);
  }
  for (const type of "cs tl str seq clist prop int dim skip muskip fp bool box coffin flag intarray regex".split(" ")) {
    library.tests(`${type}_if_exist:N`, exists);
    library.ignores(`${type}_show:N ${type}_log:N ${type}_show:n ${type}_log:n`);
  }
  library.tests("cs_if_free:N", (engine, name) => !exists(engine, name));
  library.tests("cs_if_eq:NN tl_if_eq:NN", (engine, one, another) =>
    sameMeaning(meaningOf(engine, one), meaningOf(engine, another)),
  );
  library.cases("cs_if_exist_use:N", (engine, name) => (exists(engine, name) ? name : undefined));
  library.does("cs_undefine:N", (engine, name) => {
    if (meaningOf(engine, name)) engine.define(definable(engine, name), undefined, true);
  });
  library.expands("prg_replicate:nn", (engine, times, tokens) => {
    const count = Math.max(0, integerOf(engine, times));
    engine.spend(count * (1 + tokens.length));
    return Array.from({ length: count }, () => tokens).flat();
  });
  library.define("prg_map_break:Nn", (_, name) =>
    expandable(name, (engine, token) => {
      const [kind, after] = [readArgument(engine, token), readArgument(engine, token)];
      readDelimited(engine, [controlSequence("prg_break_point:Nn")], token);
      const [reached, ending] = [readArgument(engine, token), readArgument(engine, token)];
      return [...ending, ...(sameTokens(kind, reached) ? after : [token, ...kind, ...braced(after)])];
    }),
  );
  for (const mode of ["vertical", "horizontal", "math", "inner"]) {
    library.tests(`mode_if_${mode}:`, ({ client }) => client.mode?.() === mode);
  }
  library.ignores("debug_on:n debug_off:n debug_suspend: debug_resume: group_show_list: group_log_list:");
  library.macros(tex`
    protected \cs_set_eq:NN #1 { \let #1 = ~ }
    protected \cs_gset_eq:NN { \global \cs_set_eq:NN }
    \cs_new_eq:NN = \cs_gset_eq:NN
    \cs:w = \csname
    \cs_end: = \endcsname
    \cs_meaning:N = \meaning
    \scan_stop: \s_stop = \relax
    \group_begin: = \begingroup
    \group_end: = \endgroup
    \group_insert_after:N = \aftergroup
    \group_align_safe_begin: { }
    \group_align_safe_end: { }
    \mode_leave_vertical: = \leavevmode
    \para_end: = \endgraf
    \if_true: = \iftrue
    \if_false: = \iffalse
    \else: = \else
    \or: = \or
    \fi: = \fi
    \reverse_if:N = \unless
    \if:w \if_charcode:w = \if
    \if_catcode:w = \ifcat
    \if_meaning:w = \ifx
    \if_cs_exist:N = \ifdefined
    \if_cs_exist:w = \ifcsname
    \if_mode_horizontal: = \ifhmode
    \if_mode_vertical: = \ifvmode
    \if_mode_math: = \ifmmode
    \if_mode_inner: = \ifinner
    \prg_do_nothing: { }
    \prg_return_true: { \exp_after:wN \use_i:nn \exp:w }
    \prg_return_false: { \exp_after:wN \use_ii:nn \exp:w }
    \prg_break_point:Nn #1#2 {#2}
    \prg_break_point: { }
    \prg_break: #1 \prg_break_point: { }
    \prg_break:n #1#2 \prg_break_point: {#1}
    \use_i_ii:nnn #1#2#3 {#1#2}
    \use_ii_i:nn #1#2 {#2#1}
    \use_none_delimit_by_s_stop:w #1 \s_stop { }
    \exp_not:c #1 { \exp_after:wN \exp_not:N \cs:w #1 \cs_end: }
  `);
}
