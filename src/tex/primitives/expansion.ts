import { readExpandedText, readGeneralText } from "../arguments.js";
import { escapeOf, romanNumeral, showMeaning, showToken, showTokens } from "../display.js";
import type { Engine } from "../engine.js";
import { callMacro } from "../macros.js";
import {
  COMMAND,
  expandable,
  MACRO,
  primitive,
  relax,
  UNDEFINED,
  type Command,
  type Expandable,
  type Macro,
  type Meaning,
} from "../meaning.js";
import { scanInteger } from "../numbers.js";
import {
  ACTION,
  categoryOf,
  controlSequence,
  controlSequenceOf,
  END,
  isNamed,
  nameOf,
  NOT_EXPANDED,
  OTHER,
  sameTokens,
  SPACER,
  NAMED,
  type Token,
} from "../tokens.js";
import { valueTokens } from "../variables.js";

const endCsname = primitive("endcsname", (engine) =>
  engine.fail("stray-endcsname", "this \\endcsname has no \\csname"),
);

/** A longer name with commands in it has surely lost its `\endcsname`. */
const LONGEST_LENIENT_NAME = 200;

/** The names that are being read, the innermost last. */
const nameCodes = new Uint16Array(2 ** 16);
let codesInUse = 0;

/** Reads up to `\endcsname`. */
export function readCsname(engine: Engine): Token {
  const { inName } = engine;
  const start = codesInUse;
  engine.inName = true;
  try {
    readNameCodes(engine, start);
    engine.spendOnExpansion(2 + ((codesInUse - start) >> 2));
    return controlSequenceOf(nameCodes, start, codesInUse);
  } finally {
    engine.inName = inName;
    codesInUse = start;
  }
}

function readNameCodes(engine: Engine, start: number): void {
  const { input } = engine;
  for (;;) {
    const { stack, floor } = input;
    let { top } = input;
    let count = codesInUse;
    for (; top > floor && count < nameCodes.length - 1000; top--) {
      const token = stack[top - 1]!;
      if ((token & 15) < SPACER || (token & 15) > OTHER || token >> 4 > 0xffff) break;
      nameCodes[count++] = token >> 4;
    }
    input.top = top;
    codesInUse = count;
    const token = engine.nextExpanded();
    if (codesInUse >= nameCodes.length - 1000) engine.overflow("expansionSteps");
    if (!isNamed(token) && token !== END && token >> 4 <= 0xffff && categoryOf(token) !== ACTION)
      nameCodes[codesInUse++] = token >> 4;
    else if (engine.meaningOf(token) === endCsname) return;
    else if (token === END) engine.fail("missing-endcsname", "an \\endcsname is missing");
    else if (!isNamed(token) || (engine.client.commandInName && codesInUse - start < LONGEST_LENIENT_NAME)) {
      const text = (isNamed(token) ? engine.client.commandInName!(token) : nameOf(token)).slice(0, 900);
      for (let index = 0; index < text.length; index++) nameCodes[codesInUse++] = text.charCodeAt(index);
    } else {
      engine.input.push(token);
      engine.fail("missing-endcsname", `${showToken(token)} cannot be part of a name`);
    }
  }
}

/** Expands the next token once, if it can be expanded. */
export function expandOnce(engine: Engine): void {
  engine.input.suppressed = false;
  expandOneStep(engine, engine.input.next());
}

function expandOneStep(engine: Engine, token: Token): void {
  const { input } = engine;
  if ((token & 15) !== NAMED) return input.push(token);
  const role = engine.roleOf(token);
  const meaning = engine.names.meanings[token >> 4];
  if (role === COMMAND && (meaning as Command).opaque) input.push(secondName(engine, meaning as Command));
  else if (role < MACRO || input.suppressed) input.push(token);
  else if (role === MACRO) {
    if ((meaning as Macro).quark) callMacro(engine, token, meaning as Macro);
    else engine.call(token, meaning as Macro);
  } else if ((meaning as Expandable).opaque) input.push(secondName(engine, meaning as Expandable));
  else engine.expandPrimitive(token, meaning as Expandable);
}

/** The tokens that `\expandafter` has passed, the latest last. */
const passed = { tokens: [END], length: 0 };

const expandAfter = expandable("expandafter", (engine) => {
  const { input } = engine;
  const start = passed.length;
  try {
    // A long chain of them must not take the call stack.
    for (;;) {
      const first = input.next();
      passed.tokens[passed.length++] = first;
      input.suppressed = false;
      const token = input.next();
      if (!isNamed(token) || engine.currentMeaning(token) !== expandAfter) return expandOneStep(engine, token);
    }
  } finally {
    const end = passed.length;
    passed.length = start;
    for (let index = end - 1; index >= start; index--) input.push(passed.tokens[index]!);
  }
});

/** A name that has this meaning for good. */
export function secondName(engine: Engine, meaning: Meaning & { name: string }): Token {
  for (let name = `${meaning.name} `; ; name += " ") {
    const token = controlSequence(name);
    engine.spend(name.length);
    if (!engine.meaningOf(token)) engine.define(token, meaning, true);
    if (engine.meaningOf(token) === meaning) return token;
  }
}

export function textual(name: string, text: (engine: Engine) => string): Expandable {
  return expandable(name, (engine) => {
    const result = text(engine);
    engine.spendOnExpansion(1 + (result.length >> 2));
    engine.input.pushText(result);
  });
}

function compareStrings(engine: Engine): string {
  const first = readExpandedText(engine);
  const second = readExpandedText(engine);
  if (sameTokens(first, second)) return "0";
  const one = showTokens(engine, first);
  const another = showTokens(engine, second);
  return one === another ? "0" : one < another ? "-1" : "1";
}

export const expansionPrimitives = [
  endCsname,
  expandable("csname", (engine) => {
    const token = readCsname(engine);
    if (engine.roleOnly(token) === UNDEFINED) {
      engine.spend(10);
      engine.define(token, relax);
    }
    engine.input.push(token);
  }),
  expandAfter,
  expandable("noexpand", (engine) => {
    const token = engine.input.next();
    engine.input.push(isNamed(token) ? token + NOT_EXPANDED : token);
  }),
  expandable("the", (engine) => valueTokens(engine, engine.nextExpanded()), { final: true }),
  expandable("unexpanded", readGeneralText, { final: true }),
  expandable("expanded", readExpandedText),
  textual("string", (engine) => showToken(engine.input.next(), escapeOf(engine))),
  textual("detokenize", (engine) => showTokens(engine, readGeneralText(engine))),
  textual("meaning", (engine) => showMeaning(engine, engine.meaningOf(engine.input.next()))),
  textual("number", (engine) => String(scanInteger(engine))),
  textual("romannumeral", (engine) => romanNumeral(scanInteger(engine))),
  textual("jobname", (engine) => engine.ask("jobName")),
  textual("pdfstrcmp", compareStrings),
  textual("eTeXrevision", () => ".6"),
  textual("pdftexrevision", () => "24"),
];
