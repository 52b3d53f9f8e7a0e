import { logo } from "../kernel/symbols.js";
import { binding, tex } from "../reader/binding.js";

export const scrextend = binding(() => ({
  requires: ["keyval"],
  ignored: {
    m: "KOMAoptions setcapindent deffootnotemark",
    "m m": "KOMAoption setkomafont addtokomafont",
    "o m m": "newkomafont areaset",
    "o m":
      "typearea RedeclareSectionCommand RedeclareSectionCommands DeclareSectionCommand ihead chead ohead ifoot cfoot ofoot automark",
    "o m m m": "deffootnote",
    "o m m o": "DeclareTOCStyleEntry",
    "": "recalctypearea clearpairofpagestyles clearscrheadfoot",
  },
  commands: { KOMAScript: logo("KOMA-Script") },
  defaults: tex`
    \usekomafont#1{}
    \labeling(o m){\description}
    \endlabeling{\enddescription}
    \addmargin(o m){\list{}{}\item}
    \endaddmargin{\endlist}
    \addmargin*=\addmargin
    \endaddmargin*=\endaddmargin
  `,
  macros: tex`
    \subtitle(m){\gdef\@subtitle{#1}}
    \subject(m){\gdef\@subject{#1}}
    \titlehead(m){\gdef\@titlehead{#1}}
    \publishers(m){\g@addto@macro\@date{\\#1}}
    \dedication=\publishers
    \@koma@unnumbered#1#2#3{\csname#1\endcsname*{#3}\addcontentsline{toc}{#1}{\IfValueTF{#2}{#2}{#3}}}
    \addpart(s o m){\@koma@unnumbered{part}{#2}{#3}}
    \addchap(s o m){\@koma@unnumbered{chapter}{#2}{#3}}
    \addsec(s o m){\@koma@unnumbered{section}{#2}{#3}}
    \minisec(m){\par\medskip\noindent{\bfseries\usekomafont{disposition}\usekomafont{minisec}#1}\par\@afterheading}
    \captionabove=\caption
    \captionbelow=\caption
    \captionof(s m){\def\@captype{#2}\caption}
    \dictum(o m){\begin{flushright}#2\IfValueT{#1}{\par\emph{(#1)}}\end{flushright}}
    \Ifstr#1#2{\ifnum\pdfstrcmp{#1}{#2}=0 \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi}
    \ifstr=\Ifstr
    \Ifundefinedorrelax=\@ifundefined
    \scr@ifundefinedorrelax=\@ifundefined
    \AfterPackage(s t+ t! m m){\@ifpackageloaded{#4}{#5}{\AddToHook{package/#4/after}{#5}}}
    \BeforePackage(m m){\AddToHook{package/#1/before}{#2}}
  `,
}));
