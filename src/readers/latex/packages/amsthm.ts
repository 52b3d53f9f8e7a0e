import { binding, tex } from "../reader/binding.js";

export const amsthm = binding(() => ({
  approximate: "newtheoremstyle swapnumbers",
  ignored: {
    m: "theoremstyle theorembodyfont theoremheaderfont",
    "": "swapnumbers qedhere",
    "m m m m m m m m m": "newtheoremstyle",
  },
  symbols: { qedsymbol: "□", openbox: "□" },
  macros: tex`
    \proofname{Proof}
    \proof(O{\proofname}){\par\smallskip\noindent\textit{#1.}\ \ignorespaces}
    \endproof{\qed\par\smallskip}
    \qed{\hfill\qedsymbol}
  `,
}));
