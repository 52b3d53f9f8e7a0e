import { binding, tex } from "../reader/binding.js";

export const mdwlist = binding(() => ({
  ignored: { m: "desclabelstyle desclabelwidth" },
  macros: tex`
    \basedescript#1{\trivlist\def\makelabel{\textbf}\defaultdesc#1\relax}
    \endbasedescript=\endlist
    \defaultdesc{}
    \pushlabel#1{#1}
    \nextlinelabel#1{#1}
    \multilinelabel#1{#1}
    \note(O{Note:}){\description\item[#1]}
    \endnote=\endlist
    \makecompactlist#1#2{\@namedef{#1}{\mdw@compact{#2}}\@namedef{end#1}{\@nameuse{end#2}}}
    \mdw@compact(m O{}){\@nameuse{#1}#2}
    \suspend(o m){\expandafter\xdef\csname mdw@resume@\IfValueTF{#1}{#1}{#2}\endcsname
      {\ifx\@enumctr\@undefined\else\noexpand\setcounter{\@enumctr}{\the\value{\@enumctr}}\fi}\end{#2}}
    \resume(o m O{}){\begin{#2}#3\csname mdw@resume@\IfValueTF{#1}{#1}{#2}\endcsname}
  `,
  setup: (reader) =>
    reader.runTex(tex`\makecompactlist{itemize*}{itemize}\makecompactlist{enumerate*}{enumerate}
    \makecompactlist{description*}{description}`),
}));
