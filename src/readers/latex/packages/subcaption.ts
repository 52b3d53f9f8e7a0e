import { binding, tex } from "../reader/binding.js";
import { caption } from "./caption.js";

export const subcaption = binding(() => ({
  parts: [caption],
  counters: "subfigure:figure subtable:table",
  defaults: tex`
    \thesubfigure{\alph{subfigure}}
    \thesubtable{\alph{subtable}}
  `,
  // A float whose caption is still to come has not got its number yet.
  macros: tex`
    \@subfloat@step{\ifx\@captype\@undefined\def\@captype{figure}\fi\global\advance\@subfloats\@ne\setcounter{sub\@captype}\@subfloats
      \protected@edef\@subfloat@mark{\csname thesub\@captype\endcsname}
      {\if@captioned\else\advance\value\@captype\@ne\fi\protected@xdef\@gtempa{\csname the\@captype\endcsname\@subfloat@mark}}
      \let\@currentlabel\@gtempa\edef\@currentcounter{\@captype}
      \ifx\label\@subfloat@label\else\let\@whole@label\label\let\label\@subfloat@label\fi}
    \@subfloat@label#1{\@whole@label{#1}{\let\@currentlabel\@subfloat@mark\@whole@label{sub@#1}}}
    \@subfloat@caption#1{\par(\@subfloat@mark) #1\par}
    \subcaption(s o m){\IfBooleanTF{#1}{\par#3\par}{\@subfloat@step\@subfloat@caption{#3}}}
    \subfloat(o o m){\shortstack{\@subfloat@step#3\IfValueT{#1}{\@subfloat@caption{\IfValueTF{#2}{#2}{#1}}}}}
    \subcaptionbox(m o o m){\subfloat[{#1}]{#4}}
    \subfigure(o m){\minipage{#2}\let\caption\subcaption}
    \endsubfigure{\endminipage}
    \subtable=\subfigure
    \endsubtable=\endsubfigure
    \subref(s m){\ref{sub@#2}}
  `,
}));
