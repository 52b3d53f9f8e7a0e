/** l3tl and l3str. */
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { sameMeaning } from "../../../../tex/primitives/conditionals.js";
import { writtenText } from "../../../../tex/primitives/files.js";
import { Cell } from "../../../../tex/scopes.js";
import { tokenize } from "../../../../tex/tokenizer.js";
import {
  BEGIN_GROUP,
  braced,
  categoryOf,
  END,
  other,
  sameTokens,
  SPACE,
  SPACER,
  stringTokens,
  trimSpaces,
  unbraced,
  type Tokens,
} from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import { isNoValue, NO_VALUE } from "../../reader/signature.js";
import { defineItemFunctions, defineVariables, sorted } from "./collections.js";
import type { Handler, Library } from "./library.js";
import { TOKEN_COMPARISONS } from "./tokens.js";
import {
  endOfItem,
  expandedText,
  integerOf,
  itemsOf,
  joined,
  meaningOf,
  pairsOf,
  piecesOf,
  rangeOf,
  reserve,
  single,
  splitAt,
  store,
  valueOf,
  withSetup,
} from "./values.js";

type Conversion = (engine: Engine, tokens: Tokens) => Tokens;

const asString: Conversion = (engine, tokens) => stringTokens(showTokens(engine, tokens));

/** Calls `define` for a variable's content (`N`) and for a value given in place (`n`). */
function onBoth(convert: Conversion, define: (letter: string, read: Conversion) => void): void {
  define("N", (engine, variable) => convert(engine, valueOf(engine, variable)));
  define("n", convert);
}

/** `convert` is applied to all that is stored or compared. */
function defineShared(library: Library, type: string, convert: Conversion): void {
  const replacer =
    (parts: number): Handler<Tokens> =>
    (engine, variable, old, replacement = []) => {
      const kept = splitAt(convert(engine, valueOf(engine, variable)), convert(engine, old), parts);
      reserve(engine, kept.length * replacement.length);
      return joined(kept, convert(engine, replacement));
    };
  defineVariables(library, type);
  library.does(`${type}_const:Nn`, (engine, variable, value) => store(engine, variable, convert(engine, value), true));
  library.assigns(`${type}_set:Nn`, (engine, _, value) => convert(engine, value));
  library.assigns(`${type}_put_left:Nn`, (engine, variable, value) =>
    convert(engine, value).concat(valueOf(engine, variable)),
  );
  library.assigns(`${type}_put_right:Nn`, (engine, variable, value) =>
    valueOf(engine, variable).concat(convert(engine, value)),
  );
  library.assigns(`${type}_concat:NNN`, (engine, _, left, right) =>
    valueOf(engine, left).concat(valueOf(engine, right)),
  );
  library.assigns(`${type}_replace_once:Nnn ${type}_remove_once:Nn`, replacer(2));
  library.assigns(`${type}_replace_all:Nnn ${type}_remove_all:Nn`, replacer(Infinity));
  library.expands(`${type}_use:N`, valueOf);
  onBoth(convert, (letter, read) => {
    library.tests(`${type}_if_empty:${letter}`, (engine, value) => read(engine, value).length === 0);
    library.tests(
      `${type}_if_in:${letter}n`,
      (engine, value, part) => part.length === 0 || splitAt(read(engine, value), convert(engine, part), 2).length > 1,
      true,
    );
    library.tests(`${type}_if_eq:${letter}n`, (engine, one, another) =>
      sameTokens(read(engine, one), convert(engine, another)),
    );
  });
}

function rescanned(engine: Engine, setup: Tokens, tokens: Tokens): Tokens {
  const { state } = engine;
  const onOneLine = { categories: state.categories, endLineChar: new Cell(-1) };
  return withSetup(engine, setup, () => {
    const text = writtenText(engine, tokens);
    if (text.includes("\n")) return tokenize(text, state);
    // A character that is plain at each end keeps the tokenizer from dropping spaces there.
    return tokenize(`\ufffc${text}\ufffc`, onOneLine).filter((token) => token !== other("\ufffc"));
  });
}

