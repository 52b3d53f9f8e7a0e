import { binding, ignore, tex } from "../reader/binding.js";

/** A heading's label is the author's. Its look is the writer's. */
export const titlesec = binding(() => ({
  commands: { titlespacing: ignore("s m m m m o"), titlelabel: ignore("m") },
  macros: tex`
    \titleformat{\@ifstar\@gobbletwo\@title@format}
    \@title@format(m o m m m m o){\expandafter\def\csname @heading@label@\expandafter\@gobble\string#1\endcsname{#4}}
  `,
}));
