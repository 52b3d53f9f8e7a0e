import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const gensymb = binding(() => ({
  symbols: symbolTable("degree ° celsius ℃ micro µ ohm Ω"),
}));
