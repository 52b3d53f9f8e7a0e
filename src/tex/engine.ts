import { InputError, startOf, type Details, type Place } from "../host/diagnostics.js";
import type { Host } from "../host/host.js";
import { limitExceeded, type Limits } from "../host/limits.js";
import { Budget } from "./budget.js";
import { QUESTIONS, type Answer, type Client, type OutputStream, type Question, type TextFile } from "./client.js";
import { showToken } from "./display.js";
import { Input } from "./input.js";
import { callMacro } from "./macros.js";
import {
  ASSIGNMENT,
  CHARACTER,
  COMMAND,
  CONSTANT,
  MACRO,
  primitive,
  relax,
  roleOf,
  UNASKED,
  UNDEFINED,
  VARIABLE,
  type Assignment,
  type Character,
  type Command,
  type Constant,
  type Expandable,
  type Macro,
  type Meaning,
  type Prefixes,
  type Variable,
} from "./meaning.js";
import { NameTable } from "./names.js";
import { OpenConditionals } from "./open-conditionals.js";
import type { Replayer } from "./replay/index.js";
import type { Observer } from "./replay/observer.js";
import type { Recording } from "./replay/recording.js";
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
  internedName,
  LETTER,
  NAMED,
  OTHER,
  SPACER,
  type Token,
  type Tokens,
} from "./tokens.js";
import { assignVariable } from "./variables.js";

const TRACE_LENGTH = 8;
/** Expansion holds no memory and is quick, so it is counted in these fractions of a step. */
const PARTS_OF_A_STEP = 6;
const EXPANSION_DEPTH_PER_NESTING = 4;
const characters: (Character | undefined)[] = Array<undefined>(256 << 4).fill(undefined);
const NO_PREFIXES: Prefixes = { global: false, long: false, protected: false, outer: false };

/** TeX's expander and main loop. It starts with nothing defined: see `createEngine`. */
export class Engine {
  readonly state = new State();
  readonly names = new NameTable();
  readonly scopes = new Scopes(this.names);
  readonly input: Input;
  readonly host: Host;
  readonly conditionals = new OpenConditionals();
  readonly readStreams = new Map<number, Tokenizer>();
  readonly writeStreams = new Map<number, OutputStream>();
  afterAssignment: Token = END;
  /** Each may give the meaning of a name that is defined on first use. The last is asked first, and only once. */
  readonly libraries: ((name: string) => Meaning | undefined)[] = [];
  /** Set it to end `run`. */
  stopped = false;
  /** Within `\csname`. */
  inName = false;
  /** The names that were asked for while they had no meaning. */
  readonly lookedUp = new Set<Token>();
  /** The primitives, by their own names. */
  readonly primitives = new Map<string, Meaning>();
  recording: Recording | undefined;
  /** Takes the place of `nextExpanded` in the main loop, and does without running what it can. */
  replayer: Replayer | undefined;
  /** Unlike a recording, it lasts while the client's commands run. */
  observer: Observer | undefined;
  /** How many macros have been called, in 31 bits. */
  calls = 0;
  /** The client, for the client's own commands. Unless they are pure, running one has ended any recording. */
  readonly undisturbedClient: Client;
  readonly budget: Budget;
  private readonly deepest: number;
  private recursionDepth = 0;
  private readonly actions: Command[] = [];
  private readonly recent = new Int32Array(TRACE_LENGTH).fill(END);

  constructor(host: Host, client: Client, mainFile: string) {
    this.host = host;
    this.undisturbedClient = client;
    this.deepest = EXPANSION_DEPTH_PER_NESTING * host.limits.nesting;
    this.budget = new Budget(host.limits.expansionSteps * PARTS_OF_A_STEP);
    this.input = new Input(this.state, host.limits, startOf(mainFile), (limit) => this.overflow(limit));
  }

  get client(): Client {
    this.disturb();
    return this.undisturbedClient;
  }

  /** Something is about to happen that no recording can hold: with `impure`, that it runs. */
  disturb(impure?: { name: string }): void {
    if (this.recording !== undefined) this.recording.stop();
    if (this.observer !== undefined && impure !== undefined) this.observer.ran.add(impure.name);
  }

