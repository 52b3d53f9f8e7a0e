import { binding, tex } from "../reader/binding.js";

export const authblk = binding(() => ({
  lengths: "affilsep",
  macros: tex`
    \author(o m){\ifx\@author\@empty\else\g@addto@macro\@author{\and}\fi
      \IfValueTF{#1}{\g@addto@macro\@author{#2\textsuperscript{#1}}}{\g@addto@macro\@author{#2}}}
    \affil(o m){\IfValueTF{#1}{\g@addto@macro\@author{\\\textsuperscript{#1}#2}}{\g@addto@macro\@author{\\#2}}}
    \Authfont{}
    \Affilfont{}
  `,
  setup: (reader) => reader.setMacro("@author", [], true),
}));
