/** l3seq, l3clist and l3prop. Their variables are macros, so groups restore them like any other. */
import { expandFully } from "../../../../tex/arguments.js";
import { showTokens } from "../../../../tex/display.js";
import type { Engine } from "../../../../tex/engine.js";
import { compileBody, pushBody } from "../../../../tex/macros.js";
import {
  braced,
  controlSequence,
  sameTokens,
  splitTokens,
  stringTokens,
  trimSpaces,
  unbraced,
  type Tokens,
} from "../../../../tex/tokens.js";
import { tex } from "../../reader/binding.js";
import { holds } from "./booleans.js";
import {
  defineBreaks,
  defineItemFunctions,
  defineVariables,
  mapInline,
  mapTokens,
  sorted,
  type Row,
} from "./collections.js";
import type { Handler, Library } from "./library.js";
import {
  COMMA,
  commaItems,
  eachBraced,
  integerOf,
  itemsOf,
  joined,
  keyValues,
  pairsOf,
  reserve,
  splitAt,
  store,
  valueOf,
} from "./values.js";

interface ListType {
  name: string;
  split: (value: Tokens) => Tokens[];
  join: (items: Tokens[]) => Tokens;
}

const SEQUENCE: ListType = { name: "seq", split: itemsOf, join: eachBraced };
const COMMA_LIST: ListType = {
  name: "clist",
  split: commaItems,
  join: (items) => joined(items.map(shielded), [COMMA]),
};

/** In braces, if a comma list would not give it back as it is. */
function shielded(item: Tokens): Tokens {
  const isSafe =
    item.length > 0 && unbraced(trimSpaces(item)).length === item.length && splitTokens(item, COMMA).length === 1;
  return isSafe ? item : braced(item);
}

export function substituted(engine: Engine, code: Tokens, values: Tokens[]): Tokens {
  return engine.input.fenced([], () => {
    pushBody(engine, compileBody(code, values.length), values);
    return engine.input.takePending();
  });
}

/**
 * A function that stores what `find` gives in its last argument: `\q_no_value` if nothing, or else it takes the false
 * branch.
 */
export function defineGetter(library: Library, name: string, find: Handler<Tokens | undefined>): void {
  library.does(name, (engine, ...values) =>
    store(engine, values.at(-1)!, find(engine, ...values) ?? [controlSequence("q_no_value")]),
  );
  library.tests(
    name,
    (engine, ...values) => {
      const found = find(engine, ...values);
      if (found) store(engine, values.at(-1)!, found);
      return found !== undefined;
    },
    true,
  );
}

function inWords(
  engine: Engine,
  items: Tokens[],
  betweenTwo: Tokens,
  between = betweenTwo,
  beforeLast = betweenTwo,
): Tokens {
  reserve(engine, items.length * between.length);
  if (items.length <= 2) return joined(items, betweenTwo);
  return [...joined(items.slice(0, -1), between), ...beforeLast, ...items.at(-1)!];
}

function defineList(library: Library, { name: type, split, join }: ListType, letters: string): void {
  const items = (engine: Engine, variable: Tokens): Tokens[] => split(valueOf(engine, variable));
  const changes = (names: string, change: Handler<Tokens[]>): void =>
    library.assigns(names, (engine, ...values) => join(change(engine, ...values)));
  defineVariables(library, type);
  defineItemFunctions(library, type, letters, (_, value) => split(value));
  changes(`${type}_concat:NNN`, (engine, _, left, right) => [...items(engine, left), ...items(engine, right)]);
  changes(`${type}_reverse:N`, (engine, list) => items(engine, list).reverse());
  changes(`${type}_sort:Nn`, (engine, list, comparison) => sorted(engine, items(engine, list), comparison));
  changes(`${type}_remove_all:Nn`, (engine, list, unwanted) =>
    items(engine, list).filter((item) => !sameTokens(item, unwanted)),
  );
  changes(`${type}_remove_duplicates:N`, (engine, list) => [
    ...new Map(items(engine, list).map((item) => [item.join(), item])).values(),
  ]);
  for (const letter of letters) {
    const read = letter === "N" ? items : (_: Engine, list: Tokens): Tokens[] => split(list);
    library.tests(
      `${type}_if_empty:${letter}`,
      (engine, list) => (letter === "N" ? valueOf(engine, list) : split(list)).length === 0,
    );
    library.tests(
      `${type}_if_in:${letter}n`,
      (engine, list, wanted) => read(engine, list).some((item) => sameTokens(item, wanted)),
      true,
    );
    library.yields(`${type}_use:${letter}n ${type}_use:${letter}nnn`, (engine, list, two, between, last) =>
      inWords(engine, read(engine, list), two, between, last),
    );
  }
  for (const side of type === "seq" ? ["", "_left", "_right"] : [""]) {
    const index = side === "_right" ? -1 : 0;
    defineGetter(library, `${type}_get${side}:NN`, (engine, list) => items(engine, list).at(index));
    library.scoped(`${type}_pop${side}:NN`, (name, global) =>
      defineGetter(library, name, (engine, list) => {
        const all = items(engine, list);
        const [taken] = all.splice(index, 1);
        store(engine, list, join(all), global);
        return taken;
      }),
    );
  }
}

