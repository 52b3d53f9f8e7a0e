import { symbolTable } from "../kernel/symbols.js";
import { binding } from "../reader/binding.js";

export const bbding = binding(() => ({
  symbols: symbolTable("Checkmark ✓ XSolidBrush ✗ HandRight ☞"),
}));
