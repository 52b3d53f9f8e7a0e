import { binding, tex } from "../reader/binding.js";

export const ydocPackage = binding(() => ({
  requires: ["ydoc-code", "ydoc-expl", "ydoc-desc", "array", "booktabs", "newverbs"],
  ignored: { "": "ydocpdfsettings" },
  macros: tex`
    \package#1{\def\@package{#1}}
    \bundle#1{\def\@bundle{#1}}
    \ctanlocation#1{\def\@ctanlocation##1{#1}}
    \email(v){\def\@email{\\\href{mailto:#1}{\texttt{#1}}}}
    \homepage(v){\def\@homepage{\url{#1}}}
    \repository(v){\def\@repository{\\VC: \url{#1}}}
    \github#1{\def\@homepage{License: LPPL v1.3c or later\\CTAN: \@ctan\\Texdoc: \ydoc@url{https://texdoc.org/pkg/\ydoc@name}\\
      Homepage: \ydoc@url{https://github.com/#1}\\Repository: \ydoc@url{https://github.com/#1.git}\\
      Issue tracker: \ydoc@url{https://github.com/#1/issues}}\let\@repository\@empty}
    \pkgtitle=\textsf
    \@package{\jobname}
    \@bundle{}
    \@email{}
    \@repository{}
    \@ctanlocation#1{https://www.ctan.org/pkg/#1}
    \ydoc@name{\ifx\@bundle\@empty\@package\else\@bundle\fi}
    \ydoc@url#1{\expanded{\noexpand\url{#1}}}
    \@ctan{\ydoc@url{\@ctanlocation\ydoc@name}}
    \@homepage{CTAN: \@ctan}
    \@title{The \pkgtitle{\@package} Package}
    \@subtitle{\ifx\@bundle\@empty\else Part of the \pkgtitle{\@bundle} bundle\fi}
    \@date{\ifdefined\fileversion Version \fileversion\ -- \filedate\fi}
    \ydoc@maketitle=\@maketitle
    \@maketitle{\eappto\@author{\expandonce\@email}\ydoc@maketitle\begin{center}\@homepage\@repository\end{center}}
  `,
  setup: (reader) => reader.runTex(tex`\MakeSpecialShortVerb\qverb\"\AtBeginDocument{\MakeShortVerb\|}`),
}));
