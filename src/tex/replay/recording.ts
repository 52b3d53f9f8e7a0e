/**
 * What a stretch of TeX code read and wrote. If the code comes again, and all that it read is the same, its writes can
 * be made without running it. That holds only for code that used nothing but pure primitives and asked its client
 * nothing but `QUESTIONS`: anything else ends the recording, through `Engine.disturb`.
 */
import type { Engine } from "../engine.js";
import { UNASKED, type Meaning } from "../meaning.js";
import type { Cell } from "../scopes.js";
import type { Answer, Question } from "../client.js";

/** A name's number, or a cell. */
export type Target = number | Cell<unknown>;

export interface Write {
  target: Target;
  value: unknown;
  /** For a name. */
  role: number;
  global: boolean;
}

export interface Trace {
  /** The numbers of names, and what each meant. */
  names: number[];
  meanings: (Meaning | undefined)[];
  /** Names of which only the role mattered, as in a skipped branch: a named token plus its role. */
  roles: number[];
  cells: Cell<unknown>[];
  values: unknown[];
  answers: [Question, about: string, Answer][];
  writes: Write[];
  /** How many macros it called. */
  cost: number;
}

/** How far a recording had come. */
export type Extent = [names: number, roles: number, cells: number, answers: number, writes: number, cost: number];

const MOST_WRITES = 500_000;
let serials = 0;

export abstract class Recording {
  protected readonly engine: Engine;
  /** Of the groups and the conditionals that were open at its start, and that it must leave alone. */
  readonly groups: number;
  readonly conditionals: number;
  /** It will outlive the run, so it cannot refer to the client's cells. */
  readonly isSaved: boolean = false;
  private readonly serial = ++serials;
  private readonly firstCall: number;
  private readonly trace: Trace = {
    names: [],
    meanings: [],
    roles: [],
    cells: [],
    values: [],
    answers: [],
    writes: [],
    cost: 0,
  };
  private readonly touched: number[] = [];

  constructor(engine: Engine) {
    const { state } = engine;
    this.engine = engine;
    this.groups = engine.scopes.depth;
    this.conditionals = engine.conditionals.length;
    this.firstCall = engine.calls;
    // Every name is now unasked, so its first use comes to `readName` at no cost to the inner loops.
    engine.names.swapRoles();
    engine.recording = this;
    this.readCell(state.globalDefs);
    this.readCell(state.escapeChar);
  }

  /** The main loop is between two statements. */
  abstract pause(): void;

  /** Ends it. `Engine.disturb` calls this. */
  stop(): void {
    const { names } = this.engine;
    const { touched } = this;
    for (let index = 0; index < touched.length; index++) names.roles[touched[index]!] = UNASKED;
    names.swapRoles();
    this.engine.recording = undefined;
  }

  readName(number: number, meaning: Meaning | undefined): void {
    this.touched.push(number);
    this.trace.names.push(number);
    this.trace.meanings.push(meaning);
  }

  readRole(number: number, role: number): void {
    const { marks } = this.engine.names;
    if (marks[number] === this.serial) return;
    marks[number] = this.serial;
    this.trace.roles.push((number << 4) | role);
  }

  readCell(cell: Cell<unknown>): void {
    if (cell.known === this.serial) return;
    cell.known = this.serial;
    this.trace.cells.push(cell);
    this.trace.values.push(cell.value);
  }

  answer(question: Question, about: string, answer: Answer): void {
    const { answers } = this.trace;
    if (!answers.some((given) => given[0] === question && given[1] === about)) answers.push([question, about, answer]);
  }

  /** To be called once the old value has been saved, with its role or mark, for the end of the group. */
  write(target: Target, value: unknown, role: number, global: boolean): void {
    const { engine } = this;
    if (typeof target === "number") {
      this.touched.push(target);
      engine.names.hiddenRoles[target] = UNASKED;
    } else target.known = this.serial;
    if (this.touched.length + this.trace.writes.length > MOST_WRITES) return engine.disturb();
    if (!global && engine.scopes.depth > this.groups) return;
    this.trace.writes.push({ target, value, role, global });
  }

  protected get isBalanced(): boolean {
    return this.engine.scopes.depth === this.groups && !this.engine.awaitsAssignment;
  }

  protected get extent(): Extent {
    const { names, roles, cells, answers, writes } = this.trace;
    return [names.length, roles.length, cells.length, answers.length, writes.length, this.cost];
  }

  protected get cost(): number {
    return (this.engine.calls - this.firstCall) | 0;
  }

  protected traceUpTo([names, roles, cells, answers, writes, cost]: Extent): Trace {
    const { trace } = this;
    trace.names.length = trace.meanings.length = names;
    trace.roles.length = roles;
    trace.cells.length = trace.values.length = cells;
    trace.answers.length = answers;
    trace.writes = lastWrites(trace.writes, writes);
    trace.cost = cost;
    return trace;
  }
}

/** For each target, the last global write, and the last local one after that. */
function lastWrites(writes: Write[], count: number): Write[] {
  const isSettled = new Map<Target, boolean>();
  const kept = [];
  for (let index = count - 1; index >= 0; index--) {
    const write = writes[index]!;
    const settled = isSettled.get(write.target);
    if (settled === true || (settled === false && !write.global)) continue;
    isSettled.set(write.target, write.global);
    kept.push(write);
  }
  return kept.reverse();
}
