import type { Place } from "../host/diagnostics.js";
import type { Meaning } from "./meaning.js";
import type { NameTable } from "./names.js";
import type { Token } from "./tokens.js";

/** A value that groups restore. Read `value` freely; change it through `Scopes.set`. */
export class Cell<Value> {
  value: Value;
  /** The depth of the group that last set it. */
  level = 0;
  /** The number of the recording that has read or written this value. */
  known = 0;

  constructor(value: Value) {
    this.value = value;
  }
}

export interface Group {
  /** "brace" ends at `}`, "semi" at `\endgroup`. */
  kind: "brace" | "semi";
  /** Runs as the group ends, while its settings still hold. */
  onEnd: (() => void) | undefined;
  /** Runs once it has ended, before the tokens of `\aftergroup` are read. It is told if it was not ended as it should be. */
  afterEnd: ((isForced: boolean) => void) | undefined;
  after: Token[] | undefined;
  undoMark: number;
  /** e-TeX's number for what made it. */
  type: number;
  /** Where a brace in a source opened it. */
  place: Place | undefined;
}

/** Groups as an undo stack. */
export class Scopes {
  readonly groups: Group[] = [];
  private readonly names: NameTable;
  /** Two places an entry: the value to restore, and its cell. */
  private readonly savedValues: unknown[] = [undefined];
  /** Two places an entry: the name's number, and its level and role; or a cell's `~known`, and its level. */
  private readonly savedNumbers: number[] = [0];
  private saved = 0;

  constructor(names: NameTable) {
    this.names = names;
  }

  get depth(): number {
    return this.groups.length;
  }

  set<Value>(cell: Cell<Value>, value: Value, global: boolean): void {
    const level = global ? 0 : this.groups.length;
    if (level !== 0 && cell.level !== level) this.save(~cell.known, cell.level, cell.value, cell);
    cell.value = value;
    cell.level = level;
  }

  define(number: number, meaning: Meaning | undefined, role: number, global: boolean): void {
    const { names } = this;
    if (number >= names.meanings.length) names.reach(number);
    const { meanings, roles, levels } = names;
    const level = global ? 0 : this.groups.length;
    const before = levels[number]!;
    if (level !== 0 && before !== level) this.save(number, (before << 4) | roles[number]!, meanings[number], undefined);
    meanings[number] = meaning;
    roles[number] = role;
    levels[number] = level;
  }

  private save(number: number, level: number, value: unknown, cell: Cell<unknown> | undefined): void {
    const { savedValues, savedNumbers, saved } = this;
    savedValues[saved] = value;
    savedValues[saved + 1] = cell;
    savedNumbers[saved] = number;
    savedNumbers[saved + 1] = level;
    this.saved = saved + 2;
  }

  begin(kind: Group["kind"], onEnd?: () => void): Group {
    const type = kind === "brace" ? 1 : 14;
    const group = {
      kind,
      onEnd,
      afterEnd: undefined,
      after: undefined,
      undoMark: this.saved,
      type,
      place: undefined,
    };
    this.groups.push(group);
    return group;
  }

  /** Ends the innermost group. */
  end(): void {
    const group = this.groups.pop();
    if (!group) return;
    const { savedValues, savedNumbers } = this;
    const { meanings, roles, levels } = this.names;
    // What has level 0 was set globally, and stays.
    for (let at = this.saved - 2; at >= group.undoMark; at -= 2) {
      const number = savedNumbers[at]!;
      const level = savedNumbers[at + 1]!;
      if (number < 0) {
        const cell = savedValues[at + 1] as Cell<unknown>;
        if (cell.level === 0) continue;
        cell.value = savedValues[at];
        cell.level = level;
        cell.known = ~number;
      } else if (levels[number] !== 0) {
        meanings[number] = savedValues[at] as Meaning | undefined;
        roles[number] = level & 15;
        levels[number] = level >> 4;
      }
    }
    this.saved = group.undoMark;
  }
}

const NO_CELLS = Array<unknown>(256).fill(undefined);

/** Cells by number, each made when it is first asked for. */
export class CellTable<Value> {
  /** Those with small numbers that have been asked for. */
  readonly low = NO_CELLS.slice() as (Cell<Value> | undefined)[];
  private readonly high = new Map<number, Cell<Value>>();
  readonly initial: (index: number) => Value;

  private readonly mostLow: number;

  constructor(initial: (index: number) => Value, mostLow = 256) {
    this.mostLow = mostLow;
    this.initial = initial;
  }

  forEach(visit: (cell: Cell<Value>, index: number) => void): void {
    const { low } = this;
    for (let index = 0; index < low.length; index++) if (low[index]) visit(low[index]!, index);
    this.high.forEach(visit);
  }

  /** A number that differs for other numbers in the table, whichever cells have been made. */
  digest(this: CellTable<number>): number {
    let sum = 0;
    for (let index = 0; index < 256; index++) sum = (Math.imul(sum, 17) + this.at(index).value) | 0;
    for (const [index, { value }] of this.high) sum = (sum + Math.imul(index * index, value - this.initial(index))) | 0;
    return sum;
  }

  /** The values that are not the initial ones. */
  changed(): [index: number, value: Value][] {
    const changed: [number, Value][] = [];
    this.forEach(({ value }, index) => {
      if (JSON.stringify(value) !== JSON.stringify(this.initial(index))) changed.push([index, value]);
    });
    return changed;
  }

  at(index: number): Cell<Value> {
    const { low } = this;
    return (index >= 0 && index < low.length ? low[index] : undefined) ?? this.make(index);
  }

  private make(index: number): Cell<Value> {
    const { low } = this;
    if (index >= 0 && index < this.mostLow) {
      while (low.length <= index) low.push(undefined);
      return (low[index] = new Cell(this.initial(index)));
    }
    let cell = this.high.get(index);
    if (!cell) this.high.set(index, (cell = new Cell(this.initial(index))));
    return cell;
  }
}
