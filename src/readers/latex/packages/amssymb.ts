import { AMS_SYMBOLS } from "../kernel/math-names.js";
import { mathCommand, mathSymbol } from "../kernel/mathematics.js";
import { binding, each } from "../reader/binding.js";

export const amssymb = binding(() => ({
  commands: { ...each(AMS_SYMBOLS, mathSymbol), ...each("mathbb mathfrak mathscr", (name) => mathCommand("m", name)) },
}));
