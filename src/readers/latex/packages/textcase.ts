import { binding, tex } from "../reader/binding.js";

export const textcase = binding(() => ({
  macros: tex`
    \MakeTextUppercase=\MakeUppercase
    \MakeTextLowercase=\MakeLowercase
  `,
}));
