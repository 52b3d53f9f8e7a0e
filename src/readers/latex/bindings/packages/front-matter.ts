/** Packages for titles, dates and mottoes. */
import { binding, tex } from "../../binding.js";

export const titling = binding(() => ({
  lengths: "droptitle affilsep absleftindent absrightindent",
  ignored: { m: "pretitle posttitle preauthor postauthor predate postdate" },
  macros: tex`
    \thetitle{\@title}
    \theauthor{\@author}
    \thedate{\@date}
  `,
}));

export const authblk = binding(() => ({
  lengths: "affilsep",
  macros: tex`
    \author(o m){\ifx\@author\@empty\else\g@addto@macro\@author{\and}\fi
      \IfValueTF{#1}{\g@addto@macro\@author{#2\textsuperscript{#1}}}{\g@addto@macro\@author{#2}}}
    \affil(o m){\IfValueTF{#1}{\g@addto@macro\@author{\\\textsuperscript{#1}#2}}{\g@addto@macro\@author{\\#2}}}
    \Authfont{}
    \Affilfont{}
  `,
}));

export const dates = binding(() => ({
  ignored: {
    "": "isodate origdate numdate shortdate longdate usdate cleanlookdateon",
    m: "DTMsetdatestyle DTMsetstyle settimeformat",
  },
  macros: tex`
    \printdate(m){#1}
    \printdateTeX=\printdate
    \DTMdate=\printdate
    \formatdate(m m m){#3-\two@digits{#2}-\two@digits{#1}}
    \currenttime{\two@digits{\numexpr(\time-30)/60\relax}:\two@digits{\numexpr\time-(\time-30)/60*60\relax}}
  `,
}));

export const ornaments = binding(() => ({
  lengths: "epigraphwidth epigraphrule",
  macros: tex`
    \epigraph(m m){\begin{flushright}\emph{#1}\par#2\end{flushright}}
    \lettrine(o m m){#2\textsc{#3}}
  `,
}));
