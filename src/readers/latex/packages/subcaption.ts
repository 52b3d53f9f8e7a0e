import { binding, tex } from "../reader/binding.js";
import { caption } from "./caption.js";

export const subcaption = binding(() => ({
  parts: [caption],
  counters: "subfigure:figure subtable:table",
  macros: tex`
    \thesubfigure{\alph{subfigure}}
    \subcaption(s o m){\par\refstepcounter{subfigure}(\thesubfigure) #3\par}
    \subfloat(o o m){\shortstack{#3\IfValueT{#1}{\subcaption{#1}}}}
    \subcaptionbox(m o o m){\subfloat[#1]{#4}}
    \subfigure(o m){\minipage{#2}\let\caption\subcaption}
    \endsubfigure{\endminipage}
    \subtable=\subfigure
    \endsubtable=\endsubfigure
    \subref(s m){\ref{#2}}
  `,
}));
