/**
 * Stretches as bytes. What one read is saved as fingerprints. Its words are counted lists: of names and their
 * fingerprints; of roles; of cells and their fingerprints; and of writes, each a target, a value and flags.
 */
import type { Engine } from "../engine.js";
import { fingerprintOf, fingerprintOfValue } from "../fingerprints.js";
import { registerOrPrimitive } from "../format.js";
import { MACRO, type Glue, type Macro, type Meaning } from "../meaning.js";
import { Packer, Unpacker } from "../packing.js";
import { sameMeaning } from "../primitives/conditionals.js";
import type { Cell } from "../scopes.js";
import type { Tokens } from "../tokens.js";
import { cellAt, forEachCell, type Address } from "./addresses.js";
import type { Trace, Write } from "./recording.js";
import { syntaxAt, type Stretch } from "./stretches.js";

/** What a write's value is. The role of a meaning, and whether the write is global, stand above these bits. */
const [NOTHING, MEANING, READ_MEANING, NUMBER, TOKENS, GLUE] = [0, 1, 2, 3, 4, 5];
const GLOBAL = 8;

export interface SavedStretch extends Omit<Stretch, "trace" | "pushed"> {
  answers: Trace["answers"];
  pushedAt: number;
  at: number;
}

interface Header {
  /** By the checksum of the file's text, which is empty for those that read no text. */
  files: [string, SavedStretch[]][];
  cells: Address[];
}

export function packStretches(engine: Engine, files: Map<string, Stretch[]>): Uint8Array {
  const packer = new Packer();
  const known = new Map<Cell<unknown>, Address>();
  forEachCell(engine, (cell, address) => known.set(cell, address));
  const cells = new Map<Cell<unknown>, number>();
  const cellIndex = (cell: Cell<unknown>): number => cells.get(cell) ?? cells.set(cell, cells.size).size - 1;
  const isNameable = (meaning: Meaning): boolean =>
    !("pure" in meaning) || sameMeaning(meaning, registerOrPrimitive(engine, meaning.name));

  function packWrite({ target, value, role, global }: Write, read: Map<unknown, number>): number[] | undefined {
    const flags = (role << 4) | (global ? GLOBAL : 0);
    if (typeof target !== "number") {
      if (!known.has(target)) return [];
      const at = cellIndex(target);
      if (typeof value === "number") return [at, value, flags | NUMBER];
      if (Array.isArray(value)) return [at, packer.addTokens(value as Tokens), flags | TOKENS];
      const { width, stretch, stretchOrder, shrink, shrinkOrder } = value as Glue;
      return [at, packer.words.push(width, stretch, stretchOrder, shrink, shrinkOrder) - 5, flags | GLUE];
    }
    const name = packer.indexOf(target << 4);
    if (value === undefined) return [name, 0, flags | NOTHING];
    if (read.has(value)) return [name, read.get(value)!, flags | READ_MEANING];
    return isNameable(value as Meaning) ? [name, packer.addMeaning(value as Meaning), flags | MEANING] : undefined;
  }

  function pack({ trace, pushed, ...stretch }: Stretch): SavedStretch[] {
    const { words } = packer;
    const read = new Map<unknown, number>(trace.meanings.map((meaning, index) => [meaning, index]));
    const writes = trace.writes.map((write) => packWrite(write, read));
    if (writes.includes(undefined)) return [];
    const at = words.length;
    packer.addNumbers(
      trace.names.flatMap((name, index) => [packer.indexOf(name << 4), fingerprintOf(trace.meanings[index])]),
    );
    packer.addNumbers(trace.roles.map((entry) => (packer.indexOf(entry & ~15) << 4) | (entry & 15)));
    // The other cells only carry the result of an expression.
    packer.addNumbers(
      trace.cells.flatMap((cell, index) =>
        known.has(cell) ? [cellIndex(cell), fingerprintOfValue(trace.values[index])] : [],
      ),
    );
    packer.addNumbers((writes as number[][]).flat());
    return [{ ...stretch, answers: trace.answers, at, pushedAt: packer.addTokens(pushed) }];
  }

  const packed = Array.from(files, ([file, stretches]): Header["files"][0] => [file, stretches.flatMap(pack)]);
  return packer.bytes({ files: packed, cells: Array.from(cells.keys(), (cell) => known.get(cell)!) } satisfies Header);
}

/** The stretches that one run recorded. */
export class SavedStretches {
  readonly bytes: Uint8Array;
  readonly files: Map<string, SavedStretch[]>;
  private readonly saved: Unpacker<Header>;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.saved = new Unpacker(bytes);
    this.files = new Map(this.saved.header.files);
  }

  holds(engine: Engine, { text, at, answers }: SavedStretch): boolean {
    const { saved } = this;
    const { words } = saved;
    const { meanings } = engine.names;
    if (text && text[1] !== syntaxAt(engine, engine.input.tokenizer!)) return false;
    for (const end = at + words[at++]!; at <= end; at += 2) {
      const number = saved.token(words[at]!) >> 4;
      const known = engine.peekRole(number) === MACRO ? (meanings[number] as Macro).fingerprint : 0;
      if ((known || fingerprintOf(meanings[number])) !== words[at + 1]) return false;
    }
    for (const end = at + words[at++]!; at <= end; at++)
      if (engine.peekRole(saved.token(words[at]! >> 4) >> 4) !== (words[at]! & 15)) return false;
    for (const end = at + words[at++]!; at <= end; at += 2)
      if (fingerprintOfValue(this.cell(engine, words[at]!).value) !== words[at + 1]) return false;
    return answers.every(([question, about, answer]) => (engine.ask(question, about) ?? null) === answer);
  }

  replay(engine: Engine, { at: start, text, open, unread, pushedAt }: SavedStretch): void {
    const { saved } = this;
    const { words } = saved;
    const read: (Meaning | undefined)[] = [];
    const byName = (name: string): Meaning | undefined => registerOrPrimitive(engine, name);
    let at = start;
    for (const end = at + words[at++]!; at <= end; at += 2)
      read.push(engine.names.meanings[saved.token(words[at]!) >> 4]);
    at += words[at]! + 1;
    at += words[at]! + 1;
    for (const end = at + words[at++]!; at <= end; at += 3) {
      const value = words[at + 1]!;
      const flags = words[at + 2]!;
      const kind = flags & (GLOBAL - 1);
      const global = (flags & GLOBAL) > 0;
      if (kind >= NUMBER) engine.set(this.cell(engine, words[at]!), this.value(kind, value), global);
      else {
        const meaning = kind === MEANING ? saved.meaningAt(value, byName) : kind === NOTHING ? undefined : read[value];
        engine.bind(saved.token(words[at]!), meaning, flags >> 4, global);
      }
    }
    engine.spendOnExpansion(at - start);
    const { conditionals, input } = engine;
    input.top = input.floor + unread;
    input.pushAll(saved.tokensAt(pushedAt));
    if (text) input.tokenizer!.moveTo(text[2]);
    for (let index = 0; index < open.length; index += 3) {
      const opened = conditionals.open(open[index]!, open[index + 1]!, input.file);
      if (text) conditionals.lines[opened] = open[index + 2]!;
    }
  }

  private value(kind: number, word: number): unknown {
    if (kind !== GLUE) return kind === NUMBER ? word : this.saved.tokensAt(word);
    const [width, stretch, stretchOrder, shrink, shrinkOrder] = this.saved.words.subarray(word, word + 5);
    return { width, stretch, stretchOrder, shrink, shrinkOrder };
  }

  private cell(engine: Engine, index: number): Cell<unknown> {
    return cellAt(engine, this.saved.header.cells[index]!);
  }
}
