import { binding, tex } from "../../binding.js";

export const floatPackages = binding(() => ({
  counters: "subfigure:figure subtable:table",
  ignored: {
    "s o m": "captionsetup",
    m: "floatstyle",
    "s m": "restylefloat",
    "m m":
      "floatplacement SetupFloatingEnvironment DeclareCaptionFormat DeclareCaptionLabelFormat DeclareCaptionFont DeclareCaptionLabelSeparator",
    "": "ContinuedFloat",
  },
  macros: tex`
    \captionof(s m){\def\@captype{#2}\IfBooleanTF{#1}{\caption*}\caption}
    \newfloat(m m m o){\newcounter{#1}\@namedef{#1}{\@float{#1}}\@namedef{end#1}{\end@float}}
    \DeclareFloatingEnvironment(o m){\newfloat{#2}{}{}\floatname{#2}{\MakeUppercase#2}}
    \floatname#1#2{\@namedef{fname@#1}{#2}}
    \listof#1#2{\@top@heading{#2}\@starttoc{lol}}
    \wrapfigure(o m o m){\@float{figure}[]}
    \endwrapfigure{\end@float}
    \wraptable(o m o m){\@float{table}[]}
    \endwraptable{\end@float}
    \thesubfigure{\alph{subfigure}}
    \subcaption(s o m){\par\refstepcounter{subfigure}(\thesubfigure) #3\par}
    \subfloat(o o m){\shortstack{#3\IfValueT{#1}{\subcaption{#1}}}}
    \subcaptionbox(m o o m){\subfloat[#1]{#4}}
    \subfigure(o m){\minipage{#2}\let\caption\subcaption}
    \endsubfigure{\endminipage}
    \subtable=\subfigure
    \endsubtable=\endsubfigure
    \subref(s m){\ref{#2}}
  `,
}));
