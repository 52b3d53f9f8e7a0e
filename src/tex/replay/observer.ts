/**
 * What a group took from the engine and left in it, in a form that holds for another engine. The client's commands may run
 * meanwhile, and they read cells unseen, so all cells count as read. The client answers for its own state.
 */
import type { Engine } from "../engine.js";
import { fingerprintOf, fingerprintOfPair, fingerprintOfText, fingerprintOfValue } from "../fingerprints.js";
import { registerOrPrimitive } from "../format.js";
import { macroText } from "../macros.js";
import { UNASKED, type Meaning } from "../meaning.js";
import { sameMeaning } from "../primitives/conditionals.js";
import { CLOCK } from "../primitives/parameters.js";
import type { Cell } from "../scopes.js";
import type { Mark } from "../tokenizer.js";
import { ACTION, categoryOf, type Token, type Tokens } from "../tokens.js";
import { cellAt, forEachCell, type Address } from "./addresses.js";
import { fingerprintOfPending } from "./stretches.js";

export interface Effect {
  /** The numbers of names and the fingerprints of their meanings, in turn. */
  read: Int32Array;
  /** The whole lines that it read from the open file, and where it stopped, counted from the first of them. */
  text: string;
  end: Mark | undefined;
  /** So many pending tokens were still there at its end, and these lay above them. */
  unread: number;
  pushed: Token[];
  /** A primitive or a register is given by its name. */
  definitions: [number, Meaning | string | undefined][];
  assignments: [Address, unknown][];
}

/** An action is code that belongs to one reading. */
const hasAction = (tokens: Iterable<Token>): boolean => [...tokens].some((token) => categoryOf(token) === ACTION);

/** Stands for the values of all cells, and for what comes before the open file's next line. */
export function situationOf(engine: Engine): string {
  const { input } = engine;
  let sum = 0;
  forEachCell(engine, ({ value, level }, address, initial) => {
    if (value === initial && level === 0) return;
    const fingerprint = fingerprintOfValue(value);
    if (level === 0 && typeof initial === "object" && fingerprint === fingerprintOfValue(initial)) return;
    if (typeof address === "string" && address in CLOCK) return;
    const place = typeof address === "string" ? fingerprintOfText(address) : 16 * address[1] + address[0];
    sum = (sum + fingerprintOfPair(level === 0 ? place : ~place, fingerprint)) | 0;
  });
  return [sum, fingerprintOfPending(input), input.tokenizer?.mark.slice(2)].join();
}

export function effectHolds(engine: Engine, { read, text, end }: Effect): boolean {
  const { input, names } = engine;
  if (end && !input.tokenizer!.text.startsWith(text, input.tokenizer!.mark[0])) return false;
  for (let at = 0; at < read.length; at += 2) {
    engine.peekRole(read[at]!);
    if (fingerprintOf(names.meanings[read[at]!]) !== read[at + 1]) return false;
  }
  return true;
}

export function repeatEffect(engine: Engine, { end, unread, pushed, definitions, assignments }: Effect): void {
  const { input } = engine;
  for (const [number, meaning] of definitions)
    engine.define(
      number << 4,
      typeof meaning === "string" ? registerOrPrimitive(engine, meaning) : copyOf(meaning),
      true,
    );
  for (const [address, value] of assignments) engine.set(cellAt(engine, address), value, true);
  input.top = input.floor + unread;
  input.pushAll(pushed);
  if (!end) return;
  const [lineStart, line] = input.tokenizer!.mark;
  input.tokenizer!.moveTo([lineStart + end[0], line + end[1], end[2], end[3], end[4]]);
}

/** A macro gathers recordings, which belong to one engine. */
function copyOf(meaning: Meaning | undefined): Meaning | undefined {
  return meaning?.kind === "macro" ? meaning.with(macroText(meaning)) : meaning;
}

