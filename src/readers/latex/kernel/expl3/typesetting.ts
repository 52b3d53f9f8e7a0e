/** l3box, l3coffins, l3color and l3text, as far as they bear on a document's text. */
import { allocate } from "../../../../tex/allocation.js";
import { expandFully } from "../../../../tex/arguments.js";
import type { Engine } from "../../../../tex/engine.js";
import {
  categoryOf,
  characterToken,
  controlSequence,
  isNamed,
  LETTER,
  MATH_SHIFT,
  nameOf,
  other,
  OTHER,
  SPACER,
  stringTokens,
  type Token,
  type Tokens,
} from "../../../../tex/tokens.js";
import { readerOf, tex } from "../../reader/binding.js";
import { standardVariables } from "./collections.js";
import type { Library } from "./library.js";
import { endOfItem } from "./values.js";

/** The argument of these is a name, or is to stay as it is. */
const KEEP_ARGUMENT = /^(begin|end|cite|label|ref|pageref|NoCaseChange|ensuremath)$/;

/** `convert` is told how many letters of the text, and of the word, came before. */
function withCase(
  engine: Engine,
  text: Tokens,
  convert: (character: string, inText: number, inWord: number) => string,
): Tokens {
  const tokens = expandFully(engine, text);
  const result: Token[] = [];
  let [inText, inWord, keepUntil, inMath] = [0, 0, 0, false];
  tokens.forEach((token, index) => {
    const category = categoryOf(token);
    const name = nameOf(token);
    if (category === MATH_SHIFT || (isNamed(token) && (name === "(" || name === ")"))) inMath = !inMath;
    if (isNamed(token) && KEEP_ARGUMENT.test(name)) keepUntil = endOfItem(tokens, index + 1);
    if (category === SPACER) inWord = 0;
    const changes = !inMath && index >= keepUntil && (category === LETTER || category === OTHER) && /\p{L}/u.test(name);
    if (!changes) return void result.push(token);
    for (const character of convert(name, inText++, inWord++))
      result.push(characterToken(character.codePointAt(0)!, category));
  });
  return result;
}

function defineText(library: Library): void {
  const cases: Record<string, (character: string, inText: number, inWord: number) => string> = {
    uppercase: (character) => character.toUpperCase(),
    lowercase: (character) => character.toLowerCase(),
    titlecase: (character, inText) => (inText === 0 ? character.toUpperCase() : character.toLowerCase()),
    titlecase_first: (character, inText) => (inText === 0 ? character.toUpperCase() : character),
    titlecase_all: (character, _, inWord) => (inWord === 0 ? character.toUpperCase() : character),
  };
  for (const [name, convert] of Object.entries(cases)) {
    library.yields(`text_${name}:n text_${name}:nn`, (engine, ...values) => withCase(engine, values.at(-1)!, convert));
  }
  library.yields("text_expand:n", expandFully);
  library.yields("text_purify:n", (engine, text) =>
    stringTokens(readerOf(engine).quietly(() => readerOf(engine).textOf(text))),
  );
  library.ignores(
    "text_declare_expand_equivalent:Nn text_declare_purify_equivalent:Nn text_declare_case_equivalent:Nn",
  );
  library.holds("l_text_case_exclude_arg_tl l_text_expand_exclude_tl l_text_math_arg_tl", "");
}

