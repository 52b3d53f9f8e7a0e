/**
 * Tokens and meanings as words of 32 bits, for the cache. A named token holds an index into a list of names. The bytes
 * are a length, a header in JSON, and the words.
 */
import { fingerprintOf } from "./fingerprints.js";
import { macroText } from "./macros.js";
import { Macro, type MacroText, type Meaning } from "./meaning.js";
import { controlSequence, END, internedName, isNamed, blankTokens, type Token, type Tokens } from "./tokens.js";

const [BY_TEXT, BY_NAME, CHARACTER, CHAR, MATH_CHAR] = [0, 1, 2, 3, 4];
const NAME_SEPARATOR = "\ufffe";

interface Names {
  names: string;
  /** Of the primitives, registers and fonts that names stand for. */
  others: string[];
}

export class Packer {
  readonly words: number[] = [];
  private readonly indexes = new Map<Token, number>();
  private readonly others: string[] = [];

  get nameCount(): number {
    return this.indexes.size;
  }

  indexOf(token: Token): number {
    return this.indexes.get(token) ?? this.indexes.set(token, this.indexes.size).size - 1;
  }

  /** This and the next two give the place among the words. */
  addTokens(tokens: Tokens): number {
    const { words } = this;
    const start = words.push(tokens.length) - 1;
    for (let at = 0; at < tokens.length; at++)
      words.push(isNamed(tokens[at]!) ? this.indexOf(tokens[at]!) << 4 : tokens[at]!);
    return start;
  }

  addNumbers(numbers: number[]): number {
    const start = this.words.push(numbers.length) - 1;
    for (const number of numbers) this.words.push(number);
    return start;
  }

  addMeaning(meaning: Meaning): number {
    const { words } = this;
    const start = words.length;
    if (meaning.kind === "character") words.push(CHARACTER, meaning.token);
    else if (meaning.kind === "constant") words.push(meaning.name === "char" ? CHAR : MATH_CHAR, meaning.value);
    else if (meaning.kind !== "macro") words.push(BY_NAME, this.others.push(meaning.name) - 1);
    else {
      const { prefix, delimiters, body } = macroText(meaning);
      const flags = Number(meaning.long) + 2 * Number(meaning.protected) + 4 * Number(meaning.outer);
      words.push(BY_TEXT, flags, fingerprintOf(meaning), delimiters.length);
      for (const tokens of [prefix, ...delimiters, body]) this.addTokens(tokens);
    }
    return start;
  }

  bytes(header: object): Uint8Array {
    const names = [...this.indexes.keys()].map(internedName).join(NAME_SEPARATOR);
    const text = Buffer.from(JSON.stringify({ ...header, names, others: this.others }));
    return Buffer.concat([
      new Uint8Array(Int32Array.of(text.length).buffer),
      text,
      Buffer.alloc(-text.length & 3),
      new Uint8Array(Int32Array.from(this.words).buffer),
    ]);
  }
}

/** Nothing is unpacked before it is needed, so many words cost little. */
export class Unpacker<Header> {
  readonly header: Header & Names;
  readonly words: Int32Array;
  readonly names: string[];
  /** The token of each name, once it is known. */
  private readonly tokens: Int32Array;

  constructor(saved: Uint8Array) {
    const bytes = saved.byteOffset % 4 === 0 ? saved : new Uint8Array(saved);
    const [length = 0] = new Int32Array(bytes.buffer, bytes.byteOffset, 1);
    const start = 4 + length + (-length & 3);
    this.header = JSON.parse(Buffer.from(bytes.buffer, bytes.byteOffset + 4, length).toString()) as Header & Names;
    this.words = new Int32Array(bytes.buffer, bytes.byteOffset + start, (bytes.length - start) / 4);
    this.names = this.header.names.split(NAME_SEPARATOR);
    this.tokens = new Int32Array(this.names.length).fill(END);
  }

  token(index: number): Token {
    const token = this.tokens[index]!;
    return token === END ? (this.tokens[index] = controlSequence(this.names[index]!)) : token;
  }

  tokensAt(at: number): Tokens {
    const { words } = this;
    const list = blankTokens(words[at]!);
    for (let index = 0; index < list.length; index++) {
      const word = words[at + 1 + index]!;
      list[index] = isNamed(word) ? this.token(word >> 4) : word;
    }
    return list;
  }

  meaningAt(at: number, byName: (name: string) => Meaning | undefined): Meaning | undefined {
    const { words } = this;
    const kind = words[at];
    const value = words[at + 1]!;
    if (kind === BY_NAME) return byName(this.header.others[value]!);
    if (kind === CHARACTER) return { kind: "character", token: value };
    if (kind !== BY_TEXT) return { kind: "constant", name: kind === CHAR ? "char" : "mathchar", value };
    const macro = new Macro(() => this.textAt(at + 3), (value & 1) > 0, (value & 2) > 0, (value & 4) > 0);
    macro.fingerprint = words[at + 2]!;
    return macro;
  }

  private textAt(at: number): MacroText {
    const { words } = this;
    const lists: Tokens[] = [];
    for (let next = at + 1; lists.length < words[at]! + 2; next += words[next]! + 1) lists.push(this.tokensAt(next));
    return { prefix: lists[0]!, delimiters: lists.slice(1, -1), body: lists[lists.length - 1]! };
  }
}
