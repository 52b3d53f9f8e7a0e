import { binding, tex } from "../reader/binding.js";

export const rotating = binding(() => ({
  requires: ["graphicx"],
  macros: tex`
    \sidewaystable{\let\@float@sideways\@empty\table}
    \endsidewaystable=\endtable
    \sidewaysfigure{\let\@float@sideways\@empty\figure}
    \endsidewaysfigure=\endfigure
  `,
}));
