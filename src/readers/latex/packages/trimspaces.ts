import { binding, tex } from "../reader/binding.js";

export const trimspaces = binding(() => ({
  macros: tex`
    \trim@spaces#1{\expanded{\@trim@spaces{#1}}}
    \trim@spaces@noexp=\@trim@spaces
    \trim@spaces@in#1{\edef#1{\expandafter\@trim@spaces\expandafter{#1}}}
  `,
}));