  ask<Asked extends Question>(question: Asked, about = ""): Answer<Asked> {
    const answer = QUESTIONS[question](this.undisturbedClient, about) as Answer<Asked>;
    this.recording?.answer(question, about, answer);
    return answer;
  }

  get awaitsAssignment(): boolean {
    return this.afterAssignment !== END;
  }

  get canReplay(): boolean {
    return this.input.cell === undefined && this.afterAssignment === END && !this.inName;
  }

  get place(): Place {
    return this.input.place;
  }

  meaningOf(token: Token): Meaning | undefined {
    const category = token & 15;
    if (category === NAMED) return this.roleOf(token) === UNDEFINED ? undefined : this.names.meanings[token >> 4];
    if (category === ACTION) return this.actions[token >> 4];
    if (token === END) return undefined;
    return token < characters.length
      ? (characters[token] ??= { kind: "character", token })
      : { kind: "character", token };
  }

  /** The meaning of the token just read, which is `\relax` if `\noexpand` held it back. */
  currentMeaning(token: Token): Meaning | undefined {
    if (!this.input.suppressed || (token & 15) !== NAMED) return this.meaningOf(token);
    const role = this.roleOf(token);
    return role > UNDEFINED && role < MACRO ? this.names.meanings[token >> 4] : relax;
  }

  define(name: string | Token, meaning: Meaning | undefined, global = false): void {
    const token = typeof name === "string" ? controlSequence(name) : name;
    this.bind(token, meaning, roleOf(meaning), global);
  }

  /** As `define`, for a caller that knows the role. */
  bind(token: Token, meaning: Meaning | undefined, role: number, global: boolean): void {
    // A library is asked only once, so it cannot then bring the name back.
    if (role === UNDEFINED) this.peekRole(token >> 4);
    this.scopes.define(token >> 4, meaning, role, global);
    this.recording?.write(token >> 4, meaning, role, global);
    if (global) this.observer?.defined.add(token >> 4);
  }

  set<Value>(cell: Cell<Value>, value: Value, global = false): void {
    this.scopes.set(cell, value, global);
    this.recording?.write(cell, value, 0, global);
  }

  /** How a pure primitive must get a cell's value. */
  read<Value>(cell: Cell<Value>): Value {
    this.recording?.readCell(cell);
    return cell.value;
  }

  setCategory(characters: string, category: number): void {
    for (const character of characters) this.set(this.state.categories.at(character.codePointAt(0)!), category);
  }

  definePrimitive(name: string, meaning: Meaning): void {
    this.primitives.set(name, meaning);
    this.define(name, meaning);
  }

  /** A token that calls `run` when the main loop reaches it. */
  action(run: () => void): Token {
    this.spend(20);
    return characterToken(this.actions.push(primitive("relax", run)) - 1, ACTION);
  }

  /** Reads `file` next.  */
  open(file: TextFile, firstLine = 1): void {
    const tokenizer = new Tokenizer(file.text, file.path, this.state, firstLine);
    tokenizer.isMade = file.isMade === true;
    tokenizer.isCode = file.isCode === true;
    if (!this.budget.takesAsSource(tokenizer)) this.spend(20 + (file.text.length >> 2));
    this.input.open(tokenizer);
  }

  /** The next token that cannot be expanded. Undefined ones count as such. */
  nextExpanded(): Token {
    const { input } = this;
    for (;;) {
      input.suppressed = false;
      const token = input.next();
      if ((token & 15) !== NAMED || input.suppressed) return token;
      const role = this.roleOf(token);
      if (role < MACRO) return token;
      const meaning = this.names.meanings[token >> 4];
      if (role === MACRO) this.call(token, meaning as Macro);
      else this.expandPrimitive(token, meaning as Expandable);
    }
  }

  /** The role of a named token. After this, its meaning is in `names`. */
  roleOf(token: Token): number {
    const { roles } = this.names;
    const role = token >> 4 < roles.length ? roles[token >> 4]! : UNASKED;
    return role === UNASKED ? this.lookUp(token) : role;
  }

  /** As `roleOf`, where nothing else of the meaning matters. */
  roleOnly(token: Token): number {
    const { recording, names } = this;
    if (recording === undefined) return this.roleOf(token);
    if (token >> 4 < names.roles.length && names.roles[token >> 4] !== UNASKED) return names.roles[token >> 4]!;
    const role = this.peekRole(token >> 4);
    recording.readRole(token >> 4, role);
    return role;
  }

