import { binding, tex } from "../reader/binding.js";

export const afterpage = binding(() => ({
  macros: tex`
    \afterpage#1{{#1}}
  `,
}));
