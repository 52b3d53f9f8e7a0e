import { defineCharacter } from "../kernel/accents.js";
import { binding, command } from "../reader/binding.js";

export const newunicodechar = binding(() => ({
  commands: {
    newunicodechar: command("m m", (reader, character, replacement) =>
      defineCharacter(reader, character.raw.codePointAt(0) ?? 0, replacement),
    ),
  },
}));
