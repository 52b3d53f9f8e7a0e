import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const eurosym = binding(() => ({
  symbols: symbolTable("euro €"),
}));
