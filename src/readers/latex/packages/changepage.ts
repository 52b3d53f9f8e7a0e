import { binding, tex } from "../reader/binding.js";

export const changepage = binding(() => ({
  macros: tex`
    \adjustwidth(o m m){\list{}{}\item}
    \endadjustwidth{\endlist}
  `,
}));
