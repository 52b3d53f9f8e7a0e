/** `\NewDocumentCommand` and its relatives. */
import { expandFully } from "../../../tex/arguments.js";
import { compileBody, pushBody } from "../../../tex/macros.js";
import { expandable } from "../../../tex/meaning.js";
import { expandOnce } from "../../../tex/primitives/expansion.js";
import {
  braced,
  controlSequence,
  nameOf,
  splitTokens,
  trimSpaces,
  type Token,
  type Tokens,
} from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, choice, command, expansion, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import {
  BOOLEAN_FALSE,
  BOOLEAN_TRUE,
  isNoValue,
  namedToken,
  NO_VALUE,
  parseSignature,
  readValues,
  valueAsTokens,
  type Parameter,
} from "../reader/signature.js";

const RESULT = "ProcessedArgument";

function substituted(reader: LatexReader, code: Tokens, values: Tokens[]): Tokens {
  const { engine } = reader;
  return engine.input.fenced([], () => {
    pushBody(engine, compileBody(code, values.length), values);
    return engine.input.takePending();
  });
}

function readArguments(reader: LatexReader, parameters: Parameter[], owner: Token): Tokens[] {
  const values = readValues(reader.engine, parameters, owner).map(valueAsTokens);
  return parameters.map(({ fallback, processors }, index) => {
    // A default may name other arguments.
    let value = values[index] === fallback ? substituted(reader, values[index]!, values) : values[index]!;
    for (const processor of isNoValue(value) ? [] : processors) {
      reader.execute([...processor, ...braced(value)]);
      value = reader.macroBody(RESULT);
    }
    return value;
  });
}

function define(
  reader: LatexReader,
  target: Token,
  signature: Argument,
  code: Tokens,
  robust: boolean,
  end?: Tokens,
): void {
  const parameters = parseSignature(reader.engine, signature.tokens);
  const body = compileBody(code, parameters.length);
  const name = nameOf(target);
  reader.engine.define(
    target,
    expandable(
      name,
      (engine, token) => {
        const values = readArguments(reader, parameters, token);
        if (end) reader.setMacro(`end${name}`, substituted(reader, end, values));
        pushBody(engine, body, values);
      },
      { protected: robust, opaque: robust },
    ),
  );
  if (end) reader.setMacro(`end${name}`, []);
}

function definers(): Record<string, Definition> {
  const all: Record<string, Definition> = {};
  for (const verb of ["New", "Renew", "Provide", "Declare"]) {
    for (const kind of ["", "Expandable"]) {
      all[`${verb}${kind}DocumentCommand`] = command("m m m", (reader, name, signature, body) => {
        const target = namedToken(reader.engine, name.tokens);
        if (verb !== "Provide" || !reader.isDefined(target))
          define(reader, target, signature, body.tokens, kind === "");
      });
    }
    all[`${verb}DocumentEnvironment`] = command("m m m m", (reader, name, signature, begin, end) => {
      const target = controlSequence(name.name);
      if (verb !== "Provide" || !reader.isDefined(target))
        define(reader, target, signature, begin.tokens, true, end.tokens);
    });
  }
  return all;
}

function isTrue(reader: LatexReader, flag: Argument): boolean {
  const meaning = reader.engine.meaningOf(trimSpaces(flag.tokens)[0] ?? BOOLEAN_FALSE);
  return meaning?.kind === "constant" && meaning.value === 1;
}

/** One argument as `\ExpandArgs` and expl3's variants prepare it, for the letters N, n, c, o, V, v, e, x and f. */
export function preparedArgument(reader: LatexReader, letter: string, tokens: Tokens): Tokens {
  const { engine } = reader;
  const named = (): Token => controlSequence(reader.expandToString(tokens));
  const afterExpanding = (list: Tokens, expand: () => void): Tokens =>
    engine.input.fenced(list, () => {
      expand();
      return braced(engine.input.takePending());
    });
  switch (letter) {
    case "N":
      return tokens;
    case "c":
      return [named()];
    case "o":
      return afterExpanding(tokens, () => expandOnce(engine));
    case "V":
    case "v": {
      const variable = letter === "v" ? named() : (tokens[0] ?? named());
      const isMacro = engine.meaningOf(variable)?.kind === "macro";
      return afterExpanding(isMacro ? [variable] : [controlSequence("the"), variable], () => expandOnce(engine));
    }
    case "f":
      return afterExpanding(tokens, () => {
        const first = engine.nextExpanded();
        if (trimSpaces([first]).length > 0) engine.input.push(first);
      });
    default:
      return braced(letter === "e" || letter === "x" ? expandFully(engine, tokens) : tokens);
  }
}

function split(reader: LatexReader, mark: Argument, text: Argument, count?: number): void {
  const parts = splitTokens(text.tokens, mark.tokens[0] ?? BOOLEAN_FALSE).map(trimSpaces);
  const items =
    count === undefined
      ? parts
      : Array.from({ length: Math.min(count, 8) + 1 }, (_, index) => parts[index] ?? NO_VALUE);
  reader.setMacro(RESULT, items.flatMap(braced));
}

export const documentCommands = binding(() => ({
  commands: {
    ...definers(),
    IfBooleanTF: choice("m", isTrue),
    IfNoValueTF: choice("m", (_, value) => isNoValue(value.tokens)),
    SplitList: command("m m", (reader, mark, text) => split(reader, mark, text)),
    SplitArgument: command("m m m", (reader, count, mark, text) => split(reader, mark, text, count.integer)),
    TrimSpaces: command("m", (reader, text) => reader.setMacro(RESULT, trimSpaces(text.tokens))),
    ReverseBoolean: command("m", (reader, flag) =>
      reader.setMacro(RESULT, [isTrue(reader, flag) ? BOOLEAN_FALSE : BOOLEAN_TRUE]),
    ),
    ProcessList: expansion("m m", (_, list, action) =>
      list.items.flatMap((item) => [...action.tokens, ...braced(item)]),
    ),
    ExpandArgs: expansion("m m", (reader, letters, target) => {
      const prepared = [...letters.raw].map((letter) => preparedArgument(reader, letter, Argument.read(reader).tokens));
      return [...target.tokens, ...prepared.flat()];
    }),
  },
  macros: tex`
    \IfBooleanT#1#2{\IfBooleanTF{#1}{#2}{}}
    \IfBooleanF#1{\IfBooleanTF{#1}{}}
    \IfNoValueT#1#2{\IfNoValueTF{#1}{#2}{}}
    \IfNoValueF#1{\IfNoValueTF{#1}{}}
    \IfValueTF#1#2#3{\IfNoValueTF{#1}{#3}{#2}}
    \IfValueT#1{\IfNoValueTF{#1}{}}
    \IfValueF#1#2{\IfNoValueTF{#1}{#2}{}}
  `,
  setup({ engine }) {
    engine.define(BOOLEAN_TRUE, { kind: "constant", name: "char", value: 1 });
    engine.define(BOOLEAN_FALSE, { kind: "constant", name: "char", value: 0 });
  },
}));
