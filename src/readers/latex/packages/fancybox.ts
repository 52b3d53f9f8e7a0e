import { binding, tex } from "../reader/binding.js";

export const fancybox = binding(() => ({
  lengths: "shadowsize",
  approximate: "shadowbox ovalbox Ovalbox doublebox",
  macros: tex`
    \shadowbox=\fbox
    \ovalbox=\fbox
    \Ovalbox=\fbox
    \doublebox=\fbox
  `,
}));
