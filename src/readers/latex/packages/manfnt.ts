import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const manfnt = binding(() => ({
  symbols: symbolTable("dbend ☡ textdbend ☡ lhdbend ☡"),
}));
