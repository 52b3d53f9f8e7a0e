import { binding, tex } from "../reader/binding.js";

export const threeparttable = binding(() => ({
  macros: tex`
    \threeparttable(o){}
    \endthreeparttable{\par}
    \tablenotes(o){\description}
    \endtablenotes{\enddescription}
    \tnote{\textsuperscript}
  `,
}));
