import { logo } from "../kernel/symbols.js";
import { argumentBetween, synopsis } from "../kernel/synopsis.js";
import { addCodeBlock, verbatimLines } from "../kernel/verbatim-commands.js";
import { binding, command, environment, tex } from "../reader/binding.js";
import { placeholder } from "../reader/nodes.js";
import { shownLines } from "../reader/verbatim.js";
import { article } from "./article.js";

export const ltxguide = binding(() => ({
  requires: ["shortvrb"],
  parts: [article],
  commands: {
    m: command("m", (_, name) => placeholder(name.nodes)),
    arg: argumentBetween("{", "}"),
    oarg: argumentBetween("[", "]"),
    AmS: logo("AMS"),
  },
  environments: {
    "@decl": synopsis,
    verbatim: environment("", (reader) => {
      const typed = shownLines(reader.engine, verbatimLines(reader, "verbatim"));
      addCodeBlock(
        reader,
        typed.replace(/<<|>>|<([^<>\n]+)>/g, (match, name) => (name ? `⟨${name}⟩` : match.charAt(0))),
      );
    }),
  },
  macros: tex`
    \decl(o){\IfValueT{#1}{\NEWfeature{#1}}\@decl}
    \enddecl{\end@decl}
    \NEWfeature#1{\marginpar{New feature\\#1}}
    \NEWdescription#1{\marginpar{New description\\#1}}
    \URL=\texttt
    \clsguide{\LaTeXe{} for Class and Package Writers}
    \usrguide{\LaTeXe{} for Authors}
    \fntguide{\LaTeXe{} Font Selection}
    \cfgguide{Configuration options for \LaTeXe}
    \cyrguide{Cyrillic languages support in \LaTeX}
    \modguide{Modifying \LaTeX}
    \sourcecode{\LaTeX: the program}
    \LaTeXbook{\LaTeX: A Document Preparation System}
    \LaTeXcomp{The \LaTeX{} Companion}
    \LaTeXGcomp{The \LaTeX{} Graphics Companion}
    \LaTeXWcomp{The \LaTeX{} Web Companion}
    \babel{\textsf{babel}}
    \ctan{\textsc{ctan}}
    \NFSS{\textsf{NFSS}}
    \eg{e.g.,~}
    \ie{i.e.,~}
    \SLiTeX{\textsc{Sli}\TeX}
    \AmSLaTeX{\AmS-\LaTeX}
  `,
  setup: (reader) => reader.runTex(tex`\MakeShortVerb\|\c@tocdepth=2 `),
}));
