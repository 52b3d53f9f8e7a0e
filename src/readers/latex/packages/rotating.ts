import { binding, tex } from "../reader/binding.js";

export const rotating = binding(() => ({
  requires: ["graphicx"],
  macros: tex`
    \sidewaystable=\table
    \endsidewaystable=\endtable
    \sidewaysfigure=\figure
    \endsidewaysfigure=\endfigure
  `,
}));
