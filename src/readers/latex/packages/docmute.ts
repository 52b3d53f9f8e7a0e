import { binding, tex } from "../reader/binding.js";

/** An included document's preamble and its end count for nothing. */
export const docmute = binding(() => ({
  setup: (reader) =>
    reader.runTex(tex`\AtBeginDocument{\long\def\documentclass##1\begin##2{\begin{##2}}\let\document\relax
    \let\@outer@enddocument\enddocument\def\enddocument{\ifnum\currentgrouplevel>0 \endinput\else\expandafter\@outer@enddocument\fi}}`),
}));
