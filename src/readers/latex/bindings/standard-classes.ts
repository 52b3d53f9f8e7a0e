import { binding, tex } from "../binding.js";
import { sectioning } from "../kernel/sections.js";

/** The kernel holds all that article defines, so that an author's own class can do without it. */
export const article = binding(() => ({
  setup({ meta }, options) {
    if (options.some((option) => /^(paper=)?a4(paper)?$/.test(option))) meta.paper = "a4";
    if (options.includes("letterpaper")) meta.paper = "letter";
    const size = options.map((option) => /^(?:fontsize=)?(\d+)pt$/.exec(option)?.[1]).findLast(Boolean);
    if (size) meta.fontSize = Math.max(8, Math.min(14, Number(size)));
  },
}));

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
    \frontmatter{\clearpage\@mainmatterfalse}
    \mainmatter{\clearpage\@mainmattertrue}
    \backmatter{\clearpage\@mainmatterfalse}
  `,
  setup(reader) {
    reader.runTex(tex`\counterwithin{section}{chapter}\counterwithin{figure}{chapter}\counterwithin{table}{chapter}
      \counterwithin{equation}{chapter}\counterwithin*{footnote}{chapter}\c@secnumdepth=2 \c@tocdepth=2 `);
  },
}));
