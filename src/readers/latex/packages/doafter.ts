import { binding, tex } from "../reader/binding.js";

export const doafter = binding(() => ({
  macros: tex`
    \doafter#1#2{{#2}#1}
  `,
}));
