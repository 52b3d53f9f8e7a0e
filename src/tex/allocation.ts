/** What every format has: `\newcount`, `\newif` and their like. */
import { readArgument } from "./arguments.js";
import type { Engine } from "./engine.js";
import { constantMacro, primitive, type Command, type Meaning } from "./meaning.js";
import { ifFalse } from "./primitives/conditionals.js";
import { controlSequence, END, isNamed, nameOf, type Token } from "./tokens.js";
import { register, registerTypes, type RegisterKind } from "./variables.js";

const REAL_COUNTERS: Record<string, number> = { count: 10, dimen: 11, skip: 12 };
const STREAM_KINDS = ["read", "write"];
const NUMBERED_KINDS = [...STREAM_KINDS, "box", "fam", "language", "insert", "marks"];

/** A number of this kind that is not yet in use. */
export function allocate(engine: Engine, kind: string): number {
  const counter = REAL_COUNTERS[kind];
  if (counter !== undefined && engine.meaningOf(controlSequence("e@alloc"))) {
    // The real kernel has run, and its own allocation must go on from here. It keeps the inserts below 266.
    const last = engine.state.counts.at(counter);
    return (last.value = Math.max(last.value + 1, 266));
  }
  // Registers up to 255 are left to code that uses them by number; stream 18 is the shell's.
  const next = engine.state.cell(`allocated ${kind}`, STREAM_KINDS.includes(kind) ? 0 : 256);
  if (kind === "write" && next.value === 16) next.value = 19;
  return next.value++;
}

export function newRegister(engine: Engine, kind: RegisterKind, name: string | Token): void {
  engine.define(name, register(kind, allocate(engine, kind)), true);
}

/** Defines `\ifNAME`, `\NAMEtrue` and `\NAMEfalse`. */
export function newSwitch(engine: Engine, name: string, test = controlSequence(`if${name}`)): void {
  engine.define(test, ifFalse);
  for (const value of ["true", "false"]) {
    engine.define(name + value, constantMacro([controlSequence("let"), test, controlSequence(`if${value}`)]));
  }
}

function allocator(name: string, define: (engine: Engine, token: Token) => void): Command {
  return primitive(name, (engine: Engine, self) => {
    const token = readArgument(engine, self).find(isNamed) ?? END;
    if (token === END) engine.fail("missing-name", `\\${name} needs a control sequence`);
    define(engine, token);
  });
}

export const allocationCommands: (Meaning & { name: string })[] = [
  ...(Object.keys(registerTypes) as RegisterKind[]).map((kind) =>
    allocator(`new${kind}`, (engine, token) => newRegister(engine, kind, token)),
  ),
  ...NUMBERED_KINDS.map((kind) =>
    allocator(`new${kind}`, (engine, token) =>
      engine.define(token, { kind: "constant", name: "char", value: allocate(engine, kind) }, true),
    ),
  ),
  allocator("newif", (engine, token) => newSwitch(engine, nameOf(token).slice(2), token)),
];
