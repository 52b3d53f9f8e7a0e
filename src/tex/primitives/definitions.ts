import { nextNonSpace, nextNonSpaceNonRelax, readBalanced, readDefinable, readExpanding } from "../arguments.js";
import type { Engine } from "../engine.js";
import { compileBody, compileMacro } from "../macros.js";
import {
  assignment,
  COMMAND,
  Macro,
  MACRO,
  primitive,
  relax,
  UNDEFINED,
  withoutParameters,
  type Assignment,
  type Command,
  type Prefixes,
} from "../meaning.js";
import { scanCharacterCode, skipEquals } from "../numbers.js";
import {
  BEGIN_GROUP,
  categoryOf,
  END,
  END_GROUP,
  isNamed,
  other,
  PARAMETER,
  SPACER,
  type Token,
  type Tokens,
} from "../tokens.js";

/** In steps of expansion: a new definition holds memory for good. */
const DEFINITION_COST = 30;
const EQUALS = other("=");

function readParameterText(engine: Engine, first: Token): Token[] {
  const tokens: Token[] = [];
  for (let token = first; ; token = engine.input.next()) {
    if (token === END || categoryOf(token) === END_GROUP) {
      engine.input.push(token);
      engine.fail("missing-brace", "this definition has no body");
    }
    tokens.push(token);
    if (categoryOf(token) === BEGIN_GROUP) return tokens;
  }
}

/** The indexes of the `#` that came from `\the` and its like, and so are not special. */
function literalParameters(body: Tokens, finalRanges: number[]): Set<number> | undefined {
  let literal: Set<number> | undefined;
  for (let at = 0; at < finalRanges.length; at += 2) {
    for (let index = finalRanges[at]!; index < finalRanges[at + 1]!; index++) {
      if (categoryOf(body[index]!) === PARAMETER) (literal ??= new Set()).add(index);
    }
  }
  return literal;
}

function definer(name: string, expands: boolean, global: boolean): Assignment {
  return assignment(name, (engine, prefixes) => {
    const target = readDefinable(engine);
    const first = engine.input.next();
    const parameters = categoryOf(first) === BEGIN_GROUP ? undefined : readParameterText(engine, first);
    let body: Tokens;
    let literal: Set<number> | undefined;
    if (expands) {
      const finalRanges: number[] = [];
      body = readExpanding(engine, true, (start, end) => void finalRanges.push(start, end));
      literal = literalParameters(body, finalRanges);
    } else body = readBalanced(engine, target);
    const { meanings } = engine.names;
    const isNew = target >> 4 >= meanings.length || !(meanings[target >> 4] instanceof Macro);
    engine.spend(isNew ? DEFINITION_COST + (body.length >> 2) : 1);
    const text = parameters
      ? compileMacro(parameters, body, literal)
      : withoutParameters(compileBody(body, 0, literal));
    const macro = new Macro(text, prefixes.long, prefixes.protected, prefixes.outer);
    engine.bind(target, macro, MACRO, global || prefixes.global);
  });
}

const [GLOBAL, LONG, PROTECTED, OUTER] = [1, 2, 4, 8];
const PREFIX_SETS = Array.from({ length: 16 }, (_, bits): Prefixes => ({
  global: (bits & GLOBAL) > 0,
  long: (bits & LONG) > 0,
  protected: (bits & PROTECTED) > 0,
  outer: (bits & OUTER) > 0,
}));

const prefixCommands: Command[] = ["global", "long", "protected", "outer"].map((name, first) =>
  primitive(name, (engine) => {
    for (let bits = 0, index = first; ;) {
      bits |= 1 << index;
      const token = nextNonSpaceNonRelax(engine);
      if (token === END) return;
      const isCommand = isNamed(token) && engine.roleOf(token) === COMMAND;
      index = isCommand ? prefixCommands.indexOf(engine.meaningOf(token) as Command) : -1;
      if (index < 0) return engine.execute(token, PREFIX_SETS[bits]);
    }
  }),
);

/** Gives `target` the meaning of the token that was just read. */
function copyMeaning(engine: Engine, target: Token, token: Token, global: boolean): void {
  const role = isNamed(token) && !engine.input.suppressed ? engine.roleOf(token) : UNDEFINED;
  if (role === UNDEFINED) engine.define(target, engine.currentMeaning(token), global);
  else engine.bind(target, engine.names.meanings[token >> 4], role, global);
}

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
    copyMeaning(engine, target, token, global);
  }),
  assignment("futurelet", (engine, { global }) => {
    const target = readDefinable(engine);
    const first = engine.input.next();
    engine.input.suppressed = false;
    copyMeaning(engine, target, engine.input.peek(), global);
    engine.input.push(first);
  }),
  primitive("afterassignment", (engine) => {
    engine.afterAssignment = engine.input.next();
  }),
];