function tail(tokens: Tokens): Tokens {
  const start = tokens.findIndex((token) => categoryOf(token) !== SPACER);
  return start < 0 ? [] : tokens.slice(endOfItem(tokens, start));
}

/** The items in a range, with the spaces between them and with their braces. */
function tokenRange(tokens: Tokens, first: number, last: number): Tokens {
  const pieces = piecesOf(tokens);
  const kept = rangeOf(
    pieces.flatMap((piece, index) => (categoryOf(piece[0]!) === SPACER ? [] : [index])),
    first,
    last,
  );
  return kept.length === 0 ? [] : pieces.slice(kept[0], kept.at(-1)! + 1).flat();
}

export function defineTokenLists(library: Library): void {
  const reversed = (tokens: Tokens): Tokens => piecesOf(tokens).reverse().flat();
  const headCategory = (tokens: Tokens): number => categoryOf(tokens[0] ?? END);
  const trimmers: Record<string, (tokens: Tokens) => Tokens> = {
    trim_spaces: trimSpaces,
    trim_left_spaces: (tokens) => trimSpaces([...tokens, END]).slice(0, -1),
    trim_right_spaces: (tokens) => trimSpaces([END, ...tokens]).slice(1),
    reverse: reversed,
  };
  defineShared(library, "tl", (_, tokens) => tokens);
  defineItemFunctions(library, "tl", "Nn", (_, tokens) => itemsOf(tokens));
  onBoth(
    (_, tokens) => tokens,
    (letter, read) => {
      library.yields(`tl_head:${letter}`, (engine, value) => itemsOf(read(engine, value))[0]);
      library.yields(`tl_tail:${letter}`, (engine, value) => tail(read(engine, value)));
      library.yields(`tl_range:${letter}nn`, (engine, value, first, last) =>
        tokenRange(read(engine, value), integerOf(engine, first), integerOf(engine, last)),
      );
      library.tests(`tl_if_single:${letter}`, (engine, value) => itemsOf(read(engine, value)).length === 1);
    },
  );
  for (const [verb, change] of Object.entries(trimmers)) {
    library.yields(`tl_${verb}:n`, (_, tokens) => change(tokens));
    library.assigns(`tl_${verb}:N`, (engine, variable) => change(valueOf(engine, variable)));
    library.expands(`tl_${verb}_apply:nN`, (_, tokens, call) => [...call, ...braced(change(tokens))]);
  }
  for (const [kind, same] of Object.entries(TOKEN_COMPARISONS)) {
    library.tests(
      `tl_if_head_eq_${kind}:nN`,
      (engine, [head], token) => head !== undefined && same(engine, head, single(token)),
    );
  }
  library.tests("tl_if_blank:n", (_, tokens) => trimSpaces(tokens).length === 0);
  library.tests("tl_if_novalue:n", (_, tokens) => isNoValue(tokens));
  library.tests("tl_if_single_token:n", (_, tokens) => tokens.length === 1);
  library.tests("tl_if_head_is_group:n", (_, tokens) => headCategory(tokens) === BEGIN_GROUP);
  library.tests("tl_if_head_is_space:n", (_, tokens) => headCategory(tokens) === SPACER);
  library.tests(
    "tl_if_head_is_N_type:n",
    (_, tokens) => tokens.length > 0 && ![BEGIN_GROUP, SPACER].includes(headCategory(tokens)),
  );
  library.cases(
    "tl_case:Nn",
    (engine, variable, list) =>
      pairsOf(itemsOf(list)).find(([test]) => sameMeaning(meaningOf(engine, test), meaningOf(engine, variable)))?.[1],
  );
  library.expands("tl_count_tokens:n", (_, tokens) => tokens.length);
  library.expands("tl_to_str:N", (engine, variable) => asString(engine, valueOf(engine, variable)));
  library.yields("tl_reverse_items:n", (_, tokens) =>
    piecesOf(tokens)
      .filter(([first]) => first !== SPACE)
      .reverse()
      .flatMap((piece) => braced(unbraced(piece))),
  );
  library.assigns("tl_sort:Nn", (engine, variable, comparison) =>
    sorted(engine, itemsOf(valueOf(engine, variable)), comparison).flatMap(braced),
  );
  library.assigns("tl_set_rescan:Nnn", (engine, _, setup, tokens) => rescanned(engine, setup, tokens));
  library.does("tl_rescan:nn", rescanned);
  library.holds("c_space_tl", " ");
  library.holds("c_novalue_tl", NO_VALUE);
  library.holds("c_catcode_other_space_tl", [other(" ")]);
  library.macros(tex`
    \tl_to_str:n = \detokenize
    \tl_head:w #1#2 \q_stop {#1}
    \tl_build_begin:N = \tl_clear:N
    \tl_build_gbegin:N = \tl_gclear:N
    \tl_build_put_left:Nn = \tl_put_left:Nn
    \tl_build_put_right:Nn = \tl_put_right:Nn
    \tl_build_gput_left:Nn = \tl_gput_left:Nn
    \tl_build_gput_right:Nn = \tl_gput_right:Nn
    \tl_build_end:N \tl_build_gend:N = \use_none:n
    \__kernel_tl_set:Nx \__kernel_tl_set:Ne = \tl_set:Ne
    \__kernel_tl_gset:Nx \__kernel_tl_gset:Ne = \tl_gset:Ne
  `);
}

