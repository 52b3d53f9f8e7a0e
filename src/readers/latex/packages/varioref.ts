import { binding, tex } from "../reader/binding.js";

export const varioref = binding(() => ({
  ignored: { "m m": "labelformat", "": "vrefwarning vrefshowerrors" },
  macros: tex`
    \vref(s o m){\ref{#3}}
    \Vref=\vref
    \vpageref(s o o m){on page~\pageref{#4}}
    \fullref(m){\ref{#1} on page~\pageref{#1}}
    \vrefrange(o m m){\ref{#2} to~\ref{#3}}
  `,
}));
