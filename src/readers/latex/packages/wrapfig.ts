import { binding, tex } from "../reader/binding.js";

export const wrapfig = binding(() => ({
  macros: tex`
    \wrapfigure(o m o m){\@float{figure}[H]}
    \endwrapfigure{\end@float}
    \wraptable(o m o m){\@float{table}[H]}
    \endwraptable{\end@float}
  `,
}));
