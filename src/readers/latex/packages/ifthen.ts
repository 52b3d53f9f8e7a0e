import { nextExpandedNonSpace, readArgument } from "../../../tex/arguments.js";
import { primitive } from "../../../tex/meaning.js";
import { scanInteger } from "../../../tex/numbers.js";
import { END, nameOf, type Token, type Tokens } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";

const WORDS = [
  "and",
  "AND",
  "or",
  "OR",
  "not",
  "NOT",
  "(",
  ")",
  "equal",
  "isodd",
  "isundefined",
  "isempty",
  "isin",
  "boolean",
  "lengthtest",
];

/** Whether a test of TeX's holds, such as `\ifdim#1`. */
export function holds(reader: LatexReader, test: string, ...values: Tokens[]): boolean {
  return reader.engine.input.fenced([], () => {
    reader.push(`${test}\\relax\\expandafter1\\else\\expandafter0\\fi`, ...values);
    let last: Token = END;
    for (let token = reader.engine.nextExpanded(); token !== END; token = reader.engine.nextExpanded()) last = token;
    return nameOf(last) === "1";
  });
}

function wordOf(reader: LatexReader, token: Token): string {
  const meaning = reader.engine.meaningOf(token);
  return meaning?.kind === "command" ? meaning.name : "";
}

function operand(reader: LatexReader): boolean {
  const { engine } = reader;
  const token = nextExpandedNonSpace(engine);
  const argument = (): Argument => Argument.read(reader);
  switch (wordOf(reader, token)) {
    case "not":
      return !engine.nested(() => operand(reader));
    case "(":
      return engine.nested(() => expression(reader));
    case "equal":
      return argument().expanded.raw === argument().expanded.raw;
    case "isodd":
      return argument().integer % 2 !== 0;
    case "isundefined":
      return !engine.meaningOf(readArgument(engine)[0] ?? END);
    case "isempty":
      return argument().tokens.length === 0;
    case "isin": {
      const part = argument().expanded.raw;
      return argument().expanded.raw.includes(part);
    }
    case "boolean":
      return reader.isOn(argument().name);
    case "lengthtest":
      return holds(reader, "\\ifdim#1", argument().tokens);
    default: {
      engine.input.push(token);
      const left = scanInteger(engine);
      const relation = "<=>".indexOf(nameOf(nextExpandedNonSpace(engine))) - 1;
      return Math.sign(left - scanInteger(engine)) === relation;
    }
  }
}

/** `\and` and `\or` apply from left to right. */
function expression(reader: LatexReader): boolean {
  let value = operand(reader);
  for (let word; /^(and|or)$/.test((word = wordOf(reader, nextExpandedNonSpace(reader.engine))));) {
    const right = operand(reader);
    value = word === "and" ? value && right : value || right;
  }
  return value;
}

function evaluate(reader: LatexReader, test: Argument): boolean {
  const { engine } = reader;
  engine.beginGroup();
  for (const word of WORDS)
    engine.define(
      word,
      primitive(word.toLowerCase(), () => {}),
    );
  try {
    return engine.input.fenced(test.tokens, () => expression(reader));
  } finally {
    engine.endGroup();
  }
}

export const ifthen = binding(() => ({
  commands: {
    ifthenelse: command("m m m", (reader, test, yes, no) =>
      reader.engine.input.pushAll((evaluate(reader, test) ? yes : no).tokens),
    ),
  },
  macros: tex`
    \whiledo#1#2{\ifthenelse{#1}{#2\whiledo{#1}{#2}}{}}
    \newboolean#1{\expandafter\newif\csname if#1\endcsname}
    \provideboolean#1{\@ifundefined{if#1}{\newboolean{#1}}{}}
    \setboolean#1#2{\lowercase{\def\@tempa{#2}}\csname#1\@tempa\endcsname}
  `,
}));
