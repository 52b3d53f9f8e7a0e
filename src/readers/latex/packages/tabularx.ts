import { binding, tex } from "../reader/binding.js";

export const tabularx = binding(() => ({
  requires: ["array"],
  ignored: { "": "tracingtabularx" },
  macros: tex`
    \tabularx(m o m){\@table@begin{#3}}
    \endtabularx{\@table@end}
    \tabularxcolumn#1{p{#1}}
  `,
  setup: (reader) => reader.runTex(tex`\newcolumntype{X}{\@wrapping@column}`),
}));
