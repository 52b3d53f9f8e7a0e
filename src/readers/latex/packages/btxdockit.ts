import { binding, tex } from "../reader/binding.js";
import { mention } from "../reader/typed-characters.js";

export const btxdockit = binding(() => ({
  requires: ["ltxdockit"],
  commands: { bibfield: mention(), bibtype: mention("@") },
  macros: tex`
    \fieldlist{\ltd@list\def\fielditem##1##2{\ltd@entry{field}{##1}{field (##2)}}
      \def\listitem##1##2{\ltd@entry{field}{##1}{list (##2)}}}
    \endfieldlist=\endlist
    \typelist{\ltd@list\def\typeitem##1{\ltd@entry{entry type}{@##1}{}}
      \def\reqitem{\btd@fields{Required}}\def\optitem{\btd@fields{Optional}}}
    \endtypelist=\endlist
    \btd@fields#1#2{\par\noindent#1 fields: {\let\texttt\bibfield\ltd@verblist{#2}}\par}
  `,
  setup: (reader) => reader.runTex(tex`\lstdefinestyle{bibtex}{moredelim=[is][\spotcolor]{<<}{>>}}`),
}));
