import { relax } from "../../../tex/meaning.js";
import { controlSequence, END, isNamed, nameOf } from "../../../tex/tokens.js";
import { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";

/** Variants of a command that a following character selects, such as a starred form. */
export const suffix = binding(() => ({
  commands: {
    WithSuffix: command("m", (reader, definer) => {
      const { engine } = reader;
      const [target = END] = Argument.read(reader).tokens;
      const mark = engine.input.next();
      const variant = controlSequence(`${nameOf(target)} with ${nameOf(mark)}`);
      const plain = reader.isDefined(target) ? engine.meaningOf(target) : undefined;
      const without = controlSequence(`${nameOf(target)} without ${nameOf(mark)}`);
      if (!engine.meaningOf(without) && isNamed(target)) {
        engine.define(without, plain ?? relax);
        reader.runTex(
          tex`\protected\def#1{\@ifnextchar#2{\expandafter#3\@gobble}#4}`,
          [target],
          [mark],
          [variant],
          [without],
        );
      }
      engine.input.pushAll([...definer.tokens, variant]);
    }),
  },
}));
