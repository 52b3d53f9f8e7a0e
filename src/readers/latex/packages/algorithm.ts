import { binding, tex } from "../reader/binding.js";
import { framedBlock } from "./framed.js";

export const algorithm = binding(() => ({
  counters: "algorithm",
  ignored: { "": "listofalgorithms" },
  environments: { "@algorithm": framedBlock },
  macros: tex`
    \algorithm(o){\@algorithm\def\@captype{algorithm}\@step@commands}
    \endalgorithm{\end@algorithm}
    \@step@commands{}
    \algorithmname{Algorithm}
  `,
}));

export const steps = binding(() => ({
  macros: tex`
    \@steps@begin{\par\list{}{}\item\relax}
    \@steps@end{\endlist\par}
  `,
}));
