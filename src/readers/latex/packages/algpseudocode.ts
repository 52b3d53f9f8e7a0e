import { binding, tex } from "../reader/binding.js";
import { steps } from "./algorithm.js";

export const algpseudocode = binding(() => ({
  approximate: "algorithmic",
  parts: [steps],
  macros: tex`
    \algorithmic(o){\par}
    \endalgorithmic{\par}
    \State{\par}
    \Statex{\par}
    \@steps@open#1#2#3{\par\textbf{#1} #2 \textbf{#3}\@steps@begin}
    \@steps@close#1{\@steps@end\textbf{#1}\par}
    \If#1{\@steps@open{if}{#1}{then}}
    \ElsIf#1{\@steps@end\@steps@open{else if}{#1}{then}}
    \Else{\@steps@end\@steps@open{else}{}{}}
    \EndIf{\@steps@close{end if}}
    \For#1{\@steps@open{for}{#1}{do}}
    \ForAll#1{\@steps@open{for all}{#1}{do}}
    \EndFor{\@steps@close{end for}}
    \While#1{\@steps@open{while}{#1}{do}}
    \EndWhile{\@steps@close{end while}}
    \Loop{\@steps@open{loop}{}{}}
    \EndLoop{\@steps@close{end loop}}
    \Repeat{\@steps@open{repeat}{}{}}
    \Until#1{\@steps@end\textbf{until} #1\par}
    \Procedure#1#2{\@steps@open{procedure}{\Call{#1}{#2}}{}}
    \EndProcedure{\@steps@close{end procedure}}
    \Function#1#2{\@steps@open{function}{\Call{#1}{#2}}{}}
    \EndFunction{\@steps@close{end function}}
    \Call#1#2{\textsc{#1}\if\relax\detokenize{#2}\relax\else(#2)\fi}
    \Require{\par\textbf{Require:}\space}
    \Ensure{\par\textbf{Ensure:}\space}
    \Return{\textbf{return}\space}
    \Comment#1{\hfill$\triangleright$ #1}
  `,
}));
