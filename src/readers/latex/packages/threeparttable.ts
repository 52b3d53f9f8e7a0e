import { binding, tex } from "../reader/binding.js";

export const threeparttable = binding(() => ({
  macros: tex`
    \threeparttable(o){\ifx\@captype\@undefined\def\@captype{table}\fi}
    \endthreeparttable{\par}
    \tablenotes(o){\description}
    \endtablenotes{\enddescription}
    \tnote{\textsuperscript}
  `,
}));