export function defineSequences(library: Library): void {
  const items = (engine: Engine, variable: Tokens): Tokens[] => itemsOf(valueOf(engine, variable));
  const changes = (names: string, change: Handler<Tokens[]>): void =>
    library.assigns(names, (engine, ...values) => eachBraced(change(engine, ...values)));
  const indexed = (engine: Engine, list: Tokens): Row[] =>
    items(engine, list).map((item, index) => [stringTokens(String(index + 1)), item]);
  const parts = (separator: Tokens, tokens: Tokens): Tokens[] =>
    separator.length === 0 ? itemsOf(tokens).map(braced) : tokens.length === 0 ? [] : splitAt(tokens, separator);
  defineList(library, SEQUENCE, "N");
  library.assigns("seq_put_left:Nn seq_push:Nn", (engine, list, item) => braced(item).concat(valueOf(engine, list)));
  library.assigns("seq_put_right:Nn", (engine, list, item) => valueOf(engine, list).concat(braced(item)));
  library.does("seq_const_from_clist:Nn", (engine, list, value) =>
    store(engine, list, eachBraced(commaItems(value)), true),
  );
  changes("seq_set_from_clist:Nn", (_engine, _list, value) => commaItems(value));
  changes("seq_set_from_clist:NN", (engine, _, list) => commaItems(valueOf(engine, list)));
  changes("seq_set_split:Nnn", (_engine, _list, separator, tokens) =>
    parts(separator, tokens).map((part) => unbraced(trimSpaces(part))),
  );
  changes("seq_set_split_keep_spaces:Nnn", (_engine, _list, separator, tokens) =>
    parts(separator, tokens).map(unbraced),
  );
  changes("seq_set_filter:NNn", (engine, _, list, test) =>
    items(engine, list).filter((item) => holds(engine, substituted(engine, test, [item]))),
  );
  changes("seq_set_map:NNn", (engine, _, list, code) =>
    items(engine, list).map((item) => substituted(engine, code, [item])),
  );
  changes("seq_set_map_e:NNn seq_set_map_x:NNn", (engine, _, list, code) =>
    items(engine, list).map((item) => expandFully(engine, substituted(engine, code, [item]))),
  );
  changes("seq_set_item:Nnn", (engine, list, position, item) => {
    const [all, index] = [items(engine, list), integerOf(engine, position)];
    if (index === 0 || Math.abs(index) > all.length) engine.fail("package-error", `this sequence has no item ${index}`);
    return all.with(index > 0 ? index - 1 : index, item);
  });
  library.expands("seq_map_indexed_function:NN seq_indexed_map_function:NN", (engine, list, call) =>
    mapTokens(engine, "seq", call, indexed(engine, list)),
  );
  library.does("seq_map_indexed_inline:Nn seq_indexed_map_inline:Nn", (engine, list, code) =>
    mapInline(engine, "seq", code, indexed(engine, list)),
  );
  library.expands("seq_map_pairwise_function:NNN seq_mapthread_function:NNN", (engine, one, another, call) => {
    const others = items(engine, another);
    return mapTokens(
      engine,
      "seq",
      call,
      items(engine, one)
        .slice(0, others.length)
        .map((item, index) => [item, others[index]!]),
    );
  });
}

export function defineCommaLists(library: Library): void {
  const tidy = (value: Tokens): Tokens => COMMA_LIST.join(commaItems(value));
  const together = (...lists: Tokens[]): Tokens =>
    joined(
      lists.filter((list) => list.length > 0),
      [COMMA],
    );
  defineList(library, COMMA_LIST, "Nn");
  library.does("clist_const:Nn", (engine, list, value) => store(engine, list, tidy(value), true));
  library.assigns("clist_set:Nn", (_engine, _list, value) => tidy(value));
  library.assigns("clist_set_from_seq:NN", (engine, _, sequence) =>
    COMMA_LIST.join(itemsOf(valueOf(engine, sequence))),
  );
  library.assigns("clist_put_left:Nn clist_push:Nn", (engine, list, value) =>
    together(tidy(value), valueOf(engine, list)),
  );
  library.assigns("clist_put_right:Nn", (engine, list, value) => together(valueOf(engine, list), tidy(value)));
  library.yields("clist_reverse:n", (_, list) => joined(splitTokens(list, COMMA).reverse(), [COMMA]));
  library.yields("clist_use:N", valueOf);
}

