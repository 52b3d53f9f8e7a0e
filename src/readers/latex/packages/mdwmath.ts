import { binding, tex } from "../reader/binding.js";

export const mdwmath = binding(() => ({
  macros: tex`
    \bitand{\mathbin\&}
    \bitor{\mathbin|}
    \dbland{\mathbin{\&\&}}
    \dblor{\mathbin{||}}
    \bbigg(o m m){\Bigg#3}
    \bbiggl(o m m){\Biggl#3}
    \bbiggr(o m m){\Biggr#3}
    \bbiggm(o m m){\Biggm#3}
  `,
}));
