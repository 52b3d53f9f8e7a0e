/** `\newcommand` and its relatives. */
import { readArgument } from "../../../tex/arguments.js";
import { compileBody, macroText, pushBody } from "../../../tex/macros.js";
import { expandable, Macro, type Meaning } from "../../../tex/meaning.js";
import { controlSequence, nameOf, other, type Token, type Tokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { namedToken, readValues, signatureOf } from "../reader/signature.js";

export interface Shape {
  count?: Argument | undefined;
  /** The default of the first argument, which makes it optional. */
  fallback?: Argument | undefined;
  short?: boolean;
  robust?: boolean;
}

export function latexMacro(
  target: Token,
  { count, fallback, short = false, robust = false }: Shape,
  code: Tokens,
): Meaning {
  const parameters = Math.max(0, Math.min(9, count?.integer ?? 0));
  const body = compileBody(code, parameters);
  if (!fallback) {
    const delimiters = Array.from({ length: parameters }, () => []);
    return new Macro({ prefix: [], delimiters, body }, !short && parameters > 0, robust);
  }
  return expandable(
    nameOf(target),
    (engine, token) => {
      const [first] = readValues(engine, signatureOf(engine, "o"), token);
      const rest = Array.from({ length: parameters - 1 }, () => readArgument(engine, token));
      pushBody(engine, body, [(first as Tokens | undefined) ?? fallback.tokens, ...rest]);
    },
    { protected: true, opaque: true },
  );
}

// `\newcommand` replaces what is there: the kernel here has commands that LaTeX leaves to packages, or to authors.
function commandDefiner(robust: boolean, onlyIfNew = false): Definition {
  return command("s m o o m", (reader, short, name, count, fallback, body) => {
    const target = namedToken(reader.engine, name.tokens);
    if (onlyIfNew && reader.isDefined(target)) return;
    reader.engine.define(target, latexMacro(target, { count, fallback, short, robust }, body.tokens));
  });
}

export function defineEnvironment(reader: LatexReader, name: string, shape: Shape, begin: Tokens, end: Tokens): void {
  const target = controlSequence(name);
  reader.engine.define(target, latexMacro(target, shape, begin));
  reader.engine.define(`end${name}`, latexMacro(target, {}, end));
}

/** Changes a macro's body. False if it is no macro, or if `change` gives nothing. */
export function patchMacro(
  reader: LatexReader,
  target: Token,
  change: (body: Tokens, parameters: number) => Tokens | undefined,
): boolean {
  const macro = reader.engine.meaningOf(target);
  if (macro?.kind !== "macro") return false;
  const text = macroText(macro);
  const body = change(text.body, text.delimiters.length);
  if (body) reader.engine.define(target, macro.with({ ...text, body }));
  return body !== undefined;
}

export const definitions = binding(() => ({
  ignored: {
    "s m o o m": "CheckCommand",
    "m m": "DeclareTextSymbolDefault DeclareTextAccentDefault",
    "m m m": "DeclareTextSymbol DeclareTextAccent",
  },
  commands: {
    ...each("newcommand renewcommand", () => commandDefiner(false)),
    providecommand: commandDefiner(false, true),
    DeclareRobustCommand: commandDefiner(true),
    ...each("newenvironment renewenvironment", () =>
      command("s m o o m m", (reader, short, name, count, fallback, begin, end) =>
        defineEnvironment(reader, name.name, { count, fallback, short }, begin.tokens, end.tokens),
      ),
    ),
    ...each("NewCommandCopy RenewCommandCopy DeclareCommandCopy LetLtxMacro", () =>
      command("m m", ({ engine }, copy, original) =>
        engine.define(namedToken(engine, copy.tokens), engine.meaningOf(original.tokens[0] ?? other(" "))),
      ),
    ),
  },
  macros: tex`
    \DeclareTextCommand#1#2{\DeclareRobustCommand#1}
    \DeclareTextCommandDefault=\DeclareRobustCommand
    \ProvideTextCommand#1#2{\providecommand#1}
    \ProvideTextCommandDefault=\providecommand
    \DeclareTextFontCommand#1#2{\DeclareRobustCommand#1[1]{\ifmmode\expandafter\hbox\fi{#2##1}}}
    \DeclareOldFontCommand#1#2#3{\DeclareRobustCommand#1{\ifmmode\else#2\fi}}
    \@star@or@long#1{\@ifstar{#1}{#1}}
    \new@command=\newcommand
    \renew@command=\renewcommand
    \new@environment=\newenvironment
    \NewEnvironmentCopy#1#2{\ExpandArgs{cc}\NewCommandCopy{#1}{#2}\ExpandArgs{cc}\NewCommandCopy{end#1}{end#2}}
  `,
}));
