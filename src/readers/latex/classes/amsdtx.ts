import { readDelimited } from "../../../tex/arguments.js";
import { other } from "../../../tex/tokens.js";
import { logo } from "../kernel/symbols.js";
import { defineElement, plainElement } from "../packages/doc/elements.js";
import { Argument } from "../reader/argument.js";
import { binding, command, tex } from "../reader/binding.js";
import { commandName, placeholder } from "../reader/nodes.js";
import { report } from "./report.js";

export const amsdtx = binding(() => ({
  requires: ["url", "doc"],
  parts: [report],
  ignored: { m: "autoindex indexcs", "": "allowtthyphens cnbreak arrayargpatch 5" },
  commands: {
    cn: command("m", (_, name) => commandName(`\\${name.raw.trim().replace(/^\\(?=.)/, "")}`)),
    qc: command("m", (_, character) => commandName(character.raw.slice(-1))),
    "<": command("", (reader) => placeholder(new Argument(reader, readDelimited(reader.engine, [other(">")])).nodes)),
    AmS: logo("AMS"),
  },
  macros: tex`
    \thesection{\arabic{section}}
    \@top@heading{\section*}
    \@bibliography@name{\refname}
    \cs=\cn
    \ncn=\cn
    \ntt{\normalfont\ttfamily}
    \bslchar{\@backslashchar}
    \lbracechar{\@charlb}
    \rbracechar{\@charrb}
    \embrace#1{\texttt{\{#1\}}}
    \cnm#1#2{\cn{#1}\embrace{#2}}
    \cnmm#1#2#3{\cnm{#1}{#2}\embrace{#3}}
    \cnom(m O{} m){\cn{#1}\texttt{[#2]}\embrace{#3}}
    \cls=\texttt
    \pkg=\texttt
    \opt=\texttt
    \env=\texttt
    \fn=\texttt
    \bst=\texttt
    \cnt=\texttt
    \fnt=\texttt
    \qq#1{\textquotedblleft#1\textquotedblright}
    \mdash{\textemdash}
    \ndash{\textendash}
    \qcat{\texttt @}
    \qcamp{\texttt\&}
    \qcbang{\texttt!}
    \cnat{\cn\@}
    \cnbang{\cn\!}
    \arg(m){\texttt{\##1}}
    \secref#1{\S\ref{#1}}
    \latex/{\LaTeX}
    \tex/{\TeX}
    \amslatex/{\AmS-\LaTeX}
    \amstex/{\AmS-\TeX}
    \bibtex/{\BibTeX}
    \makeindx/{MakeIndex}
    \xypic/{XY-pic}
    \Textures{\textit{Textures}}
    \errexa{\par\noindent\textit{Example}: }
    \errexpl{\par\noindent\textit{Explanation}: }
    \histnote{\quote\textit{Historical Note.} \ignorespaces}
    \endhistnote{\endquote}
    \ctab{\center\tabular}
    \endctab{\endtabular\endcenter}
    \hDocInput=\DocInput
    \@xp=\expandafter
    \@nx=\noexpand
  `,
  setup(reader) {
    defineElement(reader, plainElement("Option", "option"));
    reader.runTex(tex`\CodelineNumbered\DisableCrossrefs\AtBeginDocument{\MakeShortVerb\|}`);
  },
}));
