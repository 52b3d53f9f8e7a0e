/**
 * An engine's state as bytes, like TeX's format file. A meaning is unpacked when its name is first used, so a large
 * format costs little at start.
 *
 * The bytes are a length, a header in JSON, and words of 32 bits. In the words, a named token holds an index into the
 * header's names.
 */
import type { Engine } from "./engine.js";
import { macroText } from "./macros.js";
import { Macro, UNASKED, type Glue, type Meaning } from "./meaning.js";
import { CLOCK, primitiveNamed } from "./primitives/parameters.js";
import { controlSequence, END, internedName, isNamed, type Token, type Tokens } from "./tokens.js";
import { register, type RegisterKind } from "./variables.js";

const TABLES = [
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
const [BY_TEXT, BY_NAME, CHARACTER, CHAR, MATH_CHAR] = [0, 1, 2, 3, 4];
const REGISTER = /^(count|dimen|skip|muskip|toks)(\d+)$/;
const NAME_SEPARATOR = "\ufffe";

interface Header {
  names: string;
  /** Of the primitives, registers and fonts that names stand for. */
  others: string[];
  tables: [number, number | Glue][][];
  cells: number[];
  /** Token lists are given by where they lie among the words. */
  tokenLists: [number, number][];
  parameters: [name: string, value: unknown, tokensAt?: number][];
  /** Where the list lies that has, for each name, the place of its meaning, or -1. */
  index: number;
  extra: unknown;
}

/** `extra` is the client's own state, as JSON. */
export function saveFormat(engine: Engine, extra: unknown): Uint8Array {
  const { state } = engine;
  const indexes = new Map<Token, number>();
  const others: string[] = [];
  const data: number[] = [];
  const indexOf = (token: Token): number => indexes.get(token) ?? indexes.set(token, indexes.size).size - 1;
  const addTokens = (tokens: Tokens): number => {
    const start = data.push(tokens.length) - 1;
    for (const token of tokens) data.push(isNamed(token) ? indexOf(token) << 4 : token);
    return start;
  };
  const addMeaning = (meaning: Meaning): void => {
    if (meaning.kind === "character") data.push(CHARACTER, meaning.token);
    else if (meaning.kind === "constant") data.push(meaning.name === "char" ? CHAR : MATH_CHAR, meaning.value);
    else if (meaning.kind !== "macro") data.push(BY_NAME, others.push(meaning.name) - 1);
    else {
      const { prefix, delimiters, body } = macroText(meaning);
      data.push(
        BY_TEXT,
        Number(meaning.long) + 2 * Number(meaning.protected) + 4 * Number(meaning.outer),
        delimiters.length,
      );
      for (const tokens of [prefix, ...delimiters, body]) addTokens(tokens);
    }
  };
  const places = new Map<number, number>();
  engine.names.meanings.forEach((value, number) => {
    if (!value) return;
    places.set(indexOf(number << 4), data.length);
    addMeaning(value);
  });
  const isTokens = (name: string): boolean => {
    const meaning = primitiveNamed(engine, name);
    return meaning?.kind === "variable" && meaning.type === "tokens";
  };
  const tokenLists = state.tokenLists
    .changed()
    .map(([number, tokens]): [number, number] => [number, addTokens(tokens)]);
  const parameters = [...state.named]
    .filter(([name]) => !(name in CLOCK))
    .map(([name, { value }]): Header["parameters"][0] =>
      isTokens(name) ? [name, null, addTokens(value as Tokens)] : [name, value],
    );
  const header: Header = {
    names: [...indexes.keys()].map(internedName).join(NAME_SEPARATOR),
    others,
    tables: TABLES.map((table) => state[table].changed()),
    cells: CELLS.map((cell) => state[cell].value),
    tokenLists,
    parameters,
    index: data.length,
    extra,
  };
  for (let index = 0; index < indexes.size; index++) data.push(places.get(index) ?? -1);
  const text = Buffer.from(JSON.stringify(header));
  const padding = Buffer.alloc(-text.length & 3);
  return Buffer.concat([
    new Uint8Array(Int32Array.of(text.length).buffer),
    text,
    padding,
    new Uint8Array(Int32Array.from(data).buffer),
  ]);
}

/** A saved state, which any number of engines can start from. */
export class Format {
  private readonly header: Header;
  private readonly data: Int32Array;
  private readonly names: string[];
  private readonly indexes = new Map<string, number>();
  /** The token of each name, once it is known. */
  private readonly tokens: Int32Array;

  constructor(saved: Uint8Array) {
    const bytes = saved.byteOffset % 4 === 0 ? saved : new Uint8Array(saved);
    const [length = 0] = new Int32Array(bytes.buffer, bytes.byteOffset, 1);
    const start = 4 + length + (-length & 3);
    this.header = JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset + 4, length).toString()) as Header;
    this.data = new Int32Array(bytes.buffer, bytes.byteOffset + start, (bytes.length - start) / 4);
    this.names = this.header.names.split(NAME_SEPARATOR);
    for (let index = 0; index < this.names.length; index++) this.indexes.set(this.names[index]!, index);
    this.tokens = new Int32Array(this.names.length).fill(END);
  }

  get extra(): unknown {
    return this.header.extra;
  }

  /** `engine` must have only its primitives. `other` gives what is neither a primitive nor a register. */
  restore(engine: Engine, other: (name: string) => Meaning | undefined): void {
    const { state } = engine;
    const { tables, cells, tokenLists, parameters } = this.header;
    TABLES.forEach((table, at) => {
      for (const [index, value] of tables[at]!) state[table].at(index).value = value as number;
    });
    CELLS.forEach((cell, at) => (state[cell].value = cells[at]!));
    for (const [number, at] of tokenLists) state.tokenLists.at(number).value = this.tokensAt(at);
    for (const [name, value, at] of parameters)
      state.cell(name, value).value = at === undefined ? value : this.tokensAt(at);
    for (const name of engine.primitives.keys()) engine.bind(controlSequence(name), undefined, UNASKED, true);
    const byName = (name: string): Meaning | undefined => {
      const [, kind, number] = REGISTER.exec(name) ?? [];
      return kind ? register(kind as RegisterKind, Number(number)) : (primitiveNamed(engine, name) ?? other(name));
    };
    engine.libraries.push((name) => this.meaningOf(name, byName));
  }

  private meaningOf(name: string, byName: (name: string) => Meaning | undefined): Meaning | undefined {
    const { data, header } = this;
    const index = this.indexes.get(name);
    const at = index === undefined ? -1 : data[header.index + index]!;
    if (at < 0) return undefined;
    const [kind, value] = [data[at], data[at + 1]!];
    if (kind === BY_NAME) return byName(header.others[value]!);
    if (kind === CHARACTER) return { kind: "character", token: value };
    if (kind !== BY_TEXT) return { kind: "constant", name: kind === CHAR ? "char" : "mathchar", value };
    const lists: Tokens[] = [];
    for (let next = at + 3; lists.length < data[at + 2]! + 2; next += data[next]! + 1) lists.push(this.tokensAt(next));
    const text = { prefix: lists[0]!, delimiters: lists.slice(1, -1), body: lists.at(-1)! };
    return new Macro(text, (value & 1) > 0, (value & 2) > 0, (value & 4) > 0);
  }

  private tokensAt(at: number): Tokens {
    const { data, tokens, names } = this;
    const list: Token[] = [];
    for (let index = at + 1, end = index + data[at]!; index < end; index++) {
      const word = data[index]!;
      if (isNamed(word) && tokens[word >> 4] === END) tokens[word >> 4] = controlSequence(names[word >> 4]!);
      list.push(isNamed(word) ? tokens[word >> 4]! : word);
    }
    return list;
  }
}
