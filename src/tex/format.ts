/** An engine's state as bytes, like TeX's format file. A meaning is unpacked when its name is first used. */
import type { Engine } from "./engine.js";
import { UNASKED, type Glue, type Meaning } from "./meaning.js";
import { Packer, Unpacker } from "./packing.js";
import { CLOCK, primitiveNamed } from "./primitives/parameters.js";
import { controlSequence, type Tokens } from "./tokens.js";
import { register, type RegisterKind } from "./variables.js";

export const TABLES = [
  "categories",
  "lowerCase",
  "upperCase",
  "spaceFactors",
  "mathCodes",
  "delimiterCodes",
  "counts",
  "dimensions",
  "skips",
  "mathSkips",
] as const;
const CELLS = ["endLineChar", "escapeChar", "newLineChar"] as const;
const REGISTER = /^(count|dimen|skip|muskip|toks)(\d+)$/;

interface Header {
  tables: [number, number | Glue][][];
  cells: number[];
  /** Token lists are given by where they lie among the words. */
  tokenLists: [number, number][];
  parameters: [name: string, value: unknown, tokensAt?: number][];
  lists: number[];
  /** Where the list lies that has, for each name, the place of its meaning, or -1. */
  index: number;
  extra: unknown;
}

export function registerOrPrimitive(engine: Engine, name: string): Meaning | undefined {
  const [, kind, number] = REGISTER.exec(name) ?? [];
  return kind ? register(kind as RegisterKind, Number(number)) : primitiveNamed(engine, name);
}

/** `extra` is the client's own state, as JSON, and `lists` the long lists of numbers in it. */
export function saveFormat(engine: Engine, extra: unknown, lists: number[][]): Uint8Array {
  const { state } = engine;
  const packer = new Packer();
  const places = new Map<number, number>();
  engine.names.meanings.forEach((meaning, number) => {
    if (meaning) places.set(packer.indexOf(number << 4), packer.addMeaning(meaning));
  });
  const isTokens = (name: string): boolean => {
    const meaning = primitiveNamed(engine, name);
    return meaning?.kind === "variable" && meaning.type === "tokens";
  };
  const header: Header = {
    tables: TABLES.map((table) => state[table].changed()),
    cells: CELLS.map((cell) => state[cell].value),
    tokenLists: state.tokenLists.changed().map(([number, tokens]) => [number, packer.addTokens(tokens)]),
    parameters: [...state.named]
      .filter(([name]) => !(name in CLOCK))
      .map(([name, { value }]) => (isTokens(name) ? [name, null, packer.addTokens(value as Tokens)] : [name, value])),
    lists: lists.map((list) => packer.addNumbers(list)),
    index: packer.words.length,
    extra,
  };
  for (let index = 0; index < packer.nameCount; index++) packer.words.push(places.get(index) ?? -1);
  return packer.bytes(header);
}

/** A saved state, which any number of engines can start from. */
export class Format {
  private readonly saved: Unpacker<Header>;
  private readonly indexes = new Map<string, number>();

  constructor(bytes: Uint8Array) {
    const { names } = (this.saved = new Unpacker(bytes));
    for (let index = 0; index < names.length; index++) this.indexes.set(names[index]!, index);
  }

  get extra(): unknown {
    return this.saved.header.extra;
  }

  numbers(list: number): Int32Array {
    const { words, header } = this.saved;
    const at = header.lists[list]!;
    return words.subarray(at + 1, at + 1 + words[at]!);
  }

  /** `engine` must have only its primitives. `other` gives what is neither a primitive nor a register. */
  restore(engine: Engine, other: (name: string) => Meaning | undefined): void {
    const { state } = engine;
    const { saved } = this;
    const { tables, cells, tokenLists, parameters } = saved.header;
    TABLES.forEach((table, at) => {
      for (const [index, value] of tables[at]!) state[table].at(index).value = value as number;
    });
    CELLS.forEach((cell, at) => (state[cell].value = cells[at]!));
    for (const [number, at] of tokenLists) state.tokenLists.at(number).value = saved.tokensAt(at);
    for (const [name, given, at] of parameters) {
      const value = at === undefined ? given : saved.tokensAt(at);
      state.cell(name, value).value = value;
    }
    for (const name of engine.primitives.keys()) engine.bind(controlSequence(name), undefined, UNASKED, true);
    const byName = (name: string): Meaning | undefined => registerOrPrimitive(engine, name) ?? other(name);
    engine.libraries.push((name) => {
      const index = this.indexes.get(name);
      const at = index === undefined ? -1 : saved.words[saved.header.index + index]!;
      return at < 0 ? undefined : saved.meaningAt(at, byName);
    });
  }
}
