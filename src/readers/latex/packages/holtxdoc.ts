import { synopsis } from "../kernel/synopsis.js";
import { binding, tex } from "../reader/binding.js";

export const holtxdoc = binding(() => ({
  requires: ["doc", "hyperref", "hologo", "array", "metalogo"],
  environments: { "@declcs": synopsis },
  macros: tex`
    \historyname{History}
    \StartHistory{\section{\historyname}}
    \HistVersion#1{\subsection*{[#1]}\addcontentsline{toc}{subsection}{[#1]}\def\HistLabel##1{{\def\@currentlabel{[#1]}\label{##1}}}}
    \History{\StartHistory\def\Version##1{\HistVersion{##1}\itemize}\let\endVersion\enditemize}
    \endHistory{}
    \URL#1#2{{\def\link{\href{#2}}#1}\footnote{Url: \url{#2}}}
    \NameEmail#1#2{\IfBlankTF{#1}{\href{mailto:#2}{\nolinkurl{#2}}}
      {#1\IfBlankF{#2}{\footnote{#1's email address: \href{mailto:#2}{\nolinkurl{#2}}}}}}
    \Package=\texttt
    \File=\texttt
    \Verb=\texttt
    \CS=\cs
    \bibpackage#1#2#3#4{\bibitem{#1}Package \xpackage{#1}, #2, #3.\IfBlankF{#4}{ #4}\par}
    \CTAN#1{\href{https://ctan.org/tex-archive/#1}{\nolinkurl{CTAN:#1}}}
    \CTANinstall#1{\href{https://mirrors.ctan.org/#1}{\nolinkurl{CTAN:#1}}}
    \CTANpkg#1{\href{https://ctan.org/pkg/#1}{\nolinkurl{CTAN:pkg/#1}}}
    \Newsgroup#1{\nolinkurl{news:#1}}
    \xnewsgroup#1{\nolinkurl{#1}}
    \xpackage=\textsf
    \xmodule=\textsf
    \xclass=\textsf
    \xoption=\textsf
    \xfile=\texttt
    \xext#1{\texttt{.#1}}
    \xemail#1{\textless\texttt{#1}\textgreater}
    \declcs#1{\def\M##1{\texttt\{\meta{##1}\texttt\}}\def\*{\unskip\,\texttt*}\@declcs\expandafter\SpecialUsageIndex\csname#1\endcsname\cs{#1}}
    \enddeclcs{\end@declcs\ignorespacesafterend}
    \plainTeX{\hologo{plainTeX}}
    \teTeX{\hologo{teTeX}}
    \mikTeX{\hologo{MiKTeX}}
    \iniTeX{\hologo{iniTeX}}
    \VTeX{\hologo{VTeX}}
    \MakeIndex{\textsl{MakeIndex}}
    \docstrip{\textsf{docstrip}}
  `,
  setup: (reader) =>
    reader.runTex(tex`\CodelineIndex\EnableCrossrefs
    \DoNotIndex{\begingroup,\endgroup,\bgroup,\egroup,\def,\edef,\xdef,\global,\long,\let,\expandafter,\noexpand,\string,\else,\fi,\or,\relax}`),
}));