function defineBoxSetters(library: Library): void {
  for (const [scope, prefix] of [
    ["", ""],
    ["g", tex`\global`],
  ]) {
    const sets = (name: string, rest: string): void =>
      library.macros(`protected \\${name.replace("_", `_${scope}`)} ${rest.replace("SET", `${prefix} \\setbox #1`)}`);
    for (const [type, box] of [
      ["hbox", tex`\hbox`],
      ["vbox", tex`\vbox`],
    ]) {
      sets(`${type}_set:Nn`, `#1#2 { SET ${box} {#2} }`);
      sets(`${type}_set_top:Nn`, `#1#2 { SET ${box} {#2} }`);
      sets(`${type}_set:Nw`, `#1 { SET ${box} \\bgroup }`);
      sets(`${type}_set_end:`, tex`{ \egroup }`);
      sets(`${type}_set_to_${type === "hbox" ? "wd" : "ht"}:Nnn`, `#1#2#3 { SET ${box} {#3} }`);
      sets(`${type}_set_to_${type === "hbox" ? "wd" : "ht"}:Nnw`, `#1#2 { SET ${box} \\bgroup }`);
    }
    for (const type of ["box", "coffin"]) {
      sets(`${type}_clear:N`, tex`#1 { SET \box \c_empty_box }`);
      sets(`${type}_set_eq:NN`, tex`#1#2 { SET \copy #2 }`);
    }
    sets("box_clear_new:N", tex`#1 { \cs_if_exist:NF #1 { \box_new:N #1 } SET \box \c_empty_box }`);
    sets("box_set_eq_drop:NN", tex`#1#2 { SET \box #2 }`);
    sets("box_set_to_last:N", tex`#1 { SET \lastbox }`);
    sets("hcoffin_set:Nn", tex`#1#2 { SET \hbox {#2} }`);
    sets("hcoffin_set:Nw", tex`#1 { SET \hbox \bgroup }`);
    sets("vcoffin_set:Nnn", tex`#1#2#3 { SET \vbox {#3} }`);
    sets("vcoffin_set:Nnw", tex`#1#2 { SET \vbox \bgroup }`);
    for (const name of ["hcoffin_set_end:", "vcoffin_set_end:"]) sets(name, tex`{ \egroup }`);
    // Coffins that are put together follow one another.
    for (const verb of ["join", "attach"]) {
      sets(`coffin_${verb}:NnnNnnnn`, tex`#1#2#3#4#5#6#7#8 { SET \vbox { \unvcopy #1 \par \unvcopy #4 } }`);
    }
  }
  library.scoped(
    `box_set_wd:Nn box_set_ht:Nn box_set_dp:Nn box_rotate:Nn box_scale:Nnn box_resize_to_wd:Nn box_resize_to_ht:Nn
    box_resize_to_ht_plus_dp:Nn box_resize_to_wd_and_ht:Nnn box_resize_to_wd_and_ht_plus_dp:Nnn box_autosize_to_wd_and_ht:Nnn
    box_autosize_to_wd_and_ht_plus_dp:Nnn box_set_clipped:N box_set_trim:Nnnnn box_set_viewport:Nnnnn coffin_rotate:Nn
    coffin_scale:Nnn coffin_resize:Nnn coffin_set_horizontal_pole:Nnn
    coffin_set_vertical_pole:Nnn`,
    (name) => library.ignores(name),
  );
}

export function defineTypesetting(library: Library): void {
  defineText(library);
  defineBoxSetters(library);
  library.define(`${standardVariables("box")} ${standardVariables("coffin")}`, (engine) => ({
    kind: "constant",
    name: "char",
    value: allocate(engine, "box"),
  }));
  for (const [name, test] of Object.entries({ empty: "ifvoid", horizontal: "ifhbox", vertical: "ifvbox" })) {
    library.tests(
      `box_if_${name}:N`,
      (engine, box) =>
        readerOf(engine).expandToString([controlSequence(test), ...box, other("1"), controlSequence("fi")]) === "1",
    );
  }
  library.ignores("color_ensure_current: coffin_mark_handle:Nnnn");
  library.macros(tex`
    \box_new:N \coffin_new:N = \newbox
    \box_use:N = \copy
    \box_use_drop:N = \box
    \box_wd:N \coffin_wd:N = \wd
    \box_ht:N \coffin_ht:N = \ht
    \box_dp:N \coffin_dp:N = \dp
    \box_ht_plus_dp:N #1 { \dimexpr \ht #1 + \dp #1 \relax }
    protected \box_move_up:nn #1#2 {#2}
    \box_move_down:nn \box_move_left:nn \box_move_right:nn = \box_move_up:nn
    \hbox_unpack:N = \unhcopy
    \hbox_unpack_drop:N = \unhbox
    \vbox_unpack:N = \unvcopy
    \vbox_unpack_drop:N = \unvbox
    protected \hbox:n #1 { \hbox {#1} }
    \hbox_to_zero:n \hbox_overlap_left:n \hbox_overlap_right:n \hbox_overlap_center:n = \hbox:n
    protected \hbox_to_wd:nn #1 { \hbox:n }
    protected \vbox:n #1 { \vbox {#1} }
    \vbox_top:n \vbox_to_zero:n = \vbox:n
    protected \vbox_to_ht:nn #1 { \vbox:n }
    protected \vbox_set_split_to_ht:NNn #1#2#3 { \setbox #1 \box #2 }
    protected \coffin_typeset:Nnnnn #1#2#3#4#5 { \leavevmode \copy #1 }
    protected \coffin_display_handles:Nn #1#2 { \leavevmode \copy #1 }
    \color_group_begin: = \begingroup
    \color_group_end: = \endgroup
    protected \color_select:n #1 { \RequirePackage { xcolor } \color {#1} }
    protected \color_select:nn #1#2 { \RequirePackage { xcolor } \color [#1] {#2} }
    \color_fill:n = \color_select:n
    \color_fill:nn = \color_select:nn
    protected \color_set:nn { \RequirePackage { xcolor } \colorlet }
    \color_set_eq:nn = \color_set:nn
    protected \color_set:nnn { \RequirePackage { xcolor } \definecolor }
  `);
}
