import { binding, tex } from "../reader/binding.js";

export const footmisc = binding(() => ({
  lengths: "footnotemargin",
  macros: tex`
    \footnotelayout{}
    \multfootsep{,}
  `,
}));
