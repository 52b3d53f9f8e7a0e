import { binding, tex } from "../reader/binding.js";

export const marginnote = binding(() => ({
  macros: tex`
    \marginnote(o m o){\marginpar{#2}}
  `,
}));
