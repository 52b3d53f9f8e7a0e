import { binding, ignore, tex } from "../reader/binding.js";

/** Keeps a heading's label for the reader, and its format and spacing for the design. */
export const titlesec = binding(() => ({
  commands: { titlelabel: ignore("m") },
  macros: tex`
    \@title@keep#1#2{\expandafter\def\csname @heading@#1@\expandafter\@gobble\string#2\endcsname}
    \titleformat{\@ifstar{\@title@keep{format}}\@title@format}
    \@title@format(m O{hang} m m m m o){\@title@keep{shape}{#1}{#2}\@title@keep{format}{#1}{#3#6}\@title@keep{label}{#1}{#4}}
    \titlespacing(s m m m m o){\@title@keep{spacing}{#2}{{#3}{\@title@skip#4\relax}{\@title@skip#5\relax}}}
    \@title@skip#1#2\relax{\ifx*#1#2ex\else#1#2\fi}
    \filcenter{\centering}
    \filleft{\raggedleft}
    \filright{\raggedright}
  `,
}));
