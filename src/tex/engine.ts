import { InputError, startOf, type Details, type Place } from "../host/diagnostics.js";
import type { Host } from "../host/host.js";
import { limitExceeded, type Limits } from "../host/limits.js";
import type { Client, OutputStream, TextFile } from "./client.js";
import { showToken } from "./display.js";
import { Input } from "./input.js";
import { callMacro } from "./macros.js";
import { primitive, relax, type Command, type Expandable, type Macro, type Meaning, type Prefixes } from "./meaning.js";
import { Scopes, type Cell, type Group } from "./scopes.js";
import { State } from "./state.js";
import { Tokenizer } from "./tokenizer.js";
import {
  ACTION,
  BEGIN_GROUP,
  characterToken,
  controlSequence,
  END,
  END_GROUP,
  LETTER,
  NAMED,
  nameOf,
  OTHER,
  type Token,
  type Tokens,
} from "./tokens.js";
import { assignVariable } from "./variables.js";

export interface OpenConditional {
  /** "test": its condition is still being read. */
  part: "test" | "true" | "case" | "else";
}

const TRACE_LENGTH = 8;
const RENEWALS = 5;
const STEPS_FOR_EACH_SOURCE_CHARACTER = 20;
const NO_PREFIXES: Prefixes = { global: false, long: false, protected: false };

/** TeX's expander and main loop. It starts with nothing defined: see `createEngine`. */
export class Engine {
  readonly state = new State();
  readonly scopes = new Scopes();
  readonly input: Input;
  readonly host: Host;
  readonly client: Client;
  readonly conditionals: OpenConditional[] = [];
  readonly readStreams = new Map<number, Tokenizer>();
  readonly writeStreams = new Map<number, OutputStream>();
  afterAssignment: Token = END;
  /** Each may give the meaning of a name that is defined on first use. The last is asked first, and only once. */
  readonly libraries: ((name: string) => Meaning | undefined)[] = [];
  /** Set it to end `run`. */
  stopped = false;
  private stepsLeft: number;
  private renewals = 0;
  private recursionDepth = 0;
  private readonly filesRead = new Set<string>();
  private readonly lookedUp = new Set<Token>();
  private readonly actions: Command[] = [];
  private readonly recent = new Int32Array(TRACE_LENGTH).fill(END);
  private expansions = 0;

  constructor(host: Host, client: Client, mainFile: string) {
    this.host = host;
    this.client = client;
    this.stepsLeft = host.limits.expansionSteps;
    this.input = new Input(this.state, host.limits, startOf(mainFile), (limit) => this.overflow(limit));
  }

  get place(): Place {
    return this.input.place;
  }

  meaningOf(token: Token): Meaning | undefined {
    const category = token & 15;
    if (category === NAMED) return this.state.meanings[token >> 4]?.value ?? this.lookUp(token);
    if (category === ACTION) return this.actions[token >> 4];
    return token === END ? undefined : { kind: "character", token };
  }

  /** The meaning of the token just read, which is `\relax` if `\noexpand` held it back. */
  currentMeaning(token: Token): Meaning | undefined {
    const meaning = this.meaningOf(token);
    const held = this.input.suppressed && (!meaning || meaning.kind === "macro" || meaning.kind === "expandable");
    return held ? relax : meaning;
  }

  define(name: string | Token, meaning: Meaning | undefined, global = false): void {
    const token = typeof name === "string" ? controlSequence(name) : name;
    // Or a library would bring the name back.
    if (!meaning) this.meaningOf(token);
    this.scopes.set(this.state.meaningCell(token), meaning, global);
  }

  set<Value>(cell: Cell<Value>, value: Value, global = false): void {
    this.scopes.set(cell, value, global);
  }

  setCategory(characters: string, category: number): void {
    for (const character of characters) this.set(this.state.categories.at(character.codePointAt(0)!), category);
  }

  /** A token that calls `run` when the main loop reaches it. */
  action(run: () => void): Token {
    this.spend(20);
    return characterToken(this.actions.push(primitive("relax", run)) - 1, ACTION);
  }

  /** Reads `file` next. */
  open(file: TextFile, firstLine = 1): void {
    if (this.filesRead.has(file.path)) this.spend(20 + (file.text.length >> 2));
    else this.stepsLeft += STEPS_FOR_EACH_SOURCE_CHARACTER * file.text.length;
    this.filesRead.add(file.path);
    this.input.open(new Tokenizer(file.text, file.path, this.state, firstLine));
  }

  /** The next token that cannot be expanded. Undefined ones count as such. */
  nextExpanded(): Token {
    const { input } = this;
    for (;;) {
      input.suppressed = false;
      const token = input.next();
      if ((token & 15) !== NAMED || input.suppressed) return token;
      const meaning = this.state.meanings[token >> 4]?.value ?? this.lookUp(token);
      if (meaning === undefined || (meaning.kind !== "macro" && meaning.kind !== "expandable")) return token;
      this.expand(token, meaning);
    }
  }

