import { binding, tex } from "../reader/binding.js";
import { comment } from "./comment.js";

/** version and versions. Many projects have a `version.sty` of their own that only holds a number. */
export const versions = binding(() => ({
  parts: [comment],
  macros: tex`
    \includeversion#1{\includecomment{#1}\expandafter\let\csname @version@#1\endcsname\@firstofone}
    \excludeversion#1{\excludecomment{#1}\expandafter\let\csname @version@#1\endcsname\@gobble}
    \markversion=\includeversion
    \processifversion#1{\csname @version@#1\endcsname}
  `,
}));