  /** The role of the name with this number, unseen by any recording. */
  peekRole(number: number): number {
    const { names } = this;
    const roles = this.recording === undefined ? names.roles : names.hiddenRoles;
    const role = number < roles.length ? roles[number]! : UNASKED;
    return role === UNASKED ? this.findRole(number) : role;
  }

  /** Expands `token`, which has just been read, by one step. */
  expand(token: Token, meaning: Macro | Expandable): void {
    if (meaning.kind === "macro") this.call(token, meaning);
    else this.expandPrimitive(token, meaning);
  }

  call(token: Token, macro: Macro): void {
    if (macro.quark) this.fail("quark", `${showToken(token)} marks a missing value or an end, and cannot be expanded`);
    this.recent[(this.calls = (this.calls + 1) & 0x3fffffff) & (TRACE_LENGTH - 1)] = token;
    callMacro(this, token, macro);
  }

  expandPrimitive(token: Token, meaning: Expandable): void {
    if (!meaning.pure) this.disturb(meaning);
    this.enterNested();
    let result;
    try {
      result = meaning.expand(this, token);
    } finally {
      this.recursionDepth--;
    }
    if (result === undefined) return this.spendOnExpansion(1);
    this.spendOnExpansion(2 + (result.length >> 2));
    this.input.pushAll(result);
  }

  private enterNested(): void {
    if (this.recursionDepth >= this.deepest) this.overflow("nesting");
    this.recursionDepth++;
  }

  /** The cell of a variable, whose index or expression may hold further variables to any depth. */
  locate<Value>(variable: { name: string; pure: boolean; locate(engine: Engine): Cell<Value> }): Cell<Value> {
    if (!variable.pure) this.disturb(variable);
    this.enterNested();
    try {
      return variable.locate(this);
    } finally {
      this.recursionDepth--;
    }
  }

  /** Runs a step that may recurse, so that the limit on nesting is met before the end of the call stack. */
  nested<Result>(step: () => Result): Result {
    this.enterNested();
    try {
      return step();
    } finally {
      this.recursionDepth--;
    }
  }

  /** The main loop: runs until the input ends, or `stopped` is set. */
  run(): void {
    while (!this.stopped) {
      const token = this.replayer === undefined ? this.nextExpanded() : this.replayer.nextStatement();
      if (token === END) break;
      this.execute(token);
    }
    this.disturb();
  }

  runTokens(tokens: Tokens): void {
    this.input.fenced(tokens, () => this.run());
  }

  /** Carries out the token that `nextExpanded` has just given. */
  execute(token: Token, prefixes = NO_PREFIXES): void {
    const category = token & 15;
    if (category === ACTION) return this.runCommand(token, this.actions[token >> 4]!);
    if (category !== NAMED) return this.executeCharacter(token);
    const role = this.roleOf(token);
    const meaning = this.names.meanings[token >> 4];
    if (this.input.suppressed && (role === UNDEFINED || role >= MACRO)) return;
    switch (role) {
      case ASSIGNMENT:
        if (!(meaning as Assignment).pure) this.disturb(meaning as Assignment);
        (meaning as Assignment).assign(
          this,
          this.state.globalDefs.value === 0 ? prefixes : { ...prefixes, global: this.isGlobal(prefixes) },
        );
        return this.finishAssignment();
      case COMMAND:
        return this.runCommand(token, meaning as Command);
      case VARIABLE:
        assignVariable(this, meaning as Variable, this.isGlobal(prefixes));
        return this.finishAssignment();
      case CHARACTER:
        return this.executeCharacter((meaning as Character).token);
      case CONSTANT:
        return this.executeConstant(meaning as Constant);
      case UNDEFINED:
        return this.client.undefinedCommand(token);
      default:
        return this.expand(token, meaning as Macro | Expandable);
    }
  }

  private runCommand(token: Token, command: Command): void {
    if (!command.pure) this.disturb(command);
    command.run(this, token);
  }

  private executeConstant({ name, value }: Constant): void {
    if (name === "mathchar" && this.client.mathCharacter) this.client.mathCharacter(value);
    else this.client.character(characterToken(name === "char" ? value : value & 255, OTHER));
  }

