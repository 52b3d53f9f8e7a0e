import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const marvosym = binding(() => ({
  symbols: symbolTable("EUR € Letter ✉ Telefon ☎"),
}));
