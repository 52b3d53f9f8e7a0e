import { binding, command } from "../reader/binding.js";
import { acCommands } from "./acronym.js";
import { declare, listOfTerms } from "./glossaries.js";

export const acro = binding(() => ({
  approximate: "acsetup",
  parts: [acCommands],
  ignored: { m: "acsetup" },
  commands: { DeclareAcronym: command("m m", declare), printacronyms: listOfTerms },
}));