  beginGroup(kind: Group["kind"] = "semi", onEnd?: () => void): Group {
    if (this.scopes.depth >= this.host.limits.nesting) this.overflow("nesting");
    return this.scopes.begin(kind, onEnd);
  }

  endGroup(kind: Group["kind"] = "semi"): void {
    const { groups } = this.scopes;
    const group = groups[groups.length - 1];
    if (group?.kind !== kind) {
      this.fail("unbalanced-group", kind === "brace" ? "this } closes no {" : "this \\endgroup has no \\begingroup");
    }
    this.leaveGroup(group, false);
  }

  /** Ends groups of any kind until `depth` are left. */
  endGroupsTo(depth: number): void {
    while (this.scopes.depth > depth) this.leaveGroup(this.scopes.groups.at(-1)!, true);
  }

  /** Counts work against the limit on expansion, so that every endless loop ends. */
  spend(steps: number): void {
    this.host.checkpoint?.();
    this.spendOnExpansion(steps * PARTS_OF_A_STEP);
  }

  /** As `spend`, in parts of a step. */
  spendOnExpansion(parts: number): void {
    const { budget } = this;
    if ((budget.left -= parts) < 0 && !budget.nextStint(this.input)) this.overflow("expansionSteps");
  }

  fail(id: string, message: string, details: Details = {}, place = this.place): never {
    this.disturb();
    throw new InputError(id, message, place, details);
  }

  overflow(limit: keyof Limits): never {
    this.disturb();
    const { recent, calls: expansions } = this;
    const latest = Array.from(recent, (_, age) => recent[(expansions + TRACE_LENGTH - age) % TRACE_LENGTH]!);
    const trace = [...new Set(latest)].filter((token) => token !== END).map((token) => showToken(token));
    throw limitExceeded(this.host.limits, limit, this.place, trace);
  }

  private isGlobal(prefixes: Prefixes): boolean {
    const { value } = this.state.globalDefs;
    return value === 0 ? prefixes.global : value > 0;
  }

  private lookUp(token: Token): number {
    const role = this.peekRole(token >> 4);
    this.recording?.readName(token >> 4, this.names.meanings[token >> 4]);
    return (this.names.roles[token >> 4] = role);
  }

  private findRole(number: number): number {
    const { names, libraries } = this;
    names.reach(number);
    let meaning = names.meanings[number];
    if (!meaning && names.levels[number] === 0 && !this.lookedUp.has(number << 4)) {
      this.lookedUp.add(number << 4);
      this.spend(2);
      const name = internedName(number << 4);
      for (let at = libraries.length - 1; at >= 0 && !meaning; at--)
        meaning = libraries[at]!(name) ?? names.meanings[number];
      names.meanings[number] = meaning;
    }
    const role = roleOf(meaning);
    this.observer?.readName(number, meaning);
    // What a recording has written may yet be undone behind the hidden roles.
    if (this.recording === undefined) names.roles[number] = role;
    else if (names.roles[number] === UNASKED) names.hiddenRoles[number] = role;
    return role;
  }

  private leaveGroup(group: Group, isForced: boolean): void {
    if (this.recording?.groups === this.scopes.depth) this.disturb();
    const { onEnd } = group;
    group.onEnd = undefined;
    onEnd?.();
    this.scopes.end();
    if (group.after) this.input.putBack(group.after);
    group.afterEnd?.(isForced);
  }

  private executeCharacter(token: Token): void {
    const category = token & 15;
    if (category === BEGIN_GROUP) {
      const isUntold = this.recording !== undefined && this.ask("ignoresBraces");
      this.beginGroup("brace", isUntold ? undefined : this.client.beginBrace?.()).place = this.input.directFile?.place;
      return;
    }
    if (category === END_GROUP) return this.endGroup("brace");
    if (category === SPACER && this.recording !== undefined && this.ask("ignoresSpaces")) return;
    const { client } = this;
    client.character(token);
    if (category !== LETTER || !client.text || client.takesText === false) return;
    const text = this.input.directFile?.takeText();
    if (text) client.text(text);
  }

  private finishAssignment(): void {
    if (this.afterAssignment === END) return;
    this.input.push(this.afterAssignment);
    this.afterAssignment = END;
  }
}
