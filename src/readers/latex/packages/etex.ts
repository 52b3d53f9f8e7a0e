import { binding, tex } from "../reader/binding.js";

/** The kernel allocates e-TeX's registers itself, so only the package's names for that are left. */
export const etex = binding(() => ({
  ignored: { m: "reserveinserts" },
  defaults: tex`
    \eTeX{ε-\TeX}
    \globcount=\newcount
    \globdimen=\newdimen
    \globskip=\newskip
    \globmuskip=\newmuskip
    \globbox=\newbox
    \globtoks=\newtoks
    \globmarks=\newmarks
    \loccount=\newcount
    \locdimen=\newdimen
    \locskip=\newskip
    \locmuskip=\newmuskip
    \locbox=\newbox
    \loctoks=\newtoks
    \locmarks=\newmarks
  `,
}));
