/** The newverbs package: verbatim text with code before and after it. */
import { primitive } from "../../../tex/meaning.js";
import { ACTIVE, activeCharacter, END, other, stringTokens, type Tokens } from "../../../tex/tokens.js";
import type { Argument } from "../reader/argument.js";
import { binding, command, each, perDocument, tex } from "../reader/binding.js";
import { code } from "../reader/nodes.js";
import type { LatexReader } from "../reader/reader.js";
import { accept, namedToken } from "../reader/signature.js";
import { readVerbatimArgument, readVerbatimUntil } from "../reader/verbatim.js";

/** What goes before and after the text, for each command. */
const surroundings = perDocument(() => new Map<string, [Tokens, Tokens]>());

function setVerbatim(reader: LatexReader, name: string, value: string): void {
  const [before = [], after = []] = surroundings(reader).get(name) ?? [];
  reader.push("{#1#2#3}", before, [reader.engine.action(() => reader.builder.inline(code(value)))], after);
}

function define(
  reader: LatexReader,
  name: Argument,
  _verb: Argument | undefined,
  before: Argument,
  after: Argument,
): void {
  const { engine } = reader;
  surroundings(reader).set(name.raw, [before.tokens, after.tokens]);
  engine.define(
    namedToken(engine, name.tokens),
    primitive(
      name.raw.slice(1),
      () => {
        const showsSpaces = accept(engine, (token) => token === other("*"), true) !== END;
        const value = readVerbatimArgument(engine);
        setVerbatim(reader, name.raw, showsSpaces ? value.replaceAll(" ", "␣") : value);
      },
      true,
    ),
  );
}

export const newverbs = binding(() => ({
  requires: ["shortvrb"],
  commands: {
    ...each("newverbcommand renewverbcommand provideverbcommand", () => command("m o m m", define)),
    MakeSpecialShortVerb: command("s m m", (reader, _star, verb, character) => {
      const { engine } = reader;
      const mark = character.raw.slice(-1);
      engine.set(engine.state.categories.at(mark.charCodeAt(0)), ACTIVE, true);
      engine.define(
        activeCharacter(mark.charCodeAt(0)),
        primitive(mark, () => setVerbatim(reader, verb.raw, readVerbatimUntil(engine, mark))),
        true,
      );
    }),
    ...each("collectverb Collectverb", () =>
      command("s m v", (reader, _star, use, text) => reader.push("#1{#2}", use.tokens, text.tokens)),
    ),
    ...each("verbdef Verbdef", () =>
      command("s m v", (reader, _star, name, text) =>
        reader.push(tex`\def#1{\texttt{#2}}`, name.tokens, stringTokens(text.raw)),
      ),
    ),
  },
  macros: tex`
    \newverbsfont{\ttfamily}
    \qverbbeginquote{\textquotedblleft}
    \qverbendquote{\textquotedblright}
  `,
  setup: (reader) =>
    reader.runTex(tex`\newverbcommand\qverb\qverbbeginquote\qverbendquote\newverbcommand\fverb{\fbox\bgroup}\egroup`),
}));
