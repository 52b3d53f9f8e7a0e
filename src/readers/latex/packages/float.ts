import { binding, ignore, tex } from "../reader/binding.js";

export const float = binding(() => ({
  ignored: { m: "floatstyle" },
  commands: { restylefloat: ignore("s m") },
  macros: tex`
    \newfloat(m m m o){\@ifundefined{c@#1}{\newcounter{#1}}{}\IfValueT{#4}{\counterwithin{#1}{#4}}\@namedef{#1}{\@float{#1}}\@namedef{end#1}{\end@float}\@namedef{#1*}{\@float{#1}}\@namedef{end#1*}{\end@float}}
    \floatplacement#1#2{\@namedef{fps@#1}{#2}}
    \floatname#1#2{\@namedef{fname@#1}{#2}}
    \listof#1#2{\@top@heading{#2}\@starttoc{lol}}
  `,
}));
