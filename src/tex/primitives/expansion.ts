import { readExpandedText, readGeneralText } from "../arguments.js";
import { escapeOf, romanNumeral, showMeaning, showToken, showTokens } from "../display.js";
import type { Engine } from "../engine.js";
import { callMacro } from "../macros.js";
import { expandable, primitive, relax, type Expandable, type Meaning } from "../meaning.js";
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
  stringTokens,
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
  for (;;) {
    const token = engine.nextExpanded();
    if (codesInUse > nameCodes.length - 1000) engine.overflow("expansionSteps");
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
  const token = engine.input.next();
  expandOneStep(engine, token, isNamed(token) ? engine.currentMeaning(token) : undefined);
}

function expandOneStep(engine: Engine, token: Token, meaning: Meaning | undefined): void {
  if ((meaning?.kind === "command" || meaning?.kind === "expandable") && meaning.opaque)
    engine.input.push(secondName(engine, meaning));
  else if (meaning?.kind === "macro" && meaning.quark) callMacro(engine, token, meaning);
  else if (meaning?.kind === "macro" || meaning?.kind === "expandable") engine.expand(token, meaning);
  else engine.input.push(token);
}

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
  return expandable(name, (engine) => stringTokens(text(engine)));
}

function compareStrings(engine: Engine): string {
  const read = (): string => showTokens(engine, readExpandedText(engine));
  const [one, another] = [read(), read()];
  return one === another ? "0" : one < another ? "-1" : "1";
}

export const expansionPrimitives = [
  endCsname,
  expandable("csname", (engine) => {
    const token = readCsname(engine);
    if (!engine.meaningOf(token)) {
      engine.spend(10);
      engine.define(token, relax);
    }
    engine.input.push(token);
  }),
  expandable("expandafter", (engine) => {
    const { input } = engine;
    const first = input.next();
    let passed: Token[] | undefined;
    try {
      // A long chain of them must not take the call stack.
      for (;;) {
        input.suppressed = false;
        const token = input.next();
        const meaning = isNamed(token) ? engine.currentMeaning(token) : undefined;
        if (meaning?.kind !== "expandable" || meaning.name !== "expandafter")
          return expandOneStep(engine, token, meaning);
        (passed ??= []).push(input.next());
      }
    } finally {
      if (passed) input.putBack(passed);
      input.push(first);
    }
  }),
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
  textual("jobname", (engine) => engine.client.jobName),
  textual("pdfstrcmp", compareStrings),
  textual("eTeXrevision", () => ".6"),
  textual("pdftexrevision", () => "24"),
];
