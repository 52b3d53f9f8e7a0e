import { binding, tex } from "../reader/binding.js";

/** The columns follow one another. */
export const paracol = binding(() => ({
  ignored: { "m o": "columnratio" },
  macros: tex`
    \paracol(o m o){\par\IfValueT{#3}{#3\par}}
    \endparacol{\par}
    \switchcolumn(o s o){\par\IfValueT{#3}{#3\par}}
  `,
}));
