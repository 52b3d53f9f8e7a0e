import { readExpandedText, readGeneralText } from "../arguments.js";
import { escapeOf, romanNumeral, showMeaning, showToken, showTokens } from "../display.js";
import type { Engine } from "../engine.js";
import { callMacro } from "../macros.js";
import { expandable, primitive, relax, type Expandable, type Meaning } from "../meaning.js";
import { scanInteger } from "../numbers.js";
import { controlSequence, END, isNamed, nameOf, NOT_EXPANDED, stringTokens, type Token } from "../tokens.js";
import { valueTokens } from "../variables.js";

const endCsname = primitive("endcsname", (engine) =>
  engine.fail("stray-endcsname", "this \\endcsname has no \\csname"),
);

/** A longer name with commands in it has surely lost its `\endcsname`. */
const LONGEST_LENIENT_NAME = 200;

/** Reads up to `\endcsname`. */
export function readCsname(engine: Engine): Token {
  const { inName } = engine;
  engine.inName = true;
  try {
    return readName(engine);
  } finally {
    engine.inName = inName;
  }
}

function readName(engine: Engine): Token {
  let name = "";
  for (;;) {
    const token = engine.nextExpanded();
    if (token !== END && !isNamed(token)) {
      name += nameOf(token);
      if (name.length > LONGEST_LENIENT_NAME) engine.spend(4);
    } else if (engine.meaningOf(token) === endCsname) {
      engine.spendOnExpansion(4 + (name.length >> 1));
      return controlSequence(name);
    } else if (token === END) {
      engine.fail("missing-endcsname", "an \\endcsname is missing");
    } else if (engine.client.commandInName && name.length < LONGEST_LENIENT_NAME) {
      name += engine.client.commandInName(token);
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
    const passed = [input.next()];
    try {
      // A long chain of them must not take the call stack.
      for (;;) {
        input.suppressed = false;
        const token = input.next();
        const meaning = isNamed(token) ? engine.currentMeaning(token) : undefined;
        if (meaning?.kind !== "expandable" || meaning.name !== "expandafter")
          return expandOneStep(engine, token, meaning);
        passed.push(input.next());
      }
    } finally {
      input.putBack(passed);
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
