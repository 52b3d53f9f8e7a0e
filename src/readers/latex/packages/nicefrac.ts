import { binding, tex } from "../reader/binding.js";

export const nicefrac = binding(() => ({
  macros: tex`
    \nicefrac(o m m){\textsuperscript{#2}/\textsubscript{#3}}
    \sfrac=\nicefrac
  `,
}));
