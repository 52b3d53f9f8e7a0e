/** Whether a trace holds now, and doing what it did. Both go through the engine, so an outer recording sees them. */
import type { Engine } from "../engine.js";
import { MACRO, type Macro, type Meaning } from "../meaning.js";
import { sameMacro, sameMeaning } from "../primitives/conditionals.js";
import { sameTokens, type Tokens } from "../tokens.js";
import type { Trace, Write } from "./recording.js";

function sameValue(one: unknown, another: unknown): boolean {
  if (one === another) return true;
  if (typeof one !== "object" || typeof another !== "object" || one === null || another === null) return false;
  if (Array.isArray(one)) return sameTokens(one as Tokens, another as Tokens);
  const [a, b] = [one, another] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => a[key] === b[key]);
}

function moveToFront<Item>(list: Item[], index: number): void {
  const item = list[index]!;
  list[index] = list[0]!;
  list[0] = item;
}

export function holds(engine: Engine, trace: Trace): boolean {
  const { names, meanings, roles, cells, values, answers } = trace;
  const now = engine.names.meanings;
  for (let index = 0; index < names.length; index++) {
    const number = names[index]!;
    const then = meanings[index];
    if (then !== undefined && now[number] === then) continue;
    const isMacro = engine.peekRole(number) === MACRO && then?.kind === "macro";
    if (isMacro ? sameMacro(now[number] as Macro, then) : sameMeaning(now[number], then)) continue;
    // What has differed once is the likeliest to differ again.
    moveToFront(names, index);
    moveToFront(meanings, index);
    return false;
  }
  for (let index = 0; index < cells.length; index++) if (!sameValue(cells[index]!.value, values[index])) return false;
  for (let index = 0; index < roles.length; index++)
    if (engine.peekRole(roles[index]! >> 4) !== (roles[index]! & 15)) return false;
  for (let index = 0; index < answers.length; index++)
    if (engine.ask(answers[index]![0], answers[index]![1]) !== answers[index]![2]) return false;
  return true;
}

export function replay(engine: Engine, { names, roles, cells, writes }: Trace): void {
  if (engine.recording !== undefined || engine.observer !== undefined) {
    for (let index = 0; index < names.length; index++) engine.roleOf(names[index]! << 4);
    for (let index = 0; index < roles.length; index++) engine.roleOnly(roles[index]! & ~15);
    for (let index = 0; index < cells.length; index++) engine.read(cells[index]!);
  }
  for (let index = 0; index < writes.length; index++) make(engine, writes[index]!);
  engine.spendOnExpansion(4 + writes.length + ((names.length + roles.length) >> 3));
}

function make(engine: Engine, { target, value, role, global }: Write): void {
  if (typeof target === "number") engine.bind(target << 4, value as Meaning | undefined, role, global);
  else engine.set(target, value, global);
}
