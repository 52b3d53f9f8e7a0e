import { nameOf } from "../../../tex/tokens.js";
import { columnMacro } from "../kernel/columns.js";
import { latexMacro } from "../kernel/definitions.js";
import { tableRule } from "../kernel/tabular.js";
import { binding, command, each, tex } from "../reader/binding.js";

export const array = binding(() => ({
  lengths: "extratabsurround",
  ignored: { "": "showcols" },
  setup(reader, _options, overReal) {
    // Packages put their column types on this list.
    if (!overReal || !reader.isDefined("NC@list"))
      reader.runTex(tex`\newtoks\NC@list\NC@list{\NC@do*}\let\NC@do\@gobble\let\NC@find\@empty`);
  },
  fallbacks: {
    newcolumntype: command("m o o m", (reader, letter, count, fallback, body) => {
      const [token = 0] = letter.tokens;
      reader.engine.define(
        columnMacro(letter.raw.trim() || nameOf(token)),
        latexMacro(token, { count, fallback }, body.tokens),
      );
      reader.runTex(tex`\NC@list\expandafter{\the\NC@list\NC@do#1}`, letter.tokens);
    }),
  },
  commands: { ...each("firsthline lasthline", () => tableRule("light")) },
}));
