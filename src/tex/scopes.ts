import type { Token } from "./tokens.js";

/** A value that groups restore. Read `value` freely; change it through `Scopes.set`. */
export class Cell<Value> {
  value: Value;
  /** The depth of the group that last set it. */
  level = 0;

  constructor(value: Value) {
    this.value = value;
  }
}

export interface Group {
  /** "brace" ends at `}`, "semi" at `\endgroup`. */
  kind: "brace" | "semi";
  /** Runs as the group ends, while its settings still hold. */
  onEnd: (() => void) | undefined;
  after: Token[] | undefined;
  undoMark: number;
}

interface Undo {
  cell: Cell<unknown>;
  value: unknown;
  level: number;
}

/** Groups as an undo stack. */
export class Scopes {
  readonly groups: Group[] = [];
  private readonly undo: Undo[] = [];

  get depth(): number {
    return this.groups.length;
  }

  set<Value>(cell: Cell<Value>, value: Value, global = false): void {
    const level = global ? 0 : this.groups.length;
    if (level !== 0 && cell.level !== level) this.undo.push({ cell, value: cell.value, level: cell.level });
    cell.value = value;
    cell.level = level;
  }

  begin(kind: Group["kind"], onEnd?: () => void): void {
    this.groups.push({ kind, onEnd, after: undefined, undoMark: this.undo.length });
  }

  /** Ends the innermost group. */
  end(): void {
    const group = this.groups.pop();
    while (group && this.undo.length > group.undoMark) {
      const { cell, value, level } = this.undo.pop()!;
      const setGlobally = cell.level === 0;
      if (setGlobally) continue;
      cell.value = value;
      cell.level = level;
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

  at(index: number): Cell<Value> {
    if (index >= 0 && index < 256) return (this.low[index] ??= new Cell(this.initial(index)));
    let cell = this.high.get(index);
    if (!cell) this.high.set(index, (cell = new Cell(this.initial(index))));
    return cell;
  }
}