/** Starts just before the group begins. */
export class Observer {
  /** The names of the commands that have run and are not pure. */
  readonly ran = new Set<string>();
  /** The numbers of the names that were defined globally. */
  readonly defined = new Set<number>();
  private readonly read = new Map<number, Meaning | undefined>();
  private readonly before = new Map<Cell<unknown>, [value: unknown, level: number]>();
  private readonly engine: Engine;
  private readonly groups: number;
  private readonly surroundings: unknown[];
  private readonly pending: Int32Array;
  private readonly start: Mark | undefined;

  constructor(engine: Engine) {
    const { input } = engine;
    this.engine = engine;
    this.groups = engine.scopes.depth;
    this.surroundings = this.surroundingsNow();
    this.pending = input.stack.slice(input.floor, input.top);
    this.start = input.tokenizer?.mark;
    forEachCell(engine, (cell) => this.before.set(cell, [cell.value, cell.level]));
    // Each name's first use now comes to `readName`, at no cost to the inner loops.
    engine.names.roles.fill(UNASKED);
    engine.observer = this;
  }

  readName(number: number, meaning: Meaning | undefined): void {
    const isOwn = this.engine.names.levels[number]! > this.groups || this.defined.has(number);
    if (!isOwn) this.read.set(number, meaning);
  }

  /** To be called once the group has ended. There is no effect if it could not be repeated. */
  finish(): Effect | undefined {
    const { engine, pending, start } = this;
    const { input, names } = engine;
    engine.observer = undefined;
    const { tokenizer } = input;
    if (this.surroundingsNow().some((part, index) => part !== this.surroundings[index])) return undefined;
    const left = input.stack.subarray(input.floor, input.top);
    let unread = 0;
    while (unread < left.length && left[unread] === pending[unread]) unread++;
    const pushed = Array.from(left.subarray(unread)).reverse();
    let isPortable = !hasAction(pushed) && !hasAction(pending.subarray(unread));

    const definitions = Array.from(this.defined, (number): Effect["definitions"][0] => {
      const meaning = names.meanings[number];
      if (meaning?.kind === "macro") isPortable &&= !hasAction(macroText(meaning).body);
      if (!meaning || !("pure" in meaning)) return [number, copyOf(meaning)];
      isPortable &&= sameMeaning(meaning, registerOrPrimitive(engine, meaning.name));
      return [number, meaning.name];
    });
    const assignments: Effect["assignments"] = [];
    forEachCell(engine, (cell, address, initial) => {
      const [value, level] = this.before.get(cell) ?? [initial, 0];
      const isSame = this.before.has(cell)
        ? cell.value === value
        : fingerprintOfValue(cell.value) === fingerprintOfValue(value);
      if (isSame && cell.level === level) return;
      const hasName = typeof address !== "string" || registerOrPrimitive(engine, address)?.kind === "variable";
      isPortable &&= hasName && cell.level === 0 && !(Array.isArray(cell.value) && hasAction(cell.value as Tokens));
      assignments.push([address, cell.value]);
    });
    if (!isPortable) return undefined;

    const read = Int32Array.from([...this.read].flatMap(([number, meaning]) => [number, fingerprintOf(meaning)]));
    const effect = { read, text: "", end: undefined, unread, pushed, definitions, assignments };
    if (!tokenizer || !start || tokenizer.mark.join() === start.join()) return effect;
    const [lineStart, line, ...rest] = tokenizer.mark;
    const lineEnd = tokenizer.text.indexOf("\n", lineStart);
    if (start[0] < 0 || lineEnd < 0) return undefined;
    // A slice would keep the whole file alive.
    const text = structuredClone(tokenizer.text.slice(start[0], lineEnd + 1));
    return { ...effect, text, end: [lineStart - start[0], line - start[1], ...rest] };
  }

  private surroundingsNow(): unknown[] {
    const { input, scopes, conditionals, canReplay } = this.engine;
    const { tokenizer, depth } = input;
    return [tokenizer, tokenizer?.ending, tokenizer?.finished, depth, scopes.depth, conditionals.length, canReplay];
  }
}