  /** Expands `token`, which has just been read, by one step. */
  expand(token: Token, meaning: Macro | Expandable): void {
    this.spend(1);
    if (meaning.kind === "macro") {
      if (meaning.quark)
        this.fail("quark", `${showToken(token)} marks a missing value or an end, and cannot be expanded`);
      this.recent[this.expansions++ % TRACE_LENGTH] = token;
      callMacro(this, token, meaning);
      return;
    }
    const result = this.nested(() => meaning.expand(this, token));
    if (!result) return;
    this.spend(result.length >> 2);
    this.input.pushAll(result);
  }

  /** Runs a step that may recurse, so that the limit on nesting is met before the end of the call stack. */
  nested<Result>(step: () => Result): Result {
    if (++this.recursionDepth > 3 * this.host.limits.nesting) this.overflow("nesting");
    try {
      return step();
    } finally {
      this.recursionDepth--;
    }
  }

  /** The main loop: runs until the input ends, or `stopped` is set. */
  run(): void {
    while (!this.stopped) {
      const token = this.nextExpanded();
      if (token === END) return;
      this.execute(token);
    }
  }

  runTokens(tokens: Tokens): void {
    this.input.fenced(tokens, () => this.run());
  }

  /** Carries out the token that `nextExpanded` has just given. */
  execute(token: Token, prefixes = NO_PREFIXES): void {
    const category = token & 15;
    if (category !== NAMED && category !== ACTION) return this.executeCharacter(token);
    const meaning = this.currentMeaning(token);
    switch (meaning?.kind) {
      case undefined:
        return this.client.undefinedCommand(token);
      case "command":
        return meaning.run(this, token);
      case "character":
        return this.executeCharacter(meaning.token);
      case "constant":
        return this.client.character(
          characterToken(meaning.name === "char" ? meaning.value : meaning.value & 255, OTHER),
        );
      case "assignment":
        meaning.assign(this, prefixes);
        return this.finishAssignment();
      case "variable":
        assignVariable(this, meaning, prefixes.global);
        return this.finishAssignment();
      default:
        return this.expand(token, meaning!);
    }
  }

  beginGroup(kind: Group["kind"] = "semi", onEnd?: () => void): void {
    if (this.scopes.depth >= this.host.limits.nesting) this.overflow("nesting");
    this.scopes.begin(kind, onEnd);
  }

  endGroup(kind: Group["kind"] = "semi"): void {
    const group = this.scopes.groups.at(-1);
    if (group?.kind !== kind) {
      this.fail("unbalanced-group", kind === "brace" ? "this } closes no {" : "this \\endgroup has no \\begingroup");
    }
    this.leaveGroup(group);
  }

  /** Ends groups of any kind until `depth` are left. */
  endGroupsTo(depth: number): void {
    while (this.scopes.depth > depth) this.leaveGroup(this.scopes.groups.at(-1)!);
  }

  /** Counts work against the limit on expansion, so that every endless loop ends. */
  spend(steps: number): void {
    this.stepsLeft -= steps;
    if (this.stepsLeft < 0) this.overflow("expansionSteps");
  }

  /** Gives a client that has broken off a loop some steps to go on with. False once it has asked too often. */
  renewBudget(): boolean {
    this.stepsLeft = Math.max(this.stepsLeft, this.host.limits.expansionSteps / RENEWALS);
    return ++this.renewals <= RENEWALS;
  }

  fail(id: string, message: string, details: Details = {}, place = this.place): never {
    throw new InputError(id, message, place, details);
  }

  overflow(limit: keyof Limits): never {
    const { recent, expansions } = this;
    const latest = Array.from(recent, (_, age) => recent[(expansions + TRACE_LENGTH - 1 - age) % TRACE_LENGTH]!);
    const trace = [...new Set(latest)].filter((token) => token !== END).map((token) => showToken(token));
    throw limitExceeded(this.host.limits, limit, this.place, trace);
  }

  private lookUp(token: Token): Meaning | undefined {
    if (this.lookedUp.has(token)) return undefined;
    const cell = this.state.meaningCell(token);
    if (cell.level > 0) return undefined;
    this.lookedUp.add(token);
    const name = nameOf(token);
    for (let at = this.libraries.length - 1; at >= 0 && !cell.value; at--) cell.value = this.libraries[at]!(name);
    return cell.value;
  }

  private leaveGroup(group: Group): void {
    const { onEnd } = group;
    group.onEnd = undefined;
    onEnd?.();
    this.scopes.end();
    if (group.after) this.input.pushAll(group.after);
  }

  private executeCharacter(token: Token): void {
    const category = token & 15;
    if (category === BEGIN_GROUP) return this.beginGroup("brace", this.client.beginBrace?.());
    if (category === END_GROUP) return this.endGroup("brace");
    const { client } = this;
    client.character(token);
    if (category !== LETTER || !client.text) return;
    const text = this.input.directFile?.takeText();
    if (text) client.text(text);
  }

  private finishAssignment(): void {
    this.input.push(this.afterAssignment);
    this.afterAssignment = END;
  }
}
