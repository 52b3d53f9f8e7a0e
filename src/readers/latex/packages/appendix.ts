import { binding, tex } from "../reader/binding.js";

export const appendix = binding(() => ({
  ignored: { "": "addappheadtotoc" },
  macros: tex`
    \appendices{\appendix}
    \appendixpage{\@top@heading{Appendices}}
  `,
}));
