export const INS =
  "\\input docstrip\n\\askforoverwritefalse\n\\generate{\\file{tray.sty}{\\from{tray.dtx}{package}}}\n\\endbatchfile\n";

export const DTX = String.raw`% \iffalse
%<*driver>
\documentclass{ltxdoc}
\begin{document}
\DocInput{tray.dtx}
\end{document}
%</driver>
% \fi
% \changes{v0.9}{2024/01/02}{Draft}
% \changes{v1.0}{2024/05/06}{Trays can be \emph{stacked}}
% \section{Use}
% \DescribeMacro{\tray} makes a tray.
% \StopEventually{}
% \begin{macro}{\tray}
%    \begin{macrocode}
%<*package>
\ProvidesPackage{tray}[2024/05/06 v1.0 Trays]
\newcommand\tray{Tray}
%</package>
%    \end{macrocode}
% \end{macro}
% \Finale
`;

/** A healthy package. */
export const TRAY = {
  "tray.dtx": DTX,
  "tray.ins": INS,
  "README.md": "# tray\n\nVersion 1.0\n",
  LICENSE: "LPPL 1.3c\n",
};

/** The healthy package without one of its files. */
export const trayWithout = (name) => Object.fromEntries(Object.entries(TRAY).filter(([other]) => other !== name));
