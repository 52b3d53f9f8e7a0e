/** The at package: commands that start with `@`. The one called `@name` is the macro `\at.name`. */
import {
  ACTIVE,
  activeCharacter,
  categoryOf,
  controlSequence,
  LETTER,
  nameOf,
  SPACER,
  type Token,
} from "../../../tex/tokens.js";
import { nextNonSpace } from "../../../tex/arguments.js";
import { binding, command, tex, type Definition } from "../reader/binding.js";
import type { LatexReader } from "../reader/reader.js";
import { typedCharacter } from "../reader/typed-characters.js";

/** A word, or any one character. */
function readName(reader: LatexReader): Token {
  const { input } = reader.engine;
  const first = input.next();
  const digits = reader.isOn("at@digits");
  const inWord = (token: Token): boolean =>
    (categoryOf(token) === LETTER && nameOf(token) !== "@") || (digits && /^\d$/.test(typedCharacter(token)));
  let name = typedCharacter(first) || `\\${nameOf(first)}`;
  if (inWord(first)) {
    let token = input.next();
    for (; inWord(token); token = input.next()) name += nameOf(token);
    if (categoryOf(token) !== SPACER) input.push(token);
  }
  return controlSequence(`at.${name}`);
}

function definer(template: string): Definition {
  return command("", (reader) => reader.push(template, [readName(reader)]));
}

export const at = binding(() => ({
  switches: "at@digits",
  symbols: { "at.@": "@" },
  commands: {
    at: command("", (reader) => {
      const token = readName(reader);
      if (reader.isDefined(token)) return reader.engine.input.push(token);
      const typed = `@${nameOf(token).slice(3)}`;
      reader.warnOnce(
        "unknown-command",
        `the command ${typed} is unknown`,
        "it was printed as it is. Write @@ for an at sign.",
      );
      reader.builder.print(typed);
    }),
    atdef: definer(tex`\def#1`),
    newatcommand: definer(tex`\newcommand#1`),
    renewatcommand: definer(tex`\renewcommand#1`),
    provideatcommand: definer(tex`\providecommand#1`),
    atshow: command("", (reader) => void readName(reader)),
    atlet: command("", (reader) => {
      const { engine } = reader;
      const name = readName(reader);
      let token = nextNonSpace(engine);
      if (typedCharacter(token) === "=") token = nextNonSpace(engine);
      engine.define(name, engine.meaningOf(typedCharacter(token) === "@" ? readName(reader) : token));
    }),
    aton: command("", ({ engine }) => {
      engine.setCategory("@", ACTIVE);
      engine.define(activeCharacter(64), engine.meaningOf(controlSequence("at")));
    }),
  },
  macros: tex`
    \atoff{\catcode64=12\relax}
    \atallowdigits{\at@digitstrue}
    \atdisallowdigits{\at@digitsfalse}
  `,
  setup(reader, options) {
    if (options.includes("digits")) reader.runTex(tex`\at@digitstrue`);
    reader.runTex(tex`\atdef*##1*{\ifmmode\mathbf{##1}\else\textbf{##1}\fi}\atdef/##1/{\ifmmode\mathit{##1}\else\emph{##1}\fi}
      \atdef i{\index}\atdef I##1{##1\index{##1}}\g@addto@macro\dospecials{\do\@}
      \AtBeginDocument{\aton\let\makeatother\aton}`);
  },
}));
