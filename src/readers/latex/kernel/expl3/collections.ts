/** What token lists, strings, sequences, comma lists and property lists have in common. */
import type { Engine } from "../../../../tex/engine.js";
import { compileMacro } from "../../../../tex/macros.js";
import { Macro } from "../../../../tex/meaning.js";
import type { Cell } from "../../../../tex/scopes.js";
import { braced, controlSequence, OPEN_BRACE, type Tokens } from "../../../../tex/tokens.js";
import { readerOf } from "../../reader/binding.js";
import { parameterText } from "./control.js";
import type { Library } from "./library.js";
import { definable, integerOf, itemAt, meaningOf, randomInteger, reserve, store, valueOf } from "./values.js";

/** The arguments of one call in a mapping. */
export type Row = Tokens[];

function mapDepth({ state }: Engine): Cell<number> {
  return state.cell("mappings", 0);
}

/** `call` with each row's arguments, up to the place that `\<type>_map_break:` skips to. */
export function mapTokens(engine: Engine, type: string, call: Tokens, rows: Row[], ending: Tokens = []): Tokens {
  reserve(engine, rows.length * call.length);
  const calls = rows.flatMap((row) => [...call, ...row.flatMap(braced)]);
  return [...calls, controlSequence("prg_break_point:Nn"), controlSequence(`${type}_map_break:`), ...braced(ending)];
}

export function mapInline(engine: Engine, type: string, code: Tokens, rows: Row[]): Tokens {
  const name = controlSequence(`__prg_map_${++mapDepth(engine).value}:w`);
  const text = compileMacro([...parameterText(rows[0]?.length ?? 0), OPEN_BRACE], code);
  engine.define(name, new Macro(text, true, false), true);
  engine.spend(rows.length);
  return mapTokens(engine, type, [name], rows, [controlSequence("__prg_map_end:")]);
}

export function mapVariable(engine: Engine, type: string, variable: Tokens, code: Tokens, items: Tokens[]): Tokens {
  return mapTokens(
    engine,
    type,
    [controlSequence("__prg_map_variable:Nnn"), ...variable, ...braced(code)],
    items.map((item) => [item]),
  );
}

export function defineBreaks(library: Library, type: string): void {
  library.macros(`\\${type}_map_break: { \\prg_map_break:Nn \\${type}_map_break: { } }
    \\${type}_map_break:n { \\prg_map_break:Nn \\${type}_map_break: }`);
}

/** The names of a type's constant and its scratch variables. */
export function standardVariables(type: string, constant = "c_empty"): string {
  return [constant, "l_tmpa", "l_tmpb", "g_tmpa", "g_tmpb"].map((name) => `${name}_${type}`).join(" ");
}

/** Declaring, clearing and copying, for a type whose variables are macros. */
export function defineVariables(library: Library, type: string, empty: Tokens = []): void {
  library.does(`${type}_new:N`, (engine, variable) => store(engine, variable, empty, true));
  library.assigns(`${type}_clear:N ${type}_clear_new:N`, () => empty);
  library.scoped(`${type}_set_eq:NN`, (name, global) =>
    library.does(name, (engine, variable, original) => {
      // Packages also use it as a plain \let, to mark a variable with \relax.
      const meaning = meaningOf(engine, original);
      if (meaning) engine.define(definable(engine, variable), meaning, global);
      else store(engine, variable, valueOf(engine, original), global);
    }),
  );
  library.holds(standardVariables(type), empty);
}

/** Mapping, counting and indexing, on a variable (`N`) or on a value given in place (`n`). */
export function defineItemFunctions(
  library: Library,
  type: string,
  letters: string,
  split: (engine: Engine, value: Tokens) => Tokens[],
): void {
  defineBreaks(library, type);
  for (const letter of letters) {
    const items = (engine: Engine, list: Tokens): Tokens[] =>
      split(engine, letter === "N" ? valueOf(engine, list) : list);
    const rows = (engine: Engine, list: Tokens): Row[] => items(engine, list).map((item) => [item]);
    library.expands(`${type}_map_function:${letter}N ${type}_map_tokens:${letter}n`, (engine, list, call) =>
      mapTokens(engine, type, call, rows(engine, list)),
    );
    library.does(`${type}_map_inline:${letter}n`, (engine, list, code) =>
      mapInline(engine, type, code, rows(engine, list)),
    );
    library.does(`${type}_map_variable:${letter}Nn`, (engine, list, variable, code) =>
      mapVariable(engine, type, variable, code, items(engine, list)),
    );
    library.expands(`${type}_count:${letter}`, (engine, list) => items(engine, list).length);
    library.yields(`${type}_rand_item:${letter}`, (engine, list) => {
      const all = items(engine, list);
      return all[randomInteger(engine, 0, all.length - 1)];
    });
    library.yields(`${type}_item:${letter}n`, (engine, list, index) =>
      itemAt(items(engine, list), integerOf(engine, index)),
    );
  }
}

function swapped({ state }: Engine): Cell<boolean> {
  return state.cell("sort swapped", false);
}

/** `comparison` is code that ends in `\sort_return_same:` or `\sort_return_swapped:`. */
export function sorted(engine: Engine, items: Tokens[], comparison: Tokens): Tokens[] {
  const order = items
    .map((_, index) => index)
    .sort((one, another) => {
      const row = [items[Math.min(one, another)]!, items[Math.max(one, another)]!];
      readerOf(engine).execute(mapInline(engine, "sort", comparison, [row]));
      return swapped(engine).value === one < another ? 1 : -1;
    });
  return order.map((index) => items[index]!);
}

export function defineCollectionHelpers(library: Library): void {
  library.does("__prg_map_end:", (engine) => void mapDepth(engine).value--);
  library.does("__prg_map_variable:Nnn", (engine, variable, code, item) => {
    store(engine, variable, item);
    return code;
  });
  library.does("sort_return_same:", (engine) => void (swapped(engine).value = false));
  library.does("sort_return_swapped:", (engine) => void (swapped(engine).value = true));
}
