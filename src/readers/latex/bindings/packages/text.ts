/** Packages that make text. */
import { binding, tex } from "../../binding.js";

export const siunitx = binding(() => ({
  ignored: { m: "sisetup" },
  symbols: {
    metre: "m",
    meter: "m",
    second: "s",
    gram: "g",
    kilo: "k",
    milli: "m",
    centi: "c",
    micro: "µ",
    mega: "M",
    giga: "G",
    per: "/",
    percent: "%",
    degree: "°",
    hertz: "Hz",
    byte: "B",
    kelvin: "K",
    squared: "²",
    cubed: "³",
  },
  macros: tex`
    \num(o m){#2}
    \numprint(o m){#2\IfValueT{#1}{\,#1}}
    \si=\num
    \unit=\num
    \SI(o m m){#2\,#3}
    \qty=\SI
    \ang(o m){#2\degree}
    \numrange(o m m){#2 to #3}
    \DeclareSIUnit(o m m){\def#2{#3}}
  `,
}));

export const fractions = binding(() => ({
  macros: tex`
    \nicefrac(o m m){\textsuperscript{#2}/\textsubscript{#3}}
    \sfrac=\nicefrac
  `,
}));

export const textcase = binding(() => ({
  macros: tex`
    \MakeTextUppercase=\MakeUppercase
    \MakeTextLowercase=\MakeLowercase
  `,
}));

/** Filler says nothing, so one sentence stands for any amount of it. */
export const filler = binding(() => ({
  yields: true,
  ignored: { m: "setlipsum SetLipsumDefault" },
  macros: tex`
    \lipsum(s o o){Lorem ipsum dolor sit amet, consectetuer adipiscing elit.\IfBooleanF{#1}\par}
    \blindtext(o){\lipsum*[][]}
    \kant=\lipsum
  `,
}));

export const appendix = binding(() => ({
  ignored: { "": "addappheadtotoc" },
  macros: tex`
    \appendices{\appendix}
    \appendixpage{\@top@heading{Appendices}}
  `,
}));
