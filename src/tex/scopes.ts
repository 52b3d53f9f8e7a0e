import type { Place } from "../host/diagnostics.js";
import type { Token } from "./tokens.js";

/** A value that groups restore. Read `value` freely; change it through `Scopes.set`. */
export class Cell<Value> {
  value: Value;
  /** The depth of the group that last set it. */
  level = 0;
  /** For a meaning, its `Role`. The inner loops read this, and not the meaning's many shapes. */
  role = 0;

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

interface Undo {
  cell: Cell<unknown>;
  value: unknown;
  level: number;
  role: number;
}

/** Groups as an undo stack. */
export class Scopes {
  readonly groups: Group[] = [];
  private readonly undo: Undo[] = [];

  get depth(): number {
    return this.groups.length;
  }

  set<Value>(cell: Cell<Value>, value: Value, global = false, role = 0): void {
    const level = global ? 0 : this.groups.length;
    if (level !== 0 && cell.level !== level)
      this.undo.push({ cell, value: cell.value, level: cell.level, role: cell.role });
    cell.role = role;
    cell.value = value;
    cell.level = level;
  }

  begin(kind: Group["kind"], onEnd?: () => void): Group {
    const type = kind === "brace" ? 1 : 14;
    const group = {
      kind,
      onEnd,
      afterEnd: undefined,
      after: undefined,
      undoMark: this.undo.length,
      type,
      place: undefined,
    };
    this.groups.push(group);
    return group;
  }

  /** Ends the innermost group. */
  end(): void {
    const group = this.groups.pop();
    while (group && this.undo.length > group.undoMark) {
      const { cell, value, level, role } = this.undo.pop()!;
      const setGlobally = cell.level === 0;
      if (setGlobally) continue;
      cell.value = value;
      cell.level = level;
      cell.role = role;
    }
  }
}

const NO_CELLS = Array<unknown>(256).fill(undefined);

/** Cells by number, each made when it is first asked for. */
export class CellTable<Value> {
  /** Those below 256 that have been asked for. */
  readonly low = NO_CELLS.slice() as (Cell<Value> | undefined)[];
  private readonly high = new Map<number, Cell<Value>>();
  private readonly initial: (index: number) => Value;

  constructor(initial: (index: number) => Value) {
    this.initial = initial;
  }

  /** The values that are not the initial ones. */
  changed(): [index: number, value: Value][] {
    return [...this.low.entries(), ...this.high].flatMap(([index, cell]): [number, Value][] =>
      cell && JSON.stringify(cell.value) !== JSON.stringify(this.initial(index)) ? [[index, cell.value]] : [],
    );
  }

  at(index: number): Cell<Value> {
    if (index >= 0 && index < 256) return (this.low[index] ??= new Cell(this.initial(index)));
    let cell = this.high.get(index);
    if (!cell) this.high.set(index, (cell = new Cell(this.initial(index))));
    return cell;
  }
}
