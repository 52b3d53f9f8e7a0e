import { binding, tex } from "../reader/binding.js";

export const etex = binding(() => ({
  defaults: tex`
    \globcount=\newcount
    \globdimen=\newdimen
    \globskip=\newskip
    \globmuskip=\newmuskip
    \globtoks=\newtoks
    \globbox=\newbox
    \globmarks=\newmarks
  `,
  ignored: { m: "reserveinserts" },
}));