type Properties = Map<string, Tokens>;

export function defineProperties(library: Library): void {
  // Each stored body is parsed once.
  const parsed = new WeakMap<Tokens, Properties>();
  const read = (engine: Engine, variable: Tokens): Properties => {
    const body = valueOf(engine, variable);
    if (!parsed.has(body)) {
      parsed.set(body, new Map(pairsOf(itemsOf(body)).map(([key, value]) => [showTokens(engine, key), value])));
    }
    return parsed.get(body)!;
  };
  const rowsOf = (properties: Properties): Row[] => [...properties].map(([key, value]) => [stringTokens(key), value]);
  const bodyOf = (entries: Iterable<[string, Tokens]>): Tokens => {
    const properties = new Map(entries);
    const body = eachBraced(rowsOf(properties).flat());
    parsed.set(body, properties);
    return body;
  };
  const given = (engine: Engine, list: Tokens): [string, Tokens][] =>
    keyValues(list).map(([key, value = []]) => [showTokens(engine, key), value]);
  const find = (engine: Engine, list: Tokens, key: Tokens): Tokens | undefined =>
    read(engine, list).get(showTokens(engine, key));
  const put = (engine: Engine, list: Tokens, key: Tokens, value: Tokens): Tokens => {
    const [properties, name] = [read(engine, list), showTokens(engine, key)];
    if (properties.has(name)) return bodyOf([...properties, [name, value]]);
    const body = valueOf(engine, list).concat(eachBraced([stringTokens(name), value]));
    parsed.set(body, new Map(properties).set(name, value));
    return body;
  };
  const without = (engine: Engine, list: Tokens, key: Tokens): Tokens => {
    const unwanted = showTokens(engine, key);
    return bodyOf([...read(engine, list)].filter(([name]) => name !== unwanted));
  };
  defineVariables(library, "prop");
  defineBreaks(library, "prop");
  library.macros(tex`
    \prop_new_linked:N = \prop_new:N
    \prop_clear_new_linked:N = \prop_clear_new:N
    \prop_gclear_new_linked:N = \prop_gclear_new:N
  `);
  library.assigns("prop_put:Nnn", put);
  library.assigns("prop_put_if_new:Nnn prop_put_if_not_in:Nnn", (engine, list, key, value) =>
    put(engine, list, key, find(engine, list, key) ?? value),
  );
  library.assigns("prop_remove:Nn", without);
  library.assigns("prop_concat:NNN", (engine, _, left, right) =>
    bodyOf([...read(engine, left), ...read(engine, right)]),
  );
  library.assigns("prop_set_from_keyval:Nn", (engine, _, pairs) => bodyOf(given(engine, pairs)));
  library.assigns("prop_put_from_keyval:Nn", (engine, list, pairs) =>
    bodyOf([...read(engine, list), ...given(engine, pairs)]),
  );
  library.does("prop_const_from_keyval:Nn prop_const_linked_from_keyval:Nn", (engine, list, pairs) =>
    store(engine, list, bodyOf(given(engine, pairs)), true),
  );
  defineGetter(library, "prop_get:NnN", find);
  library.scoped("prop_pop:NnN", (name, global) =>
    defineGetter(library, name, (engine, list, key) => {
      const value = find(engine, list, key);
      store(engine, list, without(engine, list, key), global);
      return value;
    }),
  );
  library.yields("prop_item:Nn", find);
  library.expands("prop_count:N", (engine, list) => read(engine, list).size);
  library.tests("prop_if_empty:N", (engine, list) => read(engine, list).size === 0);
  library.tests("prop_if_in:Nn", (engine, list, key) => find(engine, list, key) !== undefined);
  library.yields("prop_to_keyval:N", (engine, list) =>
    joined(
      [...read(engine, list)].map(([key, value]) => [
        ...stringTokens(" "),
        ...braced(stringTokens(key)),
        ...stringTokens("="),
        ...braced(value),
      ]),
      [COMMA],
    ),
  );
  library.expands("prop_map_function:NN prop_map_tokens:Nn", (engine, list, call) =>
    mapTokens(engine, "prop", call, rowsOf(read(engine, list))),
  );
  library.does("prop_map_inline:Nn", (engine, list, code) =>
    mapInline(engine, "prop", code, rowsOf(read(engine, list))),
  );
}
