import { binding, tex } from "../reader/binding.js";

export const hyphenat = binding(() => ({
  macros: tex`
    \nohyphens#1{#1}
    \hyp{-}
  `,
}));
