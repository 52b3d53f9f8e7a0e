import { nextNonSpace, nextNonSpaceNonRelax, readBalanced, readDefinable, readExpanding } from "../arguments.js";
import type { Engine } from "../engine.js";
import { compileMacro } from "../macros.js";
import { assignment, newMacro, primitive, relax, type Assignment, type Command, type Prefixes } from "../meaning.js";
import { scanCharacterCode, skipEquals } from "../numbers.js";
import { BEGIN_GROUP, categoryOf, END, END_GROUP, other, PARAMETER, SPACER, type Token } from "../tokens.js";

/** In steps of expansion: a new definition holds memory for good. */
const DEFINITION_COST = 30;
const EQUALS = other("=");

function readParameterText(engine: Engine): Token[] {
  const tokens: Token[] = [];
  for (;;) {
    const token = engine.input.next();
    if (token === END || categoryOf(token) === END_GROUP) {
      engine.input.push(token);
      engine.fail("missing-brace", "this definition has no body");
    }
    tokens.push(token);
    if (categoryOf(token) === BEGIN_GROUP) return tokens;
  }
}

function definer(name: string, expands: boolean, global: boolean): Assignment {
  return assignment(name, (engine, prefixes) => {
    const target = readDefinable(engine);
    const parameters = readParameterText(engine);
    const finalRanges: [number, number][] = [];
    const body = expands
      ? readExpanding(engine, true, (start, end) => finalRanges.push([start, end]))
      : readBalanced(engine, target);
    let literal: Set<number> | undefined;
    for (const [start, end] of finalRanges) {
      for (let index = start; index < end; index++) {
        if (categoryOf(body[index]!) === PARAMETER) (literal ??= new Set()).add(index);
      }
    }
    engine.spend(engine.state.meaningCell(target).value?.kind === "macro" ? 1 : DEFINITION_COST + (body.length >> 2));
    const text = compileMacro(parameters, body, literal);
    engine.define(target, newMacro(text, prefixes.long, prefixes.protected, prefixes.outer), global || prefixes.global);
  });
}

const PREFIX_NAMES = ["global", "long", "protected", "outer"];

const prefixCommands: Command[] = PREFIX_NAMES.map((name) =>
  primitive(name, (engine) => {
    const prefixes: Prefixes = { global: false, long: false, protected: false };
    for (let current = name; ;) {
      prefixes[current as keyof Prefixes] = true;
      const token = nextNonSpaceNonRelax(engine);
      const meaning = engine.meaningOf(token);
      if (token === END) return;
      if (meaning?.kind !== "command" || !prefixCommands.includes(meaning)) return engine.execute(token, prefixes);
      current = meaning.name;
    }
  }),
);

function constantDefiner(kind: "char" | "mathchar"): Assignment {
  return assignment(`${kind}def`, (engine, { global }) => {
    const target = readDefinable(engine);
    engine.define(target, relax, global);
    skipEquals(engine);
    engine.define(target, { kind: "constant", name: kind, value: scanCharacterCode(engine) }, global);
  });
}

export const definitionPrimitives = [
  definer("def", false, false),
  definer("edef", true, false),
  definer("gdef", false, true),
  definer("xdef", true, true),
  ...prefixCommands,
  constantDefiner("char"),
  constantDefiner("mathchar"),
  assignment("let", (engine, { global }) => {
    const { input } = engine;
    const target = readDefinable(engine);
    input.suppressed = false;
    let token = nextNonSpace(engine);
    if (token === EQUALS) {
      token = input.next();
      if (categoryOf(token) === SPACER) token = input.next();
    }
    engine.define(target, engine.currentMeaning(token), global);
  }),
  assignment("futurelet", (engine, { global }) => {
    const target = readDefinable(engine);
    const first = engine.input.next();
    engine.input.suppressed = false;
    engine.define(target, engine.currentMeaning(engine.input.peek()), global);
    engine.input.push(first);
  }),
  primitive("afterassignment", (engine) => {
    engine.afterAssignment = engine.input.next();
  }),
];
