import { binding, tex } from "../reader/binding.js";

export const multirow = binding(() => ({
  macros: tex`
    \multirow(o m o m o m){#6}
  `,
}));