const CHARACTER_NAMES = {
  ampersand: "&",
  atsign: "@",
  backslash: "\\",
  left_brace: "{",
  right_brace: "}",
  circumflex: "^",
  colon: ":",
  dollar: "$",
  hash: "#",
  percent: "%",
  tilde: "~",
  underscore: "_",
  zero: "0",
};

export function defineStrings(library: Library): void {
  const withoutSpaces: Conversion = (engine, tokens) => asString(engine, tokens).filter((token) => token !== SPACE);
  const defineParts = (suffix: string, letter: string, read: Conversion): void => {
    library.expands(`str_head${suffix}:${letter}`, (engine, value) => read(engine, value).slice(0, 1));
    library.expands(`str_tail${suffix}:${letter}`, (engine, value) => read(engine, value).slice(1));
    library.expands(`str_range${suffix}:${letter}nn`, (engine, value, first, last) =>
      rangeOf(read(engine, value), integerOf(engine, first), integerOf(engine, last)),
    );
  };
  defineShared(library, "str", asString);
  defineItemFunctions(library, "str", "Nn", (engine, tokens) => asString(engine, tokens).map((token) => [token]));
  defineParts("_ignore_spaces", "n", withoutSpaces);
  onBoth(asString, (letter, read) => {
    defineParts("", letter, read);
    library.expands(
      `str_count_spaces:${letter}`,
      (engine, value) => read(engine, value).filter((token) => token === SPACE).length,
    );
    library.cases(`str_case:${letter}n`, (engine, value, list) => {
      const wanted = read(engine, value);
      return pairsOf(itemsOf(list)).find(([test]) => sameTokens(asString(engine, test), wanted))?.[1];
    });
  });
  library.cases("str_case_e:nn", (engine, value, list) => {
    const wanted = expandedText(engine, value);
    return pairsOf(itemsOf(list)).find(([test]) => expandedText(engine, test) === wanted)?.[1];
  });
  library.tests(
    "str_if_eq:NN",
    (engine, one, another) => showTokens(engine, valueOf(engine, one)) === showTokens(engine, valueOf(engine, another)),
  );
  library.tests("str_compare:nNn", (engine, one, relation, another) => {
    const [left, right] = [showTokens(engine, one), showTokens(engine, another)];
    return showTokens(engine, relation) === (left === right ? "=" : left < right ? "<" : ">");
  });
  library.expands("str_count_ignore_spaces:n", (engine, value) => withoutSpaces(engine, value).length);
  library.expands("str_uppercase:n", (engine, value) => showTokens(engine, value).toUpperCase());
  library.expands("str_lowercase:n str_casefold:n str_foldcase:n", (engine, value) =>
    showTokens(engine, value).toLowerCase(),
  );
  for (const [name, character] of Object.entries(CHARACTER_NAMES)) library.holds(`c_${name}_str`, character);
}
