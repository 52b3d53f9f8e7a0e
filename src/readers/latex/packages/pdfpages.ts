import { binding, tex } from "../reader/binding.js";

export const pdfpages = binding(() => ({
  approximate: "includepdf",
  requires: ["graphicx"],
  ignored: { m: "includepdfset" },
  macros: tex`
    \includepdf(o m){\par\noindent\includegraphics[width=\linewidth]{#2}\par}
  `,
}));
