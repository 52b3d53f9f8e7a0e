import { betweenRows } from "../kernel/tabular.js";
import { binding } from "../reader/binding.js";

export const hhline = binding(() => ({
  commands: {
    hhline: betweenRows("m", (table, pattern) => table.addRule(pattern.raw.includes("=") ? "double" : "light")),
  },
}));
