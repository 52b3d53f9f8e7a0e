import { binding, tex } from "../reader/binding.js";

/** The real package keeps the fields that the design is read from. */
export const fancyhdr = binding(() => ({
  lengths: "headwidth",
  ignored: {
    "o m": "fancyhead fancyfoot fancyhf lhead chead rhead lfoot cfoot rfoot fancyheadoffset fancyhfoffset",
    "m o m": "fancypagestyle",
  },
  macros: tex`
    \headrulewidth{0pt}
    \footrulewidth{0pt}
    \nouppercase#1{#1}
  `,
}));
