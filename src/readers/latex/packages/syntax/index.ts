/** The syntax package. */
import { readBalanced } from "../../../../tex/arguments.js";
import { primitive } from "../../../../tex/meaning.js";
import { plainCategory } from "../../../../tex/state.js";
import { ACTIVE, activeCharacter, CLOSE_BRACE, OTHER } from "../../../../tex/tokens.js";
import { binding, command, tex } from "../../reader/binding.js";
import { code, placeholder } from "../../reader/nodes.js";
import { readVerbatimUntil } from "../../reader/verbatim.js";
import { diagrams } from "./diagrams.js";
import { grammar } from "./grammar.js";
import { enableShorthand, withShorthand } from "./shorthand.js";

export const syntax = binding(() => ({
  parts: [grammar, diagrams],
  ignored: { "": "ttthinspace ttthickspace syn@ttspace", m: "addspecial remspecial" },
  symbols: { underscore: "_" },
  commands: {
    synt: command("m", (_, name) => placeholder(name.nodes)),
    synshorts: command("", enableShorthand),
    syntaxShortcuts: command("m m", enableShorthand),
    synshortsoff: command("", ({ engine }) => engine.setCategory('<"`|', OTHER)),
    syntax: command("", (reader) => {
      const { engine } = reader;
      reader.enterArgument();
      // Within another command's argument, the text has been made into tokens already.
      const early = engine.input.hasPending ? withShorthand(readBalanced(engine)) : undefined;
      if (early) engine.input.pushAll([...early, CLOSE_BRACE]);
      engine.beginGroup("brace");
      enableShorthand(reader);
    }),
    // Unlike \MakeShortVerb, it lasts only to the end of the group.
    shortverb: command("m", ({ engine, builder }, argument) => {
      const mark = argument.raw.slice(-1);
      engine.define(
        activeCharacter(mark.charCodeAt(0)),
        primitive(mark, () => builder.inline(code(readVerbatimUntil(engine, mark)))),
      );
      engine.setCategory(mark, ACTIVE);
    }),
    unverb: command("m", ({ engine }, argument) => {
      const mark = argument.raw.slice(-1);
      engine.setCategory(mark, plainCategory(mark.charCodeAt(0)));
    }),
  },
  macros: tex`
    \syntleft{\textlangle\normalfont\itshape}
    \syntright{\textrangle}
    \ulitleft{\normalfont\ttfamily}
    \ulitright{}
    \litleft{\textquoteleft\bgroup\ulitleft}
    \litright{\ulitright\egroup\textquoteright}
    \lit(s m){\IfBooleanTF{#1}{\mbox{\ulitleft{#2}\ulitright}}{\mbox{\litleft{#2}\litright}}}
  `,
}));
