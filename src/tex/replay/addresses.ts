/** Names for the engine's cells that mean the same in another run. */
import type { Engine } from "../engine.js";
import { registerOrPrimitive, TABLES } from "../format.js";
import type { Variable } from "../meaning.js";
import type { Cell } from "../scopes.js";

const ALL_TABLES = [...TABLES, "tokenLists"] as const;
const PARAMETERS = ["endlinechar", "escapechar", "newlinechar", "everyeof", "globaldefs"];

/** A table's index and a place in it, or a parameter's name. */
export type Address = [table: number, index: number] | string;

export function cellAt(engine: Engine, address: Address): Cell<unknown> {
  if (typeof address !== "string") return engine.state[ALL_TABLES[address[0]]!].at(address[1]);
  return engine.state.named.get(address) ?? (registerOrPrimitive(engine, address) as Variable).locate(engine);
}

/** Cells are made when they are first asked for, so one that still has its `initial` value may be absent in another run. */
export function forEachCell(
  engine: Engine,
  visit: (cell: Cell<unknown>, address: Address, initial: unknown) => void,
): void {
  const { state } = engine;
  for (const name of PARAMETERS) visit(cellAt(engine, name), name, undefined);
  for (const [name, cell] of state.named) visit(cell, name, state.initial.get(name));
  ALL_TABLES.forEach((name, at) => {
    const table = state[name];
    table.forEach((cell: Cell<unknown>, index: number) => visit(cell, [at, index], table.initial(index)));
  });
}
