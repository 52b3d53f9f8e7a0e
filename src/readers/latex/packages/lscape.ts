import { binding, tex } from "../reader/binding.js";

export const lscape = binding(() => ({
  requires: ["graphicx"],
  macros: tex`
    \landscape{\clearpage}
    \endlandscape{\clearpage}
  `,
}));
