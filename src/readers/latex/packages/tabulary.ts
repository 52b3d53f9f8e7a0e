import { binding, tex } from "../reader/binding.js";

export const tabulary = binding(() => ({
  requires: ["array"],
  lengths: "tymin tymax",
  macros: tex`
    \tabulary(m o m){\@table@begin{#3}}
    \endtabulary{\@table@end}
  `,
}));
