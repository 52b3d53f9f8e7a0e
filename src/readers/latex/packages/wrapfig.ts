import { binding, tex } from "../reader/binding.js";

export const wrapfig = binding(() => ({
  macros: tex`
    \wrapfigure(o m o m){\@float{figure}[]}
    \endwrapfigure{\end@float}
    \wraptable(o m o m){\@float{table}[]}
    \endwraptable{\end@float}
  `,
}));
