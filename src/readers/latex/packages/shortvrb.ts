import { binding, command } from "../reader/binding.js";
import { deleteShortVerbatim, makeShortVerbatim } from "../kernel/verbatim-commands.js";

export const shortvrb = binding(() => ({
  commands: {
    MakeShortVerb: command("s m", (reader, star, character) =>
      makeShortVerbatim(reader, character.raw.slice(-1), star),
    ),
    DeleteShortVerb: command("m", (reader, character) => deleteShortVerbatim(reader, character.raw.slice(-1))),
  },
}));
