import { sectioning } from "../kernel/sections.js";
import { binding, tex } from "../reader/binding.js";
import { article } from "./article.js";

export const report = binding(() => ({
  parts: [article],
  counters: "chapter",
  commands: { chapter: sectioning("chapter", 0) },
  macros: tex`
    \@chapter=\chapter
    \@plain@chapter=\chapter
    \@schapter{\@plain@chapter*}
    \chaptername{Chapter}
    \@chapapp{\chaptername}
    \@top@heading{\chapter*}
    \@bibliography@name{\bibname}
    \appendix{\par\setcounter{chapter}{0}\setcounter{section}{0}\gdef\@chapapp{\appendixname}\gdef\thechapter{\Alph{chapter}}}
    \frontmatter{\clearpage\@mainmatterfalse\pagenumbering{roman}}
    \mainmatter{\clearpage\@mainmattertrue\pagenumbering{arabic}}
    \backmatter{\clearpage\@mainmatterfalse}
  `,
  setup(reader) {
    reader.runTex(tex`\counterwithin{section}{chapter}\counterwithin{figure}{chapter}\counterwithin{table}{chapter}
      \counterwithin{equation}{chapter}\counterwithin*{footnote}{chapter}\c@secnumdepth=2 \c@tocdepth=2 `);
  },
}));
