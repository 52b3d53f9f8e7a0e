import { binding, tex } from "../reader/binding.js";

export const makecell = binding(() => ({
  requires: ["array"],
  macros: tex`
    \makecell(o m){\shortstack{#2}}
    \thead=\makecell
  `,
}));
