import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const wasysym = binding(() => ({
  symbols: symbolTable("smiley ☺ frownie ☹ checked ✓ Square □ XBox ☒ CheckedBox ☑ male ♂ female ♀"),
}));
